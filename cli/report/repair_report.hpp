#pragma once

#include <string>
#include <vector>

#include "app/planning.hpp"

namespace jobshop::cli {

/// What the floor must do differently, which promises break, the totals, and what doing nothing would come
/// to. It takes about a screen unless `all` of it is wanted.
std::string repair_report(const Shop& shop, const Plan& plan, const app::RepairReport& report, bool all);

/// The objective's measures that say more than the number of late jobs and the finish do.
std::vector<Measure> measures_beside_counts(const Shop& shop);

}  // namespace jobshop::cli
