#include "model/explain/explainer.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <utility>

#include "model/explain/resource_time.hpp"
#include "model/slots.hpp"

namespace jobshop {
namespace {

Time ready_at(const std::vector<TimePart>& preconditions) {
  return std::ranges::max(preconditions, {}, &TimePart::since).since;
}

}  // namespace

std::string_view time_use_name(TimeUse use) {
  constexpr std::array<std::string_view, static_cast<std::size_t>(TimeUse::kIdle) + 1> kNames = {
      "work",      "release",     "min_lag",   "other_job",    "held",        "setup",  "closed",
      "down",      "no_fit",      "short_gap", "turn",         "not_started", "pin",    "max_lag",
      "first_lot", "last_lot",    "material",  "kept",         "units_out",   "setter", "attendant",
      "load",      "longer_work", "min_run",   "just_in_time", "idle"};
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
      stock_(stock_changes(shop, plan)),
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

Time Explainer::hands_on(OperationId before, OperationId id) {
  const Plan& plan = *plan_;
  const Slot& sending = plan[before];
  if (sending.end <= plan[id].start || sending.start > plan[id].start) return sending.end;
  const Transfer* const transfer = lots_between(*shop_, plan, before, id);
  if (transfer == nullptr) return sending.end;
  const Operation& sender = shop_->operations[before];
  const Time rest = work_of(sender, sending) - sender.entry_for(transfer->first_lot, machine_of(sending));
  // Nobody knows when a lot was done that is done at `now`.
  Time early = std::min(std::max(sending.start, shop_->now), plan[id].start);
  for (Time late = plan[id].start; early < late;) {
    const Time middle = std::midpoint(early, late);
    if (work_left_at(*shop_, calendars_, before, sending, middle) > rest) {
      early = middle + 1;
    } else {
      late = middle;
    }
  }
  return early;
}

OperationId Explainer::previous_in_job(OperationId id) {
  const Operation& operation = shop_->operations[id];
  OperationId previous = kNone;
  Time latest = -kNever;
  for (const OperationId before : operation.after) {
    const Time moment = hands_on(before, id);
    // Facts need not keep their order.
    if (shop_->operations[before].job != operation.job || moment > (*plan_)[id].start || moment <= latest)
      continue;
    previous = before;
    latest = moment;
  }
  return previous;
}

std::vector<TimePart> Explainer::preconditions(OperationId id) {
  const Operation& operation = shop_->operations[id];
  const Job& job = shop_->jobs[operation.job];
  const Plan& plan = *plan_;
  std::vector<TimePart> list = {{.use = TimeUse::kRelease, .since = job.release}};
  const auto wait_for = [&](OperationId other) {
    list.push_back({.use = TimeUse::kOtherJob, .other = other, .since = plan[other].end});
  };
  for (const JobId before : job.after) wait_for(last_of_job_[before]);
  TimePart lag{.use = TimeUse::kLag, .since = -kNever};
  for (const OperationId before : operation.after) {
    if (shop_->operations[before].job != operation.job) wait_for(before);
    if (const Time moment = hands_on(before, id); moment > lag.since)
      lag = {.use = lag.use, .other = before, .since = moment};
  }
  // The one that ends last takes the blame for the whole wait.
  std::ranges::stable_sort(list.begin() + 1, list.end(), std::greater(), &TimePart::since);
  if (lag.other != kNone && lag.since <= plan[id].start) list.emplace_back(lag).since += operation.min_lag;
  for (const Transfer& transfer : operation.details->transfers) {
    const Slot& slot = plan[id];
    if (operation.started() || plan[transfer.from].end <= slot.start) continue;
    // The work before its last lot must last until that is there.
    const Time ahead = work_of(operation, slot) - operation.entry_for(transfer.last_lot, machine_of(slot));
    const Time start =
        calendars_.timeline(calendar_of(calendars_, slot))
            .latest_start(plan[transfer.from].end + operation.min_lag, std::max<Time>(0, ahead));
    list.push_back({.use = TimeUse::kLastLot, .other = transfer.from, .since = std::min(start, slot.start)});
  }
  return list;
}

std::vector<TimePart> Explainer::shortages(OperationId id, Time from) const {
  std::vector<TimePart> list;
  for (const MaterialAmount& use : shop_->operations[id].details->uses) {
    const std::vector<StockChange>& changes = stock_[use.material];
    // To start before the last moment at which the stock is too low would leave other work short.
    Time until = (*plan_)[id].start;
    while (until > std::max(from, shop_->now)) {
      const auto next = std::ranges::lower_bound(changes, until, {}, &StockChange::at);
      const Amount level = next == changes.begin() ? shop_->materials[use.material].stock : (next - 1)->level;
      if (level < use.amount) {
        list.push_back({.use = TimeUse::kMaterial,
                        .since = until,
                        .shortage = {use.material, use.amount - level, until}});
      }
      if (level < use.amount || next == changes.begin()) break;
      until = (next - 1)->at;
    }
  }
  std::ranges::stable_sort(list, std::greater(), &TimePart::since);
  return list;
}

TimePart Explainer::load_filled(OperationId id, Time from) {
  const Slot& slot = (*plan_)[id];
  TimePart last{.use = TimeUse::kLoad, .resources = slot.resources, .since = from};
  for (const Holding& other : std::ranges::equal_range(holdings_.on(machine_of(slot)), slot.start, {},
                                                       [](const Holding& each) { return each.span.start; })) {
    if (other.operation == id || other.role != Role::kWork || other.work == 0) continue;
    Time ready = ready_at(preconditions(other.operation));
    for (const TimePart& shortage : shortages(other.operation, from)) ready = std::max(ready, shortage.since);
    if (ready <= last.since) continue;
    last.other = other.operation;
    last.since = ready;
  }
  return last;
}

std::vector<TimePart> Explainer::parts_of_wait(OperationId id, Time from) {
  const Operation& operation = shop_->operations[id];
  const Slot& slot = (*plan_)[id];
  const Span wait{from, slot.start};
  TimeLedger ledger(*shop_, slot, open_for(id), wait);
  for (const auto& reasons : {preconditions(id), shortages(id, from)}) {
    for (const TimePart& reason : reasons) ledger.claim({from, reason.since}, reason);
  }
  if (operation.fixed_start && !operation.started()) ledger.claim(wait, {TimeUse::kPin});
  if (work_of(operation, slot) > 0) {
    const ResourceWait resources(*shop_, occupancy_, id, slot, holdings_.of(id), wait);
    resources.claim_obstacles(ledger);
    if (in_load(*shop_, id, slot) && !operation.started()) {
      const TimePart filled = load_filled(id, from);
      ledger.claim_open({from, filled.since}, filled);
    }
    resources.claim_useless_gaps(ledger, calendars_);
  }
  ledger.claim_open({from, shop_->now}, {TimeUse::kNotStarted});
  const TimeUse unforced = shop_->features().has_any(kJustInTime) ? TimeUse::kNotTooEarly : TimeUse::kIdle;
  ledger.claim_open(wait, {tied_to_successor_[id] ? TimeUse::kMaxLag : unforced});
  return ledger.parts();
}

Timeline Explainer::open_for(OperationId id) {
  const Slot& slot = (*plan_)[id];
  return work_of(shop_->operations[id], slot) > 0 ? calendars_.timeline(calendar_of(calendars_, slot))
                                                  : Timeline();
}

JobStory Explainer::story(JobId job) {
  const Plan& plan = *plan_;
  std::vector<OperationId> chain;
  for (OperationId id = last_of_job_[job]; id != kNone; id = previous_in_job(id)) chain.push_back(id);
  JobStory story{job,
                 {std::min(shop_->jobs[job].release, plan[chain.back()].start), plan[chain.front()].end}};

  Time time = story.in_shop.start;
  for (std::size_t place = chain.size(); place-- > 0;) {
    const OperationId id = chain[place];
    const Slot& slot = plan[id];
    const Time until = place == 0 ? slot.end : hands_on(id, chain[place - 1]);
    const TimeUse use = until < slot.end ? TimeUse::kFirstLot : TimeUse::kWork;
    for (const auto& parts :
         {parts_of_wait(id, time), parts_of_work(*shop_, id, slot, open_for(id), until, use)}) {
      for (const TimePart& part : parts) story.parts.emplace_back(part).operation = id;
    }
    time = until;
  }
  return story;
}

ResourceId Explainer::last_obstacle(OperationId id, Time ready) {
  const Slot& slot = (*plan_)[id];
  const Timeline open = open_for(id);
  const auto was_taken = [&](ResourceId resource, std::int32_t units, Time start) {
    const Time last_open_tick = open.latest_start(start, 1);
    return last_open_tick >= ready &&
           std::ranges::any_of(occupancy_.during(resource, {last_open_tick, start}),
                               [units](const Occupation& each) { return each.free_units < units; });
  };
  for (const Duty& setter : duties_for(slot, Role::kSetup)) {
    if (was_taken(setter.resource, setter.units, setter.span.start)) return setter.resource;
  }
  for (const Holding& holding : holdings_.of(id)) {
    if (was_taken(holding.resource, holding.units, slot.start)) return holding.resource;
  }
  const std::span<const Duty> stints = duties_for(slot, Role::kAttend);
  if (stints.empty() || !was_taken(stints.front().resource, stints.front().units, slot.start)) return kNone;
  return stints.front().resource;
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
    const Time waiting = open_for(id).open_between(ready, plan[id].start);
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
