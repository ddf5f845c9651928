#include "model/explain/explainer.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <ranges>
#include <utility>

#include "model/explain/time_ledger.hpp"

namespace jobshop {
namespace {

/// What one resource does to an operation that waits for it.
struct Obstacles {
  ResourceId resource = kNone;
  std::vector<Occupation> list;
};

/// The resource that is free last comes first: it is the one to blame where several are taken.
std::vector<Obstacles> obstacles_to(std::span<const Holding> wanted, const Occupancy& occupancy, Span wait) {
  std::vector<Obstacles> all;
  for (const Holding& holding : wanted) {
    Obstacles obstacles{holding.resource};
    for (const Occupation& each : occupancy.during(obstacles.resource, wait)) {
      if (each.free_units < holding.units) obstacles.list.push_back(each);
    }
    if (!obstacles.list.empty()) all.push_back(std::move(obstacles));
  }
  std::ranges::stable_sort(all, std::greater(),
                           [](const Obstacles& each) { return each.list.back().span.end; });
  return all;
}

void claim_obstacles(TimeLedger& ledger, const std::vector<Obstacles>& all) {
  for (const Obstacles& obstacles : all) {
    for (const Occupation& each : obstacles.list) {
      ledger.claim_open(
          each.span, {each.setup ? TimeUse::kSetup : TimeUse::kHeld, {obstacles.resource}, each.operation});
    }
  }
}

/// Claims the time in which the resources are free, yet the work could not be done or is not next.
void claim_useless_gaps(TimeLedger& ledger, const Operation& operation, const Slot& slot,
                        const Timeline& open, const std::vector<Obstacles>& all) {
  const Time work = work_of(operation, slot);
  for (const Span& gap : ledger.unclaimed()) {
    const Time start = operation.pausable ? gap.start : open.next_fit(gap.start, work);
    ledger.claim_open({gap.start, std::min(start, gap.end)}, {TimeUse::kNoFit});
    const Time end = open.finish(start, work);
    const bool in_the_way = std::ranges::any_of(all, [&](const Obstacles& obstacles) {
      const auto next = std::ranges::upper_bound(obstacles.list, start, {},
                                                 [](const Occupation& each) { return each.span.end; });
      return next != obstacles.list.end() && next->span.start < end;
    });
    if (in_the_way) ledger.claim_open(gap, {TimeUse::kShortGap});
    if (!all.empty() && all.front().list.back().span.end > gap.end) ledger.claim_open(gap, {TimeUse::kTurn});
  }
}

std::vector<TimePart> parts_of_work(const Shop& shop, const Operation& operation, const Slot& slot,
                                    const Timeline& open) {
  const Span whole{slot.start, slot.end};
  const TimePart work{TimeUse::kWork, slot.resources};
  TimeLedger ledger(shop, slot, open, whole);
  // Finished work may have been done in what the calendar calls closed time.
  if (operation.progress == Progress::kDone && whole.end - whole.start <= work_of(operation, slot)) {
    ledger.claim(whole, work);
  }
  ledger.claim_downtime();
  ledger.claim_open(whole, work);
  std::vector<TimePart> parts = ledger.parts();
  for (TimePart& part : parts) part.is_pause = part.use != TimeUse::kWork;
  if (parts.empty()) parts.emplace_back(work).since = slot.start;
  return parts;
}

Time ready_at(const std::vector<TimePart>& preconditions) {
  return std::ranges::max(preconditions, {}, &TimePart::since).since;
}

}  // namespace

std::string_view time_use_name(TimeUse use) {
  constexpr std::array<std::string_view, 15> kNames = {
      "work",   "release",   "min_lag", "other_job",   "held", "setup",   "closed", "down",
      "no_fit", "short_gap", "turn",    "not_started", "pin",  "max_lag", "idle"};
  return kNames.at(static_cast<std::size_t>(use));
}

std::vector<TimePart> JobStory::totals() const {
  std::vector<TimePart> sums;
  for (const TimePart& part : parts) {
    const auto sum = std::ranges::find(sums, part.use, &TimePart::use);
    (sum != sums.end() ? *sum : sums.emplace_back(TimePart{part.use})).length += part.length;
  }
  std::ranges::stable_sort(sums, std::greater(), &TimePart::length);
  return sums;
}

Explainer::Explainer(const Shop& shop, const Plan& plan)
    : shop_(&shop),
      plan_(&plan),
      holdings_(shop, plan),
      occupancy_(shop, holdings_),
      calendars_(shop),
      tied_to_successor_(plan.size()) {
  for (const Job& job : shop.jobs) {
    OperationId last = job.first;
    for (OperationId id = job.first; id < job.end; ++id) last = plan[id].end >= plan[last].end ? id : last;
    last_of_job_.push_back(last);
  }
  for (const Operation& operation : shop.operations) {
    if (operation.max_lag == kNever) continue;
    for (const OperationId before : operation.after) tied_to_successor_[before] = true;
  }
}

OperationId Explainer::previous_in_job(OperationId id) const {
  const Operation& operation = shop_->operations[id];
  const Plan& plan = *plan_;
  OperationId previous = kNone;
  for (const OperationId before : operation.after) {
    // Facts need not keep their order.
    if (shop_->operations[before].job != operation.job || plan[before].end > plan[id].start) continue;
    if (previous == kNone || plan[before].end > plan[previous].end) previous = before;
  }
  return previous;
}

std::vector<TimePart> Explainer::preconditions(OperationId id) const {
  const Operation& operation = shop_->operations[id];
  const Job& job = shop_->jobs[operation.job];
  const Plan& plan = *plan_;
  std::vector<TimePart> list = {{.use = TimeUse::kRelease, .since = job.release}};
  const auto wait_for = [&](OperationId other) {
    list.push_back({.use = TimeUse::kOtherJob, .other = other, .since = plan[other].end});
  };
  for (const JobId before : job.after) wait_for(last_of_job_[before]);
  OperationId latest = kNone;
  for (const OperationId before : operation.after) {
    if (shop_->operations[before].job != operation.job) wait_for(before);
    if (latest == kNone || plan[before].end > plan[latest].end) latest = before;
  }
  // The one that ends last takes the blame for the whole wait.
  std::ranges::stable_sort(list.begin() + 1, list.end(), std::greater(), &TimePart::since);
  if (latest != kNone && plan[latest].end <= plan[id].start) {
    list.push_back({.use = TimeUse::kLag, .other = latest, .since = plan[latest].end + operation.min_lag});
  }
  return list;
}

JobStory Explainer::story(JobId job) {
  const Plan& plan = *plan_;
  std::vector<OperationId> chain;
  for (OperationId id = last_of_job_[job]; id != kNone; id = previous_in_job(id)) chain.push_back(id);
  JobStory story{job,
                 {std::min(shop_->jobs[job].release, plan[chain.back()].start), plan[chain.front()].end}};

  Time time = story.in_shop.start;
  for (const OperationId id : chain | std::views::reverse) {
    const Operation& operation = shop_->operations[id];
    const Slot& slot = plan[id];
    const Span wait{time, slot.start};
    const bool holds = work_of(operation, slot) > 0;
    const Timeline open = calendars_.open(holds ? std::span(slot.resources) : std::span<const ResourceId>());
    TimeLedger ledger(*shop_, slot, open, wait);
    for (const TimePart& reason : preconditions(id)) ledger.claim({wait.start, reason.since}, reason);
    if (operation.fixed_start && !operation.started()) ledger.claim(wait, {TimeUse::kPin});
    if (holds) {
      const std::vector<Obstacles> obstacles = obstacles_to(holdings_.of(id), occupancy_, wait);
      ledger.claim_downtime();
      claim_obstacles(ledger, obstacles);
      claim_useless_gaps(ledger, operation, slot, open, obstacles);
    }
    ledger.claim_open({wait.start, shop_->now}, {TimeUse::kNotStarted});
    ledger.claim_open(wait, {tied_to_successor_[id] ? TimeUse::kMaxLag : TimeUse::kIdle});

    for (const auto& parts : {ledger.parts(), parts_of_work(*shop_, operation, slot, open)}) {
      for (const TimePart& part : parts) story.parts.emplace_back(part).operation = id;
    }
    time = slot.end;
  }
  return story;
}

ResourceId Explainer::last_obstacle(OperationId id, Time ready) {
  const Slot& slot = (*plan_)[id];
  const Time last_open_tick = calendars_.open(slot.resources).latest_start(slot.start, 1);
  if (last_open_tick < ready) return kNone;
  for (const Holding& holding : holdings_.of(id)) {
    for (const Occupation& each : occupancy_.during(holding.resource, {last_open_tick, slot.start})) {
      if (each.free_units < holding.units) return holding.resource;
    }
  }
  return kNone;
}

std::vector<Bottleneck> Explainer::bottlenecks() {
  const Plan& plan = *plan_;
  std::vector<Bottleneck> list;
  for (const Load& load : resource_loads(*shop_, plan, holdings_))
    list.push_back({static_cast<ResourceId>(list.size()), load});
  for (OperationId id = 0; id < shop_->operation_count(); ++id) {
    const Operation& operation = shop_->operations[id];
    if (operation.started() || work_of(operation, plan[id]) == 0) continue;
    const Time ready = std::max(shop_->now, ready_at(preconditions(id)));
    const ResourceId resource = last_obstacle(id, ready);
    if (resource == kNone) continue;
    const Time waiting = calendars_.open(plan[id].resources).open_between(ready, plan[id].start);
    const bool late = plan[last_of_job_[operation.job]].end > shop_->jobs[operation.job].due;
    Bottleneck& entry = list[resource];
    ++entry.queued;
    entry.waiting = std::min(entry.waiting + waiting, kNever);
    if (late) entry.late_waiting = std::min(entry.late_waiting + waiting, kNever);
  }
  std::erase_if(list, [](const Bottleneck& entry) { return entry.load.busy() == 0; });
  std::ranges::stable_sort(list, std::greater(), [](const Bottleneck& entry) {
    return std::pair(entry.load.busy(), entry.waiting);
  });
  return list;
}

}  // namespace jobshop
