#pragma once

#include <optional>
#include <string>

#include "model/outcome.hpp"
#include "model/shop.hpp"

namespace jobshop::cli {

/// What a planner wants to know first. `columns` is the terminal's width, if there is one.
std::string summary(const Shop& shop, const Outcome& outcome, double seconds, std::optional<int> columns);

/// For an outcome without a plan: the conflict, or that the limit came first.
std::string why_no_plan(const Outcome& outcome);

}  // namespace jobshop::cli
