#pragma once

#include <algorithm>
#include <vector>

#include "repair/tuning.hpp"
#include "scheduler/schedule/builder.hpp"

namespace jobshop::repair {

/// Gives the operation one choice of resources after another, and calls `visit()` on each. Afterwards it has
/// any of them. Where there are very many, they are those that differ from the present one in a single need.
template <class Visit>
void for_each_staffing(scheduler::ScheduleBuilder& builder, OperationId id, const Visit& visit) {
  const scheduler::CompiledShop& compiled = builder.compiled();
  const scheduler::Task& task = compiled.tasks[id];
  std::size_t combinations = 1;
  for (scheduler::NeedId need = task.first_need;
       need < task.end_need && combinations <= tuning::kMostStaffings; ++need) {
    combinations *= compiled.options[need].size();
  }
  std::vector<ResourceId> resources(builder.resources(id).begin(), builder.resources(id).end());
  if (combinations > tuning::kMostStaffings) {
    for (scheduler::NeedId need = task.first_need; need < task.end_need; ++need) {
      for (const ResourceId option : compiled.options[need]) {
        builder.choose_all(id, resources);
        if (builder.choose(id, need, option)) visit();
      }
    }
    return;
  }
  for (std::size_t combination = 0; combination < combinations; ++combination) {
    resources.clear();
    std::size_t digits = combination;
    for (scheduler::NeedId need = task.first_need; need < task.end_need; ++need) {
      const ResourceId resource = compiled.options[need][digits % compiled.options[need].size()];
      digits /= compiled.options[need].size();
      if (std::ranges::count(resources, resource) == 0) resources.push_back(resource);
    }
    if (resources.size() < builder.resources(id).size()) continue;
    builder.choose_all(id, resources);
    visit();
  }
}

}  // namespace jobshop::repair
