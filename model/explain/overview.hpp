#pragma once

#include <vector>

#include "model/holdings.hpp"
#include "model/measures.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

// What every report says of a valid plan.
namespace jobshop {

/// The jobs that end after they are due, the latest first. `ends` are those of `job_ends`.
std::vector<JobId> late_jobs(const Shop& shop, const std::vector<Time>& ends);

/// Shares of what a resource could do from `now` to the end of the plan.
struct Load {
  double work = 0;  ///< That advances.
  double setup = 0;
  double paused = 0;  ///< It is open and held, but its work or setup stands still, or it is only kept.

  [[nodiscard]] double busy() const { return work + setup; }
};

/// How much work or setup is done in a holding from `now` on.
Time work_to_come(const Shop& shop, const Plan& plan, const Holding& holding);

std::vector<Load> resource_loads(const Shop& shop, const Plan& plan, const Holdings& holdings);

}  // namespace jobshop
