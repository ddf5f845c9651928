#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#include "model/boxed.hpp"
#include "model/diagnostics.hpp"

// What a row of the field tables (fields.hpp) says, and how to walk them. A walk is unrolled when it is
// compiled, so it costs nothing, and a member of a type that some walk does not know is a compile error.
namespace jobshop::fields {

/// What the values of a field mean. The type of its member says whether there is one, a list or a map.
enum class Kind : std::uint8_t {
  kName,       ///< Text just as it was typed, even `null`.
  kFamily,     ///< The name of a setup family.
  kJob,        ///< The name of a job, which a sub-shop renumbers.
  kOperation,  ///< The name of an operation, likewise.
  kChoice,     ///< Names of resources and groups, of which one is chosen.
  kWord,       ///< One of `Key::words`, if it has any.
  kDays,       ///< Days of the week, and ranges of them.
  kTimeOfDay,
  kPoint,
  kEndPoint,  ///< A point for which a date alone is the end of that day.
  kLength,
  kLag,     ///< A length that may be in days.
  kMean,    ///< A length that no plan rests on, so that scaling may round it.
  kAmount,  ///< A number of 0 or more.
  kCount,   ///< A whole number of 1 or more.
  kFlag,
  kNested,  ///< Maps with keys of their own.
};

constexpr bool is_name(Kind kind) { return kind <= Kind::kChoice; }
constexpr bool is_point(Kind kind) { return kind == Kind::kPoint || kind == Kind::kEndPoint; }
constexpr bool is_length(Kind kind) {
  return kind == Kind::kLength || kind == Kind::kLag || kind == Kind::kMean;
}
constexpr bool is_time(Kind kind) { return is_point(kind) || is_length(kind); }

/// The newest format version. Shop files and tables count alike.
inline constexpr int kNewestFormat = 2;

struct Key {
  std::string_view name;
  std::string_view column;  ///< In the full tables. A nested map with no `table` shares its owner's row.
  std::string_view table;   ///< Where its entries are rows of their own.
  bool required = false;
  int since = 1;           ///< The format version that brought it.
  std::string_view label;  ///< For messages about its value, where `name` says too little.
  std::span<const std::string_view> words;
  std::string_view help;
};

struct NoMember {};

template <Kind FieldKind, bool Plain, class Spec, class SpecValue, class Member>
struct Field {
  using Value = SpecValue;
  using BuiltMember = Member;
  static constexpr Kind kKind = FieldKind;
  static constexpr bool kPlain = Plain;

  Value Spec::* spec;
  BuiltMember built;
  Key key;
};

/// A value that `build_shop` converts by its kind. If it is left out, the built member keeps its default.
template <Kind FieldKind, class Spec, class Built, class Value>
constexpr auto plain(Text Spec::* spec, Value Built::* built, const Key& key) {
  return Field<FieldKind, true, Spec, Text, Value Built::*>{spec, built, key};
}

/// A field that a step in model/build/ reads itself. No two rows name the same built member.
template <Kind FieldKind, class Spec, class Value, class Member>
constexpr auto custom(Value Spec::* spec, Member built, const Key& key) {
  return Field<FieldKind, false, Spec, Value, Member>{spec, built, key};
}

template <Kind FieldKind, class Spec, class Value>
constexpr auto custom(Value Spec::* spec, const Key& key) {
  return custom<FieldKind>(spec, NoMember{}, key);
}

struct Heading {
  std::string_view name;
  std::string_view what;       ///< For messages. Without it, they name the key that holds the map.
  std::string_view shorthand;  ///< The key whose value may stand for the whole map.
  std::span<const std::string_view> listed_first;  ///< Where a message lists the keys.
};

/// The table of one kind of map: a `kHeading`, and a tuple `kFields` in the order in which they are written.
template <class Spec>
struct Section {};

template <class Spec>
concept HasFields = requires { Section<Spec>::kFields; };

template <class Spec, class Visit>
constexpr void for_each_field(const Visit& visit) {
  std::apply([&](const auto&... field) { (visit(field), ...); }, Section<Spec>::kFields);
}

template <class Value>
struct Unwrapped : std::type_identity<Value> {};
template <class Value>
struct Unwrapped<std::vector<Value>> : Unwrapped<Value> {};
template <class Value>
struct Unwrapped<std::optional<Value>> : Unwrapped<Value> {};
template <class Value>
struct Unwrapped<std::shared_ptr<const Value>> : Unwrapped<Value> {};
template <class Value>
struct Unwrapped<Boxed<Value>> : Unwrapped<Value> {};

/// What a field holds, without the list or the option around it.
template <class AnyField>
using Element = typename Unwrapped<typename AnyField::Value>::type;

template <class AnyField>
concept IsList = std::ranges::range<typename AnyField::Value> ||
                 std::is_same_v<typename AnyField::Value, std::optional<std::vector<Element<AnyField>>>>;

/// A box only saves room: the keys of its section stand among those of its owner, and it has none itself.
template <class AnyField>
concept IsBox = std::is_same_v<typename AnyField::Value, Boxed<Element<AnyField>>>;

/// Calls `visit(field)` for each key that a map of this kind can have, those in boxes too.
template <class Spec, class Visit>
void for_each_key(const Visit& visit) {
  for_each_field<Spec>([&]<class Each>([[maybe_unused]] const Each& field) {
    if constexpr (IsBox<Each>) {
      for_each_key<Element<Each>>(visit);
    } else {
      visit(field);
    }
  });
}

/// Visits the items of a range, the content of an optional, or else the value itself.
template <class Value, class Visit>
void for_each_element(Value& value, const Visit& visit) {
  if constexpr (std::ranges::range<Value>) {
    for (auto& each : value) visit(each);
  } else if constexpr (requires { value.has_value(); }) {
    if (value.has_value()) for_each_element(*value, visit);
  } else {
    visit(value);
  }
}

/// Calls `visit(field)` for the rows of a section and of all sections within it.
template <class Spec, class Visit>
void for_each_field_within(const Visit& visit) {
  for_each_field<Spec>([&]<class Each>(const Each& field) {
    visit(field);
    if constexpr (HasFields<Element<Each>>) for_each_field_within<Element<Each>>(visit);
  });
}

/// Calls `visit(field, member)` for the members of `built`, and of the objects within it, that a row names.
template <class Spec, class Built, class Visit>
void for_each_member_within(Built& built, const Visit& visit) {
  for_each_field<Spec>([&]<class Each>(const Each& field) {
    using Inner = Element<Each>;
    if constexpr (std::is_invocable_v<typename Each::BuiltMember, Built&>) {
      visit(field, built.*field.built);
      if constexpr (HasFields<Inner>)
        for_each_element(built.*field.built, [&](auto& each) { for_each_member_within<Inner>(each, visit); });
    } else if constexpr (HasFields<Inner>) {
      for_each_member_within<Inner>(built, visit);
    }
  });
}

}  // namespace jobshop::fields
