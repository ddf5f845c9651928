#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/csp/budget.hpp"

namespace jobshop::scheduler {

enum class Feasibility : std::uint8_t { kPossible, kImpossible, kUndecided };

/// Whether a shop has a plan. It searches for at most `work` of the budget; with none, only a plain cause
/// decides.
Feasibility probe(Shop shop, csp::Budget& budget, std::int64_t work);

/// Jobs that have no plan, even with all others dropped.
struct ConflictingJobs {
  std::vector<JobId> jobs;  ///< Ascending.
  bool minimal = false;     ///< Proved: without any one of them there is a plan.
};

/// Drops jobs from a shop that has no plan for as long as it still has none. `suspects` (ascending) are tried
/// by themselves first.
ConflictingJobs narrow_to_conflict(const Shop& shop, std::span<const JobId> suspects, csp::Budget& budget);

}  // namespace jobshop::scheduler
