#include "repair/search/settle.hpp"

#include <algorithm>
#include <ranges>

#include "model/measures.hpp"
#include "repair/goal.hpp"

namespace jobshop::repair {

Settler::Settler(const Problem& problem)
    : problem_(problem),
      builder_(problem.compiled),
      initial_state_(problem.compiled),
      latest_starts_(problem.compiled.tasks.size()),
      followers_(problem.shop.resources.size()) {
  for (const Slot& slot : problem.in_force.slots) far_enough_ = std::max(far_enough_, slot.end);
  far_enough_ += problem.shop.horizon;
}

Plan Settler::settled(const Plan& early) {
  order_ = problem_.compiled.order;
  std::ranges::stable_sort(order_, {}, [&](OperationId id) { return early[id].start; });
  for (const OperationId id : order_) builder_.choose_all(id, early[id].resources);
  find_latest_starts(early);
  scheduler::ResourceState state = initial_state_;
  for (const OperationId id : order_) {
    const Time wanted = problem_.in_force.planned(id) ? problem_.in_force.slots[id].start : early[id].start;
    builder_.hold(id, std::clamp(wanted, early[id].start, latest_starts_[id]));
    builder_.timing(id) = builder_.fit(id, state, builder_.ready(id));
    builder_.occupy(id, state);
  }
  return builder_.plan();
}

std::vector<Time> Settler::job_limits(const Plan& early) const {
  std::vector<Time> limits = harmless_ends(problem_.shop, problem_.level(), job_ends(problem_.shop, early));
  for (JobId job = 0; job < problem_.shop.job_count(); ++job) {
    const Job& ruled = problem_.ruled.jobs[job];
    const HardRule deadline{.job = job};
    if (ruled.deadline < limits[job] &&
        missed_by(problem_.ruled, deadline, [&](OperationId id) -> const Slot& { return early[id]; }) == 0) {
      limits[job] = ruled.deadline;
    }
    limits[job] = std::min(limits[job], far_enough_);
  }
  return limits;
}

void Settler::find_latest_starts(const Plan& early) {
  const scheduler::CompiledShop& compiled = problem_.compiled;
  const std::vector<Time> limits = job_limits(early);
  for (std::vector<Follower>& followers : followers_) followers.clear();
  for (const OperationId id : std::views::reverse(order_)) {
    const Operation& operation = problem_.shop.operations[id];
    const Time work = builder_.allocation(id).work;
    const std::span<const ResourceId> held =
        work == 0 ? std::span<const ResourceId>() : builder_.resources(id);
    Time end = limits[operation.job];
    for (const OperationId next : compiled.successors[id]) {
      const auto arc = std::ranges::find(compiled.predecessors[next], id, &scheduler::Arc::from);
      end = std::min(end, latest_starts_[next] - arc->min);
    }
    for (const ResourceId resource : held) end = std::min(end, latest_end_in_queue(early, id, resource));
    const Timeline& open = builder_.timeline(id);
    Time start = open.last_start(end, work, operation.pausable);
    const Time bound = compiled.latest_start(id, [&](OperationId before) { return early[before].end; });

    // A pin or a maximum lag limits the start itself, which must also be a moment at which the work can
    // start.
    if (bound < start) {
      start = work == 0            ? bound
              : operation.pausable ? open.latest_start(bound + 1, 1)
                                   : open.previous_fit(bound + work, work);
    }
    latest_starts_[id] = std::max(start, early[id].start);
    for (const ResourceId resource : held) {
      std::vector<Follower>& followers = followers_[resource];
      followers.push_back(
          {id, std::min(latest_starts_[id], followers.empty() ? kNever : followers.back().needed_from)});
    }
  }
}

// Work in a pool that did not overlap still does not, and so the pool holds what it held.
Time Settler::latest_end_in_queue(const Plan& early, OperationId id, ResourceId resource) const {
  const std::vector<Follower>& followers = followers_[resource];
  const auto next = std::ranges::find_if(followers.rbegin(), followers.rend(), [&](const Follower& each) {
    return early[each.id].start >= early[id].end;
  });
  if (next == followers.rend()) return kNever;
  const scheduler::CompiledShop& compiled = problem_.compiled;
  if (!compiled.setups[resource].exists()) return next->needed_from;
  const Time setup =
      compiled.setups[resource].between(compiled.tasks[id].family, compiled.tasks[next->id].family);
  return problem_.shop.resources[resource].open.latest_start(next->needed_from, setup);
}

}  // namespace jobshop::repair
