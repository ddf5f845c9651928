#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "repair/repair.hpp"

namespace jobshop::test {

/// An operation's start and resources, as they are typed.
struct Booking {
  std::string start;
  std::vector<std::string> resources;
};

/// Repeatable, and enough for a small shop.
repair::RepairOptions quick(repair::Method method = repair::Method::kMinConflicts);

Events events_from_yaml(std::string_view yaml);

/// A shop and its plan in force.
struct Scene {
  /// A booking for each operation, in the order of the file.
  Scene(std::string_view shop_yaml, const std::vector<Booking>& bookings);
  /// Through the text of the saved shop, as on the command line.
  explicit Scene(const repair::Repair& earlier);

  [[nodiscard]] repair::Repair after(std::string_view events_yaml,
                                     const repair::RepairOptions& options = quick()) const;
  /// What is wrong with the events; empty if nothing.
  [[nodiscard]] std::string refusal(std::string_view events_yaml) const;

  Shop shop;
  Plan plan;
};

/// `A/1 done M 0-4`, `A/2 running N 4-9` or `A/3 N+P 9-12` for each operation.
std::vector<std::string> rows_of(const Shop& shop, const Plan& plan);
std::vector<std::string> rows_of(const repair::Repair& repair);

using Rows = std::vector<std::string>;

}  // namespace jobshop::test
