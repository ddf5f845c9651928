#include "model/explain/overview.hpp"

#include <algorithm>
#include <functional>

namespace jobshop {

std::vector<JobId> late_jobs(const Shop& shop, const std::vector<Time>& ends) {
  std::vector<JobId> late;
  for (JobId job = 0; job < shop.job_count(); ++job) {
    if (ends[job] > shop.jobs[job].due) late.push_back(job);
  }
  std::ranges::stable_sort(late, std::greater(), [&](JobId job) { return ends[job] - shop.jobs[job].due; });
  return late;
}

std::vector<Load> resource_loads(const Shop& shop, const Plan& plan, const Holdings& holdings) {
  Time finish = shop.now;
  for (const Slot& slot : plan) finish = std::max(finish, slot.end);
  std::vector<Load> loads;
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const Resource& resource = shop.resources[id];
    Load load;
    for (const Holding& holding : holdings.on(id)) {
      const Time open = resource.open.open_between(std::max(holding.span.start, shop.now), holding.span.end);
      (holding.role == Role::kSetup ? load.setup : load.held) += static_cast<double>(open) * holding.units;
    }
    const Time open = std::max<Time>(1, resource.open.open_between(shop.now, finish));
    const double available = static_cast<double>(open) * resource.capacity;
    loads.push_back({load.held / available, load.setup / available});
  }
  return loads;
}

}  // namespace jobshop
