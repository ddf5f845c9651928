#pragma once

#include <span>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/csp/budget.hpp"
#include "scheduler/diagnose/probe.hpp"

namespace jobshop::scheduler {

/// Jobs that have no plan, even with all others dropped as `Parts` does.
struct ConflictingJobs {
  std::vector<JobId> jobs;  ///< Ascending.
  bool minimal = false;     ///< Proved: without any one of them there is a plan.
};

/// Drops jobs from a shop that has no plan for as long as it still has none. `suspects` (ascending) are tried
/// by themselves first.
ConflictingJobs narrow_to_conflict(const Shop& shop, std::span<const JobId> suspects, csp::Budget& budget);

}  // namespace jobshop::scheduler
