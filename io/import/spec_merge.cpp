#include "io/import/spec_merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <unordered_map>
#include <utility>

#include "io/tables/resource_lists.hpp"
#include "model/decimal.hpp"
#include "model/fields.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

using RouteSpec = std::vector<OperationSpec>;

void name_route_by_position(RouteSpec& route) {
  for (std::size_t i = 0; i < route.size(); ++i) {
    if (!route[i].id.given()) route[i].id = {std::to_string(i + 1), route[i].place};
  }
}

bool has_rising_numbers(const RouteSpec& route) {
  std::optional<double> last;
  for (const OperationSpec& operation : route) {
    const std::optional<Decimal> number = parse_decimal(operation.id.value);
    if (!number || (last && number->to_double() <= *last)) return false;
    last = number->to_double();
  }
  return true;
}

/// Walks the field tables. `from` is left hollow.
class SpecMerger {
 public:
  SpecMerger(const ShopSpec& spec, Diagnostics& diagnostics) : spec_(spec), diagnostics_(diagnostics) {}

  template <fields::HasFields Spec>
  void merge(Spec& into, Spec& from, std::string_view /*key*/) {
    fields::for_each_field<Spec>(
        [&](const auto& field) { this->merge(into.*field.spec, from.*field.spec, field.key.name); });
  }

 private:
  void differ(const Text& first, const Text& second, std::string_view key) {
    diagnostics_.error(spec_.sources.at(second.place.source), second.place,
                       fmt::format("{}: {} here, but {} at {}; keep one", key, in_quotes(second.value),
                                   in_quotes(first.value), place_in_words(spec_, first.place)));
  }

  void merge(Text& into, Text& from, std::string_view key) {
    if (!from.given() || into == from) return;
    if (!into.given()) {
      into = std::move(from);
    } else if (const auto number = parse_decimal(from.value);
               !number || number != parse_decimal(into.value)) {
      differ(into, from, key);
    }
  }

  void merge(LengthSpec& into, LengthSpec& from, std::string_view key) {
    if (from.length.given() && !into.by_resource.empty()) {
      differ(into.by_resource.front().value, from.length, key);
    } else if (into.length.given() && !from.by_resource.empty()) {
      differ(into.length, from.by_resource.front().value, key);
    } else {
      merge(into.length, from.length, key);
      merge(into.by_resource, from.by_resource, key);
    }
  }

  void merge(GroupSpec& into, GroupSpec& from, std::string_view key) {
    merge(into.members, from.members, key);
    merge(into.each, from.each, key);
  }
  void merge(RoutingSpec& into, RoutingSpec& from, std::string_view key) {
    merge(into.operations, from.operations, key);
  }

  void merge(OperationSpec& into, OperationSpec& from, std::string_view key) {
    // Two lists of needs are two answers to one question. The table operation_needs adds to them.
    if (!into.needs.empty() && !from.needs.empty()) {
      const Text first{needs_text(into.needs), into.place};
      const Text second{needs_text(from.needs), from.place};
      if (first != second) differ(first, second, "needs");
      from.needs.clear();
    }
    merge<OperationSpec>(into, from, key);
  }

  template <class Value>
  void merge(std::optional<Value>& into, std::optional<Value>& from, std::string_view key) {
    if (into && from) merge(*into, *from, key);
    if (!into) into = std::move(from);
  }

  template <class Spec>
  void merge(Boxed<Spec>& into, Boxed<Spec>& from, std::string_view key) {
    if (from) merge(into.edit(), from.edit(), key);
  }

  template <class Spec>
  void merge(std::shared_ptr<const Spec>& into, std::shared_ptr<const Spec>& from, std::string_view key) {
    if (!from) return;
    Spec whole = into ? *into : Spec{};
    Spec more = *from;
    merge(whole, more, key);
    into = std::make_shared<const Spec>(std::move(whole));
  }

  static void merge(std::vector<Text>& into, std::vector<Text>& from, std::string_view /*key*/) {
    merge_by_name(
        into, from, [](const Text& name) -> const std::string& { return name.value; },
        [](Text& /*first*/, Text& /*again*/) {});
  }

  void merge(std::vector<KeyedText>& into, std::vector<KeyedText>& from, std::string_view /*key*/) {
    merge_by_name(
        into, from, [](const KeyedText& entry) -> const std::string& { return entry.key.value; },
        [this](KeyedText& first, KeyedText& again) { merge(first.value, again.value, first.key.value); });
  }

  template <class Item>
  void merge(std::vector<Item>& into, std::vector<Item>& from, std::string_view key) {
    if constexpr (requires(Item item) { item.id; }) {
      merge_by_name(
          into, from, [](const Item& item) -> const std::string& { return item.id.value; },
          [this, key](Item& first, Item& again) { this->merge(first, again, key); });
    } else {
      std::ranges::move(from, std::back_inserter(into));
    }
  }

  /// Either side may list the whole route while the other only adds to some of its operations.
  void merge(RouteSpec& into, RouteSpec& from, std::string_view key) {
    if (into.empty()) into.swap(from);
    if (from.empty()) return;
    name_route_by_position(into);
    name_route_by_position(from);
    const std::size_t own = into.size();
    const bool numbered = has_rising_numbers(into) && has_rising_numbers(from);
    std::unordered_map<std::string, std::size_t> positions;
    for (const OperationSpec& operation : from) positions.emplace(operation.id.value, positions.size());
    if (positions.size() < from.size()) {
      std::ranges::move(from, std::back_inserter(into));  // `build_shop` reports the repeated id.
      return;
    }
    merge<OperationSpec>(into, from, key);
    if (into.size() == own) return;
    if (into.size() == positions.size()) {
      std::ranges::sort(into, {}, [&](const OperationSpec& each) { return positions.at(each.id.value); });
    } else if (numbered) {
      std::ranges::stable_sort(
          into, {}, [](const OperationSpec& each) { return parse_decimal(each.id.value)->to_double(); });
    } else {
      diagnostics_.warn(
          spec_.sources.at(into[own].place.source), into[own].place,
          fmt::format("operation {} is taken to come after those at {}", in_quotes(into[own].id.value),
                      place_in_words(spec_, into.front().place)));
    }
  }

  template <class Item, class Name, class Join>
  static void merge_by_name(std::vector<Item>& into, std::vector<Item>& from, const Name& name_of,
                            const Join& join) {
    if (from.empty()) return;
    std::unordered_map<std::string, std::size_t> positions;
    for (std::size_t i = 0; i < into.size(); ++i) positions.emplace(name_of(into[i]), i);
    for (Item& item : from) {
      const auto [found, is_new] = positions.try_emplace(name_of(item), into.size());
      if (is_new) {
        into.push_back(std::move(item));
      } else {
        join(into[found->second], item);
      }
    }
  }

  const ShopSpec& spec_;
  Diagnostics& diagnostics_;
};

}  // namespace

void merge_specs(ShopSpec& spec, ShopSpec more, Diagnostics& diagnostics) {
  SpecMerger(spec, diagnostics).merge(spec, more, {});
}

std::string place_in_words(const ShopSpec& spec, Place place) {
  std::string words = fmt::format("{}:{}", spec.sources.at(place.source), place.line);
  return place.column == 0 ? words : fmt::format("{}:{}", words, std::uint32_t{place.column});
}

void name_operations_by_position(ShopSpec& spec) {
  for (JobSpec& job : spec.jobs) name_route_by_position(job.operations);
  for (RoutingSpec& routing : spec.routings) name_route_by_position(routing.operations);
}

}  // namespace jobshop::io
