#include "repair/shift/shifter.hpp"

#include <algorithm>
#include <functional>
#include <ranges>
#include <tuple>

#include "model/measures.hpp"
#include "repair/shift/staffings.hpp"

namespace jobshop::repair {

using scheduler::NeedId;
using scheduler::Task;
using scheduler::Timing;

Shop without_upper_limits(Shop shop) {
  shop.spec.reset();
  for (Operation& operation : shop.operations) {
    if (operation.started()) continue;
    operation.fixed_start.reset();
    operation.pinned.clear();
    operation.max_lag = kNever;
  }
  return shop;
}

Shifter::Shifter(const scheduler::FlatShop& flat)
    : flat_(flat),
      draft_(flat),
      empty_floor_(flat),
      floor_(empty_floor_),
      ranks_(flat.tasks.size()),
      last_on_(flat.shop.resources.size()),
      next_in_queue_(flat.needs.size()),
      job_ends_(flat.shop.jobs.size()) {
  for (OperationId id = 0; id < flat.shop.operation_count(); ++id) {
    if (flat.shop.operations[id].progress == Progress::kRunning) running_.push_back(id);
  }
  clear();
}

void Shifter::clear() {
  added_.clear();
  waits_for_.clear();
  moved_.clear();
  std::ranges::fill(ranks_, kNone);
  std::ranges::fill(last_on_, kNone);
  std::ranges::fill(next_in_queue_, kNone);
}

void Shifter::add(OperationId id, std::span<const ResourceId> resources, Time not_before) {
  if (!std::ranges::equal(resources, draft_.resources(id))) draft_.choose_all(id, resources);
  draft_.hold(id, not_before);
  const auto rank = ranks_[id] = static_cast<Rank>(added_.size());
  int waits = 0;
  for (const scheduler::Predecessor& before : flat_.predecessors[id])
    waits += ranks_[before.operation] == kNone ? 0 : 1;
  const Task& task = flat_.tasks[id];
  for (NeedId need = task.first_need; need < task.end_need && draft_.mode(id).work > 0; ++need) {
    const ResourceId resource = draft_.chosen(need);
    if (flat_.shop.resources[resource].capacity > 1) continue;
    if (const NeedId ahead = std::exchange(last_on_[resource], need); ahead != kNone) {
      next_in_queue_[ahead] = rank;
      ++waits;
    }
  }
  added_.push_back(id);
  waits_for_.push_back(waits);
}

void Shifter::follow(const Plan& plan) {
  clear();
  std::vector<OperationId> order = flat_.order;
  std::ranges::stable_sort(order, {}, [&](OperationId id) { return plan[id].start; });
  for (const OperationId id : order) add(id, plan[id].resources, plan[id].start);
}

bool Shifter::run(Outages* outages) {
  reset(outages);
  bool all_end = true;
  while (!eligible_.empty()) {
    std::ranges::pop_heap(eligible_, std::greater());
    const OperationId id = added_[eligible_.back().second];
    eligible_.pop_back();
    draft_.timing(id) = outages ? place_among(id, *outages) : place(id, draft_.ready(id));
    all_end = all_end && draft_.timing(id).violation == 0;
    draft_.occupy(id, floor_);
    release_followers(id);
  }
  return all_end;
}

void Shifter::reset(Outages* outages) {
  for (const auto& [id, resources] : std::views::reverse(moved_)) draft_.choose_all(id, resources);
  moved_.clear();
  floor_ = empty_floor_;
  for (const OperationId id : running_) {
    const Operation& operation = flat_.shop.operations[id];
    Time& end = draft_.timing(id).end = operation.fixed_end;
    if (outages == nullptr) continue;
    // Each of its resources may hold it up; the longest hold-up stands for them all.
    for (const Need& need : operation.needs) {
      const Timeline& open = flat_.shop.resources[need.options.front()].open;
      const Time now = flat_.shop.now;
      if (outages->first_after(need.options.front(), now).start >= operation.fixed_end) continue;
      const Time left =
          operation.pausable ? open.open_between(now, operation.fixed_end) : operation.work.front();
      const Span run = outages->run(open, need.options, now, left, operation.pausable);
      if (run.end < kNever) end = std::max(end, run.end);
    }
    for (const Need& need : operation.needs) {
      const ResourceId resource = need.options.front();
      if (flat_.shop.resources[resource].capacity > 1 || floor_.free_from(resource, 1) >= end) continue;
      floor_.occupy(resource, 1, {flat_.shop.now, end}, scheduler::SetupTable::kUntouched);
    }
  }
  still_waiting_ = waits_for_;
  for (Rank rank = 0; rank < std::ssize(added_); ++rank) {
    if (still_waiting_[rank] == 0) make_eligible(rank);
  }
}

void Shifter::make_eligible(Rank rank) {
  const OperationId id = added_[rank];
  Time arrives = draft_.ready(id);
  for (const ResourceId resource : draft_.resources(id)) {
    if (last_on_[resource] != kNone) arrives = std::max(arrives, floor_.free_from(resource, 1));
  }
  eligible_.emplace_back(arrives, rank);
  std::ranges::push_heap(eligible_, std::greater());
}

void Shifter::release_followers(OperationId id) {
  const auto release = [this](Rank rank) {
    if (rank != kNone && --still_waiting_[rank] == 0) make_eligible(rank);
  };
  for (const OperationId next : flat_.successors[id]) release(ranks_[next]);
  for (NeedId need = flat_.tasks[id].first_need; need < flat_.tasks[id].end_need; ++need)
    release(next_in_queue_[need]);
}

// Work that has to move changes as few of its resources as it can.
Timing Shifter::place(OperationId id, Time ready) {
  Timing best = draft_.fit(id, floor_, ready);
  if (best.violation == 0) return best;
  const std::vector<ResourceId> own(draft_.resources(id).begin(), draft_.resources(id).end());
  std::vector<ResourceId> chosen = own;
  std::ptrdiff_t fewest = 0;
  for_each_staffing(draft_, id, [&] {
    const Timing timing = draft_.fit(id, floor_, ready);
    const std::ptrdiff_t left =
        std::ranges::count_if(own, [&](ResourceId each) { return !draft_.uses(id, each); });
    if (std::tie(timing.violation, left, timing.end) >= std::tie(best.violation, fewest, best.end)) return;
    best = timing;
    fewest = left;
    chosen.assign(draft_.resources(id).begin(), draft_.resources(id).end());
  });
  draft_.choose_all(id, chosen);
  moved_.emplace_back(id, own);
  return best;
}

// A setup lies directly before its operation, so an outage then holds both up.
Timing Shifter::place_among(OperationId id, Outages& outages) {
  Timing timing = place(id, draft_.ready(id));
  if (timing.violation > 0 || draft_.mode(id).work == 0) return timing;
  const Task& task = flat_.tasks[id];
  Time ready = timing.start;
  Time back_up = -kNever;
  for (const ResourceId& resource : draft_.resources(id)) {
    const bool set_up = timing.setup > 0 && flat_.setups[resource].exists();
    const Span outage = outages.first_after(resource, set_up ? floor_.free_from(resource, 1) : timing.start);
    if (outage.start >= timing.end) continue;
    back_up = std::max(back_up, outage.end);
    const Time setup = set_up ? flat_.setups[resource].between(floor_.family(resource), task.family) : 0;
    if (setup == 0) continue;
    const Timeline& open = flat_.shop.resources[resource].open;
    ready = std::max(
        ready, outages.run(open, {&resource, 1}, open.latest_start(timing.start, setup), setup, true).end);
  }
  if (back_up == -kNever) return timing;
  const Span run = ready >= kNever ? Span{kNever, kNever}
                                   : outages.run(draft_.timeline(id), draft_.resources(id), ready,
                                                 draft_.mode(id).work, task.pausable);
  if (run.end >= kNever) return place(id, std::max(timing.start, back_up));
  return {run.start, run.end, timing.setup};
}

Measures Shifter::measures(const Measures& planned) {
  for (JobId job = 0; job < flat_.shop.job_count(); ++job) job_ends_[job] = draft_.job_end(job);
  Measures result = job_measures(flat_.shop, job_ends_);
  result[Measure::kSetupTime] = planned[Measure::kSetupTime];
  result[Measure::kCost] = planned[Measure::kCost];
  return result;
}

}  // namespace jobshop::repair
