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
  double held = 0;
  double setup = 0;

  [[nodiscard]] double busy() const { return held + setup; }
};

std::vector<Load> resource_loads(const Shop& shop, const Plan& plan, const Holdings& holdings);

}  // namespace jobshop
