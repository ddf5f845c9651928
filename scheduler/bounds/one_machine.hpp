#pragma once

#include <cstdint>
#include <vector>

#include "model/types.hpp"
#include "scheduler/bounds/resource_groups.hpp"

// What the best schedule of one machine achieves if it may interrupt any task.
namespace jobshop::scheduler::bounds {

struct MachineTask {
  Time release = 0;  ///< On the supply's clock.
  Time amount = 0;
  Time due = 0;  ///< On the shop's clock.
  Cost weight = 1;
};

/// The least that the latest task is late, by Jackson's rule. It may be negative; -kNever without tasks.
Time least_lateness(std::vector<MachineTask> tasks, const Supply& supply);

/// No schedule has a smaller sum of weight times time late.
Cost least_tardiness(std::vector<MachineTask> tasks, const Supply& supply);

/// No schedule has a smaller sum of weights of late tasks.
Cost least_late_weight(std::vector<MachineTask> tasks, const Supply& supply);

}  // namespace jobshop::scheduler::bounds
