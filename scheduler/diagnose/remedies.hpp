#pragma once

#include <string>
#include <vector>

#include "scheduler/csp/budget.hpp"
#include "scheduler/diagnose/hard_rules.hpp"

// Questions about a shop that has no plan, answered by searching eased copies of it.
namespace jobshop::scheduler {

/// Rules that leave no plan even when all other hard rules are taken out. If the budget lasts, each of them
/// is needed for that.
std::vector<HardRule> clashing_rules(const Shop& shop, csp::Budget& budget);

/// A few changes in words, each to one of `rules` and each proved to give the shop a plan.
std::vector<std::string> remedies(const Shop& shop, const std::vector<HardRule>& rules, csp::Budget& budget);

}  // namespace jobshop::scheduler
