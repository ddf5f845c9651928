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

std::vector<Load> resource_loads(const Shop& shop, const Plan& plan) {
  std::vector<Load> loads(shop.resources.size());
  Time finish = shop.now;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Slot& slot = plan[id];
    finish = std::max(finish, slot.end);
    for (std::size_t need = 0; need < slot.resources.size(); ++need) {
      const ResourceId held = slot.resources[need];
      const Time open = shop.resources[held].open.open_between(std::max(slot.start, shop.now), slot.end);
      loads[held].held += static_cast<double>(open) * shop.operations[id].needs[need].units;
    }
  }
  for (const Changeover& setup : changeovers(shop, plan)) {
    loads[setup.resource].setup += static_cast<double>(setup.length);
  }
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const Resource& resource = shop.resources[id];
    const Time open = std::max<Time>(1, resource.open.open_between(shop.now, finish));
    const double available = static_cast<double>(open) * resource.capacity;
    loads[id] = {loads[id].held / available, loads[id].setup / available};
  }
  return loads;
}

Span shown_span(const Shop& shop, const Plan& plan, const Changeover& setup) {
  const Timeline& open = shop.resources[setup.resource].open;
  const Time start = open.latest_start(plan[setup.before].start, setup.length);
  return {start, open.finish(start, setup.length)};
}

}  // namespace jobshop
