#include "model/explain/overview.hpp"

#include <algorithm>
#include <functional>

#include "model/slots.hpp"

namespace jobshop {

std::vector<JobId> late_jobs(const Shop& shop, const std::vector<Time>& ends) {
  std::vector<JobId> late;
  for (JobId job = 0; job < shop.job_count(); ++job) {
    if (ends[job] > shop.jobs[job].due) late.push_back(job);
  }
  std::ranges::stable_sort(late, std::greater(), [&](JobId job) { return ends[job] - shop.jobs[job].due; });
  return late;
}

Time work_to_come(const Shop& shop, const Plan& plan, const Holding& holding) {
  const Operation& operation = shop.operations[holding.operation];
  if (!operation.started() || holding.role == Role::kKeep) return holding.work;
  if (operation.progress == Progress::kDone) return 0;
  if (holding.role == Role::kWork) return operation.remaining;
  if (holding.span.end <= shop.now) return 0;
  // Only a need with `for` is held over pauses, and it has a single stint.
  return std::min(operation.work_to_attend(machine_of(plan[holding.operation])),
                  holding.span.end - std::max(holding.span.start, shop.now));
}

std::vector<Load> resource_loads(const Shop& shop, const Plan& plan, const Holdings& holdings) {
  Time finish = shop.now;
  for (const Slot& slot : plan) finish = std::max(finish, slot.end);
  std::vector<Load> loads;
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const Resource& resource = shop.resources[id];
    const auto unit_time = [&](Span span, std::int32_t units) {
      return static_cast<double>(
                 resource.open.open_between(std::max(span.start, shop.now), std::min(span.end, finish))) *
             units;
    };
    Load load;
    Time counted_until = -kNever;
    for (const Holding& holding : holdings.on(id)) {
      double& sum = holding.role == Role::kSetup ? load.setup : load.work;
      if (resource.batch && holding.role == Role::kWork) {
        // A load takes the whole resource, however full it is.
        sum += unit_time({std::max(holding.span.start, counted_until), holding.span.end}, resource.capacity);
        counted_until = std::max(counted_until, holding.span.end);
      } else {
        const std::int32_t units = resource.batch ? resource.capacity : holding.units;
        const double advancing = static_cast<double>(work_to_come(shop, plan, holding)) * units;
        sum += advancing;
        load.paused += std::max(0.0, unit_time(holding.span, units) - advancing);
      }
    }
    double available = unit_time({shop.now, finish}, resource.capacity);
    for (const Outage& outage : resource.outages) available -= unit_time(outage.span, outage.units);
    available = std::max(available, 1.0);
    loads.push_back({load.work / available, load.setup / available, load.paused / available});
  }
  return loads;
}

}  // namespace jobshop
