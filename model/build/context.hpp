#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/decimal.hpp"
#include "model/diagnostics.hpp"
#include "model/fields.hpp"

namespace jobshop::build {

/// Numbers the names of one kind of thing, in their order. The characters must outlive it.
class Names {
 public:
  /// Gives `name` the next number. False if it is taken, and `find` then keeps to the first.
  bool add(std::string_view name) {
    list_.push_back(name);
    return numbers_.try_emplace(name, static_cast<std::int32_t>(list_.size() - 1)).second;
  }

  /// kNone for an unknown name.
  [[nodiscard]] std::int32_t find(std::string_view name) const {
    const auto entry = numbers_.find(name);
    return entry == numbers_.end() ? kNone : entry->second;
  }

  [[nodiscard]] std::span<const std::string_view> all() const { return list_; }

 private:
  std::vector<std::string_view> list_;
  std::unordered_map<std::string_view, std::int32_t> numbers_;
};

/// Numbers as whole multiples of 1 / `scale`, which is a power of ten.
struct Scaled {
  std::vector<Cost> values;
  Cost scale = 1;
};

/// The entries of one `needs`.
struct NeedList {
  std::vector<Need> throughout;
  std::optional<Attendance> attendance;
};

/// What the steps of `build_shop` share. A step reports a fault and goes on with a harmless stand-in.
class Context {
 public:
  Context(const ShopSpec& written, Diagnostics& diagnostics) : spec(written), diagnostics_(diagnostics) {}

  const ShopSpec& spec;
  Shop shop;
  std::span<const ResourceSpec> resource_specs;  ///< Of the first resources, with what their groups say.
  std::vector<ResourceSpec> resources_with_group_rules;  ///< Holds them, if any group says something.
  Names resources, groups, materials, jobs;
  std::vector<std::vector<ResourceId>> group_members;
  std::map<ResourceId, NeedList> machine_needs;  ///< Of the resources that have any.
  std::map<ResourceId, Place> attendants;        ///< And setters, with where each was first named as one.

  template <class... Arguments>
  void error(Place place, fmt::format_string<Arguments...> cause, Arguments&&... arguments) {
    diagnostics_.error(source(place), place, fmt::format(cause, std::forward<Arguments>(arguments)...));
  }
  void warn(Place place, std::string_view cause) { diagnostics_.warn(source(place), place, cause); }

  // Values. Each gives none for one that is left out or faulty. `key` names it in the message.
  std::optional<Time> point(const Text& text, std::string_view key, DayEdge edge = DayEdge::kStart);
  std::optional<Time> length(const Text& text, std::string_view key);
  std::optional<Time> lag(const Text& text, std::string_view key);
  /// A number of 0 or more.
  std::optional<Decimal> amount(const Text& text, std::string_view key);
  /// A whole number of 1 or more.
  std::optional<std::int32_t> count(const Text& text, std::string_view key);
  std::optional<bool> flag(const Text& text, std::string_view key);
  /// Weights or costs, none negative. `fallback` is the value of one that is left out.
  Scaled scaled_amounts(std::span<const Text* const> texts, std::string_view key, Cost fallback);

  /// Sets the members of `built` that the plain rows of the field tables name.
  template <class Spec, class Built>
  void read_plain_fields(const Spec& written, Built& built) {
    fields::for_each_field<Spec>([&]<class Field>(const Field& field) {
      if constexpr (Field::kPlain) {
        const Text& text = written.*field.spec;
        if (!text.given()) return;
        auto value = value_of<Field::kKind>(text, field.key.label.empty() ? field.key.name : field.key.label);
        // NOLINTNEXTLINE(bugprone-optional-value-conversion): only some members are optional.
        if (value) built.*field.built = *std::move(value);
      }
    });
  }

  Info info(const std::vector<KeyedText>& entries);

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
  template <fields::Kind FieldKind>
  auto value_of(const Text& text, [[maybe_unused]] std::string_view key) {
    if constexpr (fields::is_point(FieldKind)) {
      return point(text, key, FieldKind == fields::kEndPoint ? DayEdge::kEnd : DayEdge::kStart);
    } else if constexpr (FieldKind == fields::kLag) {
      return lag(text, key);
    } else if constexpr (fields::is_length(FieldKind)) {
      return length(text, key);
    } else if constexpr (FieldKind == fields::kAmount) {
      return amount(text, key);
    } else if constexpr (FieldKind == fields::kCount) {
      return count(text, key);
    } else if constexpr (FieldKind == fields::kFlag) {
      return flag(text, key);
    } else if constexpr (FieldKind == fields::kFamily) {
      return std::optional(family(text));
    } else {
      static_assert(FieldKind == fields::kName, "a field of this kind needs a custom row");
      return std::optional(text.value);
    }
  }

  [[nodiscard]] std::string_view source(Place place) const;

  Diagnostics& diagnostics_;
  Names families_;
  std::size_t spent_ = 0;
  int hints_left_ = 100;  ///< Each takes a pass over all names, and no more errors than this are shown.
};

}  // namespace jobshop::build
