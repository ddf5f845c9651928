#include "scheduler/schedule/backward_pass.hpp"

#include <algorithm>
#include <ranges>

#include "scheduler/schedule/placing_order.hpp"
#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {

BackwardPass::BackwardPass(const CompiledShop& compiled)
    : compiled_(compiled),
      builder_(compiled),
      initial_state_(compiled),
      latest_starts_(compiled.tasks.size()),
      followers_(compiled.shop.resources.size()) {}

Plan BackwardPass::postponed(const Plan& early, const std::vector<Time>& job_limits, const Plan& wanted) {
  const auto start_of = [&](OperationId id) { return early[id].start; };
  order_ = compiled_.order;
  std::ranges::stable_sort(order_, {}, start_of);
  for (const OperationId id : order_) builder_.choose_all(id, early[id].resources);
  lead_loads_with_longest(builder_, order_, start_of);
  // The latest starts do not see people who must be shared, so a job may overshoot, and is then given less
  // time.
  std::vector<Time> limits = job_limits;
  for (int attempt = 0; attempt < tuning::kBackwardPasses; ++attempt) {
    find_latest_starts(early, limits);
    if (!time_forwards(early, wanted)) break;
    if (!compiled_.floor) return builder_.plan();
    Time worst = 0;
    for (JobId job = 0; job < compiled_.shop.job_count(); ++job)
      worst = std::max(worst, builder_.job_end(job) - job_limits[job]);
    if (worst == 0) return builder_.plan();
    // At first only those that overshoot; then all, since it may be others who keep them waiting.
    for (JobId job = 0; job < compiled_.shop.job_count(); ++job) {
      limits[job] -= attempt < tuning::kBackwardPasses / 2
                         ? std::max<Time>(0, builder_.job_end(job) - job_limits[job])
                         : worst;
    }
  }
  return early;
}

bool BackwardPass::time_forwards(const Plan& early, const Plan& wanted) {
  ResourceState state = initial_state_;
  Bookings bookings(compiled_);
  bool kept_rules = true;
  const auto place = [&](OperationId id, bool forced) {
    const Time start = std::clamp(wanted[id].start, early[id].start, latest_starts_[id]);
    builder_.hold(id, start);
    const Slot& model = start == wanted[id].start ? wanted[id] : early[id];
    const Timing timing = builder_.fit_as_planned(id, state, builder_.ready(id), model.duties, bookings);
    if (timing.stuck && !forced) return false;
    kept_rules = kept_rules && timing.violation == 0;
    builder_.place(id, timing, state, bookings);
    return true;
  };
  if (compiled_.floor) {
    builder_.drop_old_holds();
    place_in_order(builder_, order_, place);
  } else {
    for (const OperationId id : order_) place(id, true);
  }
  return kept_rules;
}

void BackwardPass::find_latest_starts(const Plan& early, const std::vector<Time>& limits) {
  for (std::vector<Follower>& followers : followers_) followers.clear();
  latest_starts_.assign(latest_starts_.size(), kNever);
  for (const OperationId id : std::views::reverse(order_)) {
    const Task& task = compiled_.tasks[id];
    const Time end = latest_end(early, id, limits[task.job]);
    const Timeline& open = builder_.timeline(id);
    Time work = builder_.allocation(id).work;
    // It may wait for people as long as it did, or for the rest of its load.
    if (compiled_.floor && work > 0) work = open.open_between(early[id].start, early[id].end);
    Time start = open.last_start(end, work, task.pausable && !(compiled_.floor && builder_.in_load(id)));
    // A pin or a maximum lag limits the start itself, which must also be a moment at which the work can
    // start.
    const Time bound = compiled_.latest_start(id, [&](OperationId before) { return early[before].end; });
    if (bound < start) {
      start = work == 0       ? bound
              : task.pausable ? open.latest_start(bound + 1, 1)
                              : open.previous_fit(bound + work, work);
    }
    if (const Time unbroken = std::min(work, compiled_.shop.min_run); unbroken > 0 && start > -kNever) {
      start = open.previous_fit(start + unbroken, unbroken);
    }
    latest_starts_[id] = std::max(start, early[id].start);
    for (const ResourceId resource : builder_.held_by(id)) {
      std::vector<Follower>& followers = followers_[resource];
      followers.push_back(
          {id, std::min(latest_starts_[id], followers.empty() ? kNever : followers.back().needed_from)});
    }
  }
  if (compiled_.shop.rules.has(Feature::kLoads)) move_loads_as_one(early);
}

void BackwardPass::move_loads_as_one(const Plan& early) {
  for (ResourceId oven = 0; oven < compiled_.shop.resource_count(); ++oven) {
    if (!compiled_.shop.resources[oven].batch) continue;
    const Follower* leader = nullptr;
    for (const Follower& member : std::views::reverse(followers_[oven])) {
      if (leader == nullptr || early[member.id].start != early[leader->id].start) leader = &member;
      latest_starts_[member.id] = leader->needed_from;
    }
  }
}

Time BackwardPass::latest_end(const Plan& early, OperationId id, Time limit) const {
  for (const OperationId next : compiled_.successors[id]) {
    const Arc& arc = *std::ranges::find(compiled_.predecessors[next], id, &Arc::from);
    // Where lots overlap, it keeps its lead.
    const Time lag = arc.lots ? std::min(arc.min, early[next].start - early[id].end) : arc.min;
    limit = std::min(limit, latest_starts_[next] - lag);
  }
  for (const ResourceId resource : builder_.held_by(id))
    limit = std::min(limit, latest_end_in_queue(early, id, resource));
  // Who waits for what it makes is not on record.
  return compiled_.shop.operations[id].details->makes.empty() ? limit : std::min(limit, early[id].end);
}

// Work in a pool that did not overlap still does not, and so the pool holds what it held.
Time BackwardPass::latest_end_in_queue(const Plan& early, OperationId id, ResourceId resource) const {
  const std::vector<Follower>& followers = followers_[resource];
  const auto next = std::ranges::find_if(followers.rbegin(), followers.rend(), [&](const Follower& each) {
    return early[each.id].start >= early[id].end;
  });
  if (next == followers.rend()) return kNever;
  const Operation& operation = compiled_.shop.operations[next->id];
  if (!compiled_.setups[resource].exists() || compiled_.shop.operations[id].details->keeps_until == next->id)
    return next->needed_from;
  const std::optional<Time> own =
      builder_.machine(next->id) == resource ? operation.on(resource).setup : std::nullopt;
  const Time setup = compiled_.setups[resource].between(compiled_.tasks[id].family, operation.family, own);
  return compiled_.shop.resources[resource].open.latest_start(next->needed_from, setup);
}

}  // namespace jobshop::scheduler
