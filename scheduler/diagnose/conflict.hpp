#pragma once

#include <optional>

#include "model/outcome.hpp"
#include "model/shop.hpp"
#include "scheduler/csp/budget.hpp"

namespace jobshop::scheduler {

/// A proof that the shop has no plan, if one shows without search: a material that is short, work that fits
/// no open time, a chain that cannot meet its deadline or pin, or resources with more work than time. Near
/// linear in the size of the shop.
std::optional<Conflict> obvious_conflict(const Shop& shop);

/// For a shop that has no plan: jobs that cannot all be planned, of which none can be dropped. If the budget
/// runs out first there may be more jobs than that, and the text says so.
Conflict find_conflict(const Shop& shop, csp::Budget& budget);

}  // namespace jobshop::scheduler
