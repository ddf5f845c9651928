#pragma once

#include <string>

#include "app/inputs.hpp"
#include "app/options.hpp"
#include "app/planning.hpp"
#include "cli/framework/arguments.hpp"

// The arguments that several commands share: what to read, and how long to search.
namespace jobshop::cli {

/// The flags that settle what a file leaves open.
void declare_reading(Arguments& arguments, app::ReadOptions& options);
/// SHOP and those flags. Declare it after the command's own options, which the help then lists first.
void declare_shop(Arguments& arguments, app::ShopSource& shop);
/// For a command whose `--now` is that of its events.
void declare_shop_without_now(Arguments& arguments, app::ShopSource& shop);
void declare_now(Arguments& arguments, app::ReadOptions& options);
void declare_objective(Arguments& arguments, app::ShopSource& shop);
/// `--plan` and `--plan-number`.
void declare_plan(Arguments& arguments, app::PlanSource& plan);

/// The method, freeze, prices and objective of a repair.
void declare_mending(Arguments& arguments, app::RepairOptions& options, app::ShopSource& shop);

/// `--time-limit`, `--work-limit`, `--threads` and `--seed`.
void declare_limits(Arguments& arguments, app::Limits& limits, double usual_seconds = app::kUsualSeconds);
void declare_limits(Arguments& arguments, app::Limits& limits, const std::string& time_help);
/// Counts the time from the program's start. From here on, Ctrl-C ends the search and not the program.
void start_limits(app::Limits& limits, double reserved_seconds = 0);

/// `--failures-every` and `--failures-last`.
void declare_failures(Arguments& arguments, app::FailureOptions& failures);

}  // namespace jobshop::cli
