#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "model/build/names.hpp"
#include "model/decimal.hpp"
#include "model/diagnostics.hpp"
#include "model/shop.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::build {

/// What the steps of `build_shop` share. A step reports a fault and goes on with a harmless stand-in.
class Context {
 public:
  Context(const ShopSpec& written, Diagnostics& diagnostics) : spec(written), diagnostics_(diagnostics) {}

  const ShopSpec& spec;
  Shop shop;
  Names resources, groups, jobs;
  std::vector<std::vector<ResourceId>> group_members;

  template <class... Arguments>
  void error(Place place, fmt::format_string<Arguments...> cause, Arguments&&... arguments) {
    diagnostics_.error(source(place), place, fmt::format(cause, std::forward<Arguments>(arguments)...));
  }
  void warn(Place place, std::string_view cause) { diagnostics_.warn(source(place), place, cause); }

  // Values. Each gives none for one that is left out or faulty. `key` names it in the message.
  std::optional<Time> point(const Text& text, std::string_view key, DayEdge edge = DayEdge::kStart);
  std::optional<Time> length(const Text& text, std::string_view key);
  /// A number of 0 or more.
  std::optional<Decimal> amount(const Text& text, std::string_view key);
  /// A whole number of 1 or more.
  std::optional<std::int32_t> count(const Text& text, std::string_view key);
  std::optional<bool> flag(const Text& text, std::string_view key);

  /// Adds an id to `names`, and reports it if it is missing or taken.
  void declare(Names& names, const Text& id, std::string_view kind);
  /// kNone after reporting an unknown name.
  std::int32_t look_up(const Names& names, const Text& name, std::string_view kind);
  /// One resource, not a group. In a shop without a list of resources, naming one declares it.
  ResourceId resource(const Text& name);
  /// Different resources; those that are faulty are left out.
  std::vector<ResourceId> resource_list(const std::vector<Text>& names);
  /// kNone if it is left out.
  FamilyId family(const Text& name);

  /// Counts entries that groups and routings multiply, and throws once they would not fit in memory.
  void spend(std::size_t entries, Place place);

 private:
  [[nodiscard]] std::string_view source(Place place) const;

  Diagnostics& diagnostics_;
  Names families_;
  std::size_t spent_ = 0;
  int hints_left_ = 100;  ///< Each takes a pass over all names, and no more errors than this are shown.
};

}  // namespace jobshop::build
