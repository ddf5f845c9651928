#pragma once

#include <optional>
#include <string>

#include "cli/framework/arguments.hpp"
#include "io/load.hpp"

namespace jobshop::cli {

/// The flags that settle what a file leaves open.
void declare_reading(Arguments& arguments, io::ReadOptions& options);

/// The SHOP argument, and the flags for reading it.
struct ShopInput {
  std::string path;
  io::ReadOptions reading;
  std::string objective;  ///< Replaces the file's own: levels, separated by commas.
  /// Whether a database's shop goes back with its own objective. Not for a command that rebuilds the shop.
  bool keeps_stored_objective = false;

  /// Declare it after the command's own options, which the help then lists first.
  void declare(Arguments& arguments);
  void declare_objective(Arguments& arguments);
  /// Prints the warnings. The shop lives as long as this object.
  const Shop& load();

 private:
  std::optional<Shop> shop_;
};

/// A valid plan and the shop that it is for.
struct PlannedShop {
  const Shop& shop;
  Plan plan;
  std::optional<io::StoredPlanId> stored;
};

/// `--plan` and `--plan-number`: a Gantt CSV file, or a plan in a database, which may be the shop's own.
struct PlanInput {
  std::string path;
  std::optional<int> number;

  void declare(Arguments& arguments);
  /// Whether there is a plan to load: one was named, or the shop is a database that holds one.
  [[nodiscard]] bool available(const ShopInput& input) const;
  /// `faults` has the rows that do not fit and every rule that the plan breaks.
  [[nodiscard]] io::LoadedPlan load(const ShopInput& input, const Shop& shop) const;
  /// Throws InputError unless the plan passes the checker.
  [[nodiscard]] io::LoadedPlan load_valid(const ShopInput& input, const Shop& shop) const;
  /// For commands that only look at a plan: one from the shop's own database comes with the shop as it was
  /// then. The shop lives as long as this object and `input`.
  [[nodiscard]] PlannedShop load_with_shop(ShopInput& input);

 private:
  [[nodiscard]] const std::string& source(const ShopInput& input) const;

  std::optional<Shop> shop_then_;
};

}  // namespace jobshop::cli
