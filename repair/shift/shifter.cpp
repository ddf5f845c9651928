#include "repair/shift/shifter.hpp"

#include <algorithm>
#include <functional>
#include <ranges>
#include <tuple>

#include "model/measures.hpp"
#include "scheduler/diagnose/hard_rules.hpp"
#include "scheduler/schedule/placing_order.hpp"

namespace jobshop::repair {

using scheduler::NeedId;
using scheduler::Task;
using scheduler::Timing;

Shop without_upper_limits(Shop shop) {
  shop.spec.reset();
  for (const scheduler::HardRule& rule : scheduler::rules_of_jobs(shop)) {
    if (rule.operation != kNone && (rule.is_pin() || rule.limits_time())) remove_rule(shop, rule);
  }
  return shop;
}

Shifter::Shifter(const scheduler::CompiledShop& compiled)
    : compiled_(compiled),
      builder_(compiled),
      initial_state_(compiled),
      state_(initial_state_),
      ranks_(compiled.tasks.size()),
      last_on_(compiled.shop.resources.size()),
      next_in_queue_(compiled.needs.size()),
      job_ends_(compiled.shop.jobs.size()) {
  for (OperationId id = 0; id < compiled.shop.operation_count(); ++id) {
    if (compiled.shop.operations[id].progress == Progress::kRunning) running_.push_back(id);
  }
  clear();
}

void Shifter::clear() {
  planned_ = nullptr;
  added_.clear();
  waits_for_.clear();
  moved_.clear();
  std::ranges::fill(ranks_, kNone);
  std::ranges::fill(last_on_, kNone);
  std::ranges::fill(next_in_queue_, kNone);
}

void Shifter::add(OperationId id, std::span<const ResourceId> resources, Time not_before) {
  if (!std::ranges::equal(resources, builder_.resources(id))) builder_.choose_all(id, resources);
  builder_.hold(id, not_before);
  const auto rank = ranks_[id] = static_cast<Rank>(added_.size());
  int waits = 0;
  for (const scheduler::Arc& before : compiled_.predecessors[id])
    waits += ranks_[before.from] == kNone ? 0 : 1;
  const Task& task = compiled_.tasks[id];
  for (NeedId need = task.first_need; need < task.end_need && builder_.allocation(id).work > 0; ++need) {
    const ResourceId resource = builder_.chosen(need);
    if (compiled_.shop.resources[resource].capacity > 1) continue;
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
  keep_duties_of(plan);
  std::vector<OperationId> order = compiled_.order;
  std::ranges::stable_sort(order, {}, [&](OperationId id) { return plan[id].start; });
  for (const OperationId id : order) add(id, plan[id].resources, plan[id].start);
}

// People, loads and materials have no queues of their own, so the planned order is the queue for all of them.
bool Shifter::run_in_planned_order(Outages* outages) {
  builder_.drop_old_holds();
  bookings_.emplace(compiled_);
  std::vector<OperationId> order = added_;
  lead_loads_with_longest(builder_, order, [&](OperationId id) { return builder_.allocation(id).earliest; });
  bool all_end = true;
  place_in_order(builder_, order, [&](OperationId id, bool forced) {
    const std::vector<ResourceId> own(builder_.resources(id).begin(), builder_.resources(id).end());
    if (builder_.follow_keepers(id)) moved_.emplace_back(id, own);
    if (!forced && builder_.waits_for_others(id, state_)) return false;
    const Timing timing = outages ? place_among(id, *outages) : place(id, builder_.ready(id));
    if (timing.stuck && !forced) return false;
    all_end = all_end && timing.violation == 0;
    builder_.place(id, timing, state_, *bookings_);
    return true;
  });
  return all_end;
}

bool Shifter::run(Outages* outages) {
  reset(outages);
  if (compiled_.floor) return run_in_planned_order(outages);
  bool all_end = true;
  while (!eligible_.empty()) {
    std::ranges::pop_heap(eligible_, std::greater());
    const OperationId id = added_[eligible_.back().second];
    eligible_.pop_back();
    builder_.timing(id) = outages ? place_among(id, *outages) : place(id, builder_.ready(id));
    all_end = all_end && builder_.timing(id).violation == 0;
    builder_.occupy(id, state_);
    release_followers(id);
  }
  return all_end;
}

void Shifter::reset(Outages* outages) {
  for (const auto& [id, resources] : std::views::reverse(moved_)) builder_.choose_all(id, resources);
  moved_.clear();
  state_ = initial_state_;
  for (const OperationId id : running_) {
    const Operation& operation = compiled_.shop.operations[id];
    Time& end = builder_.timing(id).end = compiled_.end_of_fact(id);
    if (outages == nullptr) continue;
    // Each of its resources may hold it up; the longest hold-up stands for them all.
    for (const Need& need : operation.needs) {
      const Timeline& open = compiled_.shop.resources[need.options.front()].open;
      const Time now = compiled_.shop.now;
      if (outages->first_after(need.options.front(), now).start >= compiled_.end_of_fact(id)) continue;
      const Time left =
          operation.pausable ? open.open_between(now, compiled_.end_of_fact(id)) : operation.work.front();
      const Span run = outages->run(open, need.options, now, left, operation.pausable);
      if (run.end < kNever) end = std::max(end, run.end);
    }
    for (const Need& need : operation.needs) {
      const ResourceId resource = need.options.front();
      if (compiled_.shop.resources[resource].capacity > 1 || state_.free_from(resource, 1) >= end) continue;
      state_.occupy(resource, 1, {compiled_.shop.now, end}, scheduler::SetupTable::kUntouched);
    }
  }
  if (compiled_.floor) return;
  still_waiting_ = waits_for_;
  for (Rank rank = 0; rank < std::ssize(added_); ++rank) {
    if (still_waiting_[rank] == 0) make_eligible(rank);
  }
}

void Shifter::make_eligible(Rank rank) {
  const OperationId id = added_[rank];
  Time arrives = builder_.ready(id);
  for (const ResourceId resource : builder_.resources(id)) {
    if (last_on_[resource] != kNone) arrives = std::max(arrives, state_.free_from(resource, 1));
  }
  eligible_.emplace_back(arrives, rank);
  std::ranges::push_heap(eligible_, std::greater());
}

void Shifter::release_followers(OperationId id) {
  const auto release = [this](Rank rank) {
    if (rank != kNone && --still_waiting_[rank] == 0) make_eligible(rank);
  };
  for (const OperationId next : compiled_.successors[id]) release(ranks_[next]);
  for (NeedId need = compiled_.tasks[id].first_need; need < compiled_.tasks[id].end_need; ++need)
    release(next_in_queue_[need]);
}

// Work that has to move changes as few of its resources as it can.
Timing Shifter::place(OperationId id, Time ready) {
  Timing best = planned_ && bookings_
                    ? builder_.fit_as_planned(id, state_, ready, (*planned_)[id].duties, *bookings_)
                    : builder_.fit(id, state_, ready);
  if (best.violation == 0) return best;
  const std::vector<ResourceId> own(builder_.resources(id).begin(), builder_.resources(id).end());
  std::vector<ResourceId> chosen = own;
  std::ptrdiff_t fewest = 0;
  for_each_staffing(builder_, id, [&] {
    const Timing timing = builder_.fit(id, state_, ready);
    const std::ptrdiff_t left =
        std::ranges::count_if(own, [&](ResourceId each) { return !builder_.uses(id, each); });
    if (std::tie(timing.violation, left, timing.end) >= std::tie(best.violation, fewest, best.end)) return;
    best = timing;
    fewest = left;
    chosen.assign(builder_.resources(id).begin(), builder_.resources(id).end());
  });
  builder_.choose_all(id, chosen);
  moved_.emplace_back(id, own);
  return best;
}

// A setup lies directly before its operation, so an outage then holds both up.
Timing Shifter::place_among(OperationId id, Outages& outages) {
  Timing timing = place(id, builder_.ready(id));
  if (timing.violation > 0 || builder_.allocation(id).work == 0) return timing;
  if (compiled_.floor) return held_up_on_floor(id, timing, outages);
  const Task& task = compiled_.tasks[id];
  Time ready = timing.start;
  Time back_up = -kNever;
  for (const ResourceId& resource : builder_.resources(id)) {
    const bool set_up = timing.setup > 0 && compiled_.setups[resource].exists();
    const Span outage = outages.first_after(resource, set_up ? state_.free_from(resource, 1) : timing.start);
    if (outage.start >= timing.end) continue;
    back_up = std::max(back_up, outage.end);
    const Time setup = set_up ? compiled_.setups[resource].between(state_.family(resource), task.family) : 0;
    if (setup == 0) continue;
    const Timeline& open = compiled_.shop.resources[resource].open;
    ready = std::max(
        ready, outages.run(open, {&resource, 1}, open.latest_start(timing.start, setup), setup, true).end);
  }
  if (back_up == -kNever) return timing;
  const Span run = ready >= kNever ? Span{kNever, kNever}
                                   : outages.run(builder_.timeline(id), builder_.resources(id), ready,
                                                 builder_.allocation(id).work, task.pausable);
  if (run.end >= kNever) return place(id, std::max(timing.start, back_up));
  return {run.start, run.end, timing.setup};
}

// Each outage of one of its resources or people that it meets holds it up for as long as they overlap.
Timing Shifter::held_up_on_floor(OperationId id, Timing timing, Outages& outages) {
  std::vector<ResourceId> resources(builder_.resources(id).begin(), builder_.resources(id).end());
  for (const scheduler::Hold& hold : builder_.holds(timing)) {
    if (hold.role == Role::kWork) resources.push_back(hold.resource);
  }
  const Timeline open = builder_.timeline(id);
  const bool pausable = compiled_.tasks[id].pausable && !builder_.in_load(id);
  const Span run =
      outages.run(open, resources, timing.start, open.open_between(timing.start, timing.end), pausable);
  Time lost = 0;
  for (const scheduler::Hold& hold : builder_.holds(timing)) {
    // One of several who are alike is stood in for.
    if (hold.role == Role::kWork || compiled_.floor->alike[hold.resource].size() > 1) continue;
    const Span outage = outages.first_after(hold.resource, hold.span.start);
    if (outage.start < hold.span.end)
      lost += open.open_between(std::max(outage.start, hold.span.start), outage.end);
  }
  if (const Time end = run.end < kNever ? open.finish(run.end, lost) : kNever; end < kNever) timing.end = end;
  return timing;
}

Measures Shifter::measures(const Measures& planned) {
  for (JobId job = 0; job < compiled_.shop.job_count(); ++job) job_ends_[job] = builder_.job_end(job);
  Measures result = job_measures(compiled_.shop, job_ends_);
  result[Measure::kSetupTime] = planned[Measure::kSetupTime];
  result[Measure::kCost] = planned[Measure::kCost];
  for (JobId id = 0; id < compiled_.shop.job_count(); ++id) {
    const Job& job = compiled_.shop.jobs[id];
    Time start = kNever;
    for (OperationId each = job.first; each < job.end; ++each)
      start = std::min(start, builder_.timing(each).start);
    const double lead_time = static_cast<double>(job.weight) * static_cast<double>(job_ends_[id] - start);
    result[Measure::kLeadTime] = static_cast<Cost>(
        std::min(static_cast<double>(result[Measure::kLeadTime]) + lead_time, static_cast<double>(kMaxCost)));
  }
  return result;
}

}  // namespace jobshop::repair
