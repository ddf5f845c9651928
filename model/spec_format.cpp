#include "model/spec_format.hpp"

#include <algorithm>

#include "model/fields.hpp"
#include "model/time/exact_length.hpp"

namespace jobshop {
namespace {

/// The format that a value needs, or 0 if it is left out.
struct FormatOf {
  static int value(const Text& text) { return text.given() ? 1 : 0; }
  static int value(const KeyedText& entry) { return value(entry.value); }
  static int value(const LengthSpec& spec) { return std::max(value(spec.length), value(spec.by_resource)); }
  static int value(const GroupSpec& group) { return group.each ? 2 : 1; }
  static int value(const RoutingSpec& routing) { return value(routing.operations); }

  template <fields::HasFields Spec>
  static int value(const Spec& spec) {
    int format = 0;
    fields::for_each_field<Spec>([&]<class Field>(const Field& field) {
      const int inner = FormatOf::value(spec.*field.spec);
      if (inner > 0) format = std::max({format, inner, field.key.since});
      if constexpr (Field::kKind == fields::kLag) {
        if (is_in_days((spec.*field.spec).value)) format = std::max(format, 2);
      }
    });
    return format;
  }

  template <class Item>
  static int value(const std::vector<Item>& items) {
    int format = 0;
    for (const Item& item : items) format = std::max(format, value(item));
    return format;
  }

  /// An optional, a pointer or a box.
  template <class Holder>
    requires requires(const Holder& holder) { *holder; }
  static int value(const Holder& holder) {
    return holder ? value(*holder) : 0;
  }
};

bool is_newer_measure(const KeyedText& term) {
  const auto index = std::ranges::find(kMeasureNames, term.key.value) - kMeasureNames.begin();
  return !Features(static_cast<Measure>(index)).within(kBaseFeatures);
}

}  // namespace

int oldest_format_for(const ShopSpec& spec) {
  const bool newer_measures = std::ranges::any_of(
      spec.objective, [](const LevelSpec& level) { return std::ranges::any_of(level, is_newer_measure); });
  return std::max(FormatOf::value(spec), newer_measures ? 2 : 1);
}

}  // namespace jobshop
