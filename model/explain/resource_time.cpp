#include "model/explain/resource_time.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "model/measures.hpp"
#include "model/slots.hpp"

namespace jobshop {
namespace {

std::int32_t units_out_at(const Resource& resource, Time time) {
  const auto outage =
      std::ranges::upper_bound(resource.outages, time, {}, [](const Outage& each) { return each.span.end; });
  return outage != resource.outages.end() && outage->span.start <= time ? outage->units : 0;
}

/// Claims the pauses of attended work that its attendants cause.
void claim_unattended(TimeLedger& ledger, const Shop& shop, OperationId id, const Slot& slot) {
  const Operation& operation = shop.operations[id];
  Time since = operation.started() ? std::max(slot.start, shop.now) : slot.start;
  const std::optional<Attendance>& attendance = operation.on(machine_of(slot)).attendance;
  if (!attendance) return;
  const std::vector<ResourceId>& people = attendance->need.options;
  for (const Duty& stint : duties_for(slot, Role::kAttend)) {
    ledger.claim_absence({since, stint.span.start}, people, {TimeUse::kClosed, people});
    ledger.claim_open({since, stint.span.start}, {TimeUse::kAttendant, {stint.resource}});
    ledger.claim_absence(stint.span, {&stint.resource, 1}, {TimeUse::kClosed, {stint.resource}});
    since = stint.span.end;
  }
}

}  // namespace

ResourceWait::ResourceWait(const Shop& shop, const Occupancy& occupancy, OperationId id, const Slot& slot,
                           std::span<const Holding> held, Span wait)
    : shop_(&shop), id_(id), slot_(&slot), wait_(wait) {
  const auto add = [&](std::vector<Obstacles>& all, Obstacles obstacles, Time until) {
    for (const Occupation& each : occupancy.during(obstacles.resource, {wait.start, until})) {
      const bool kept_for_it =
          each.role == Role::kKeep && shop.operations[each.operation].details->keeps_until == id;
      if (each.free_units < obstacles.units && !kept_for_it) obstacles.list.push_back(each);
    }
    if (!obstacles.list.empty()) all.push_back(std::move(obstacles));
  };
  for (const Holding& holding : held) add(to_work_, {holding.resource, holding.units}, wait.end);
  if (const auto stints = duties_for(slot, Role::kAttend); !stints.empty()) {
    add(to_work_, {stints.front().resource, stints.front().units}, wait.end);
  }
  for (const Duty& setter : duties_for(slot, Role::kSetup)) {
    add(to_setup_, {setter.resource, setter.units}, std::max(wait.start, setter.span.start));
  }
  std::ranges::stable_sort(to_work_, std::greater(),
                           [](const Obstacles& each) { return each.list.back().span.end; });
}

TimePart ResourceWait::reason_for(const Obstacles& obstacles, const Occupation& occupation) const {
  const Resource& resource = shop_->resources[obstacles.resource];
  if (occupation.operation == kNone ||
      occupation.free_units + units_out_at(resource, occupation.span.start) >= obstacles.units) {
    return {TimeUse::kUnitsOut, {obstacles.resource}};
  }
  // Somebody who sets a machine up is merely busy.
  const TimeUse use = occupation.role == Role::kSetup && resource.setups ? TimeUse::kSetup
                      : occupation.role == Role::kKeep                   ? TimeUse::kKept
                                                                         : TimeUse::kHeld;
  return {use, {obstacles.resource}, occupation.operation};
}

void ResourceWait::claim_obstacles(TimeLedger& ledger) const {
  ledger.claim_downtime();
  const std::optional<Attendance>& attendance = shop_->operations[id_].on(machine_of(*slot_)).attendance;
  const std::span<const Duty> stints = duties_for(*slot_, Role::kAttend);
  if (attendance && !stints.empty()) {
    ledger.claim_absence(wait_, attendance->need.options, {TimeUse::kClosed, attendance->need.options});
  }
  for (const Obstacles& obstacles : to_work_) {
    for (const Occupation& each : obstacles.list) ledger.claim_open(each.span, reason_for(obstacles, each));
  }
  for (const Duty& setter : duties_for(*slot_, Role::kSetup)) {
    const TimePart reason{TimeUse::kSetter, {setter.resource}};
    ledger.claim_absence({wait_.start, setter.span.start}, {&setter.resource, 1}, reason);
  }
  for (const Obstacles& obstacles : to_setup_) {
    for (const Occupation& each : obstacles.list) {
      ledger.claim_open(each.span, {TimeUse::kSetter, {obstacles.resource}});
    }
  }
  if (stints.empty()) return;
  ledger.claim_absence(wait_, {&stints.front().resource, 1},
                       {TimeUse::kAttendant, {stints.front().resource}});
}

void ResourceWait::claim_useless_gaps(TimeLedger& ledger, CalendarCache& calendars) const {
  const Operation& operation = shop_->operations[id_];
  const Time work = work_of(operation, *slot_);
  const bool pausable = operation.pausable && !in_load(*shop_, id_, *slot_);
  const Timeline& open = ledger.open();
  // Who attends it counts towards the first run, as long as nobody takes over.
  const std::span<const Duty> stints = duties_for(*slot_, Role::kAttend);
  const Time first_run = std::min(work, shop_->min_run);
  Timeline attended = open;
  if (!stints.empty() && first_run > 0 && stints.front().span.end - slot_->start >= first_run) {
    attended = calendars.timeline(calendars.with(calendar_of(calendars, *slot_), stints.front().resource));
  }
  for (const Span& gap : ledger.unclaimed()) {
    const Time start = pausable ? attended.next_fit(gap.start, first_run) : open.next_fit(gap.start, work);
    ledger.claim_open({gap.start, std::min(start, gap.end)}, {pausable ? TimeUse::kMinRun : TimeUse::kNoFit});
    const Time end = open.finish(start, work);
    const bool in_the_way = std::ranges::any_of(to_work_, [&](const Obstacles& obstacles) {
      const auto next = std::ranges::upper_bound(obstacles.list, start, {},
                                                 [](const Occupation& each) { return each.span.end; });
      return next != obstacles.list.end() && next->span.start < end;
    });
    if (in_the_way) ledger.claim_open(gap, {TimeUse::kShortGap});
    if (!to_work_.empty() && to_work_.front().list.back().span.end > gap.end)
      ledger.claim_open(gap, {TimeUse::kTurn});
  }
}

std::vector<TimePart> parts_of_work(const Shop& shop, OperationId id, const Slot& slot, const Timeline& open,
                                    Time until, TimeUse use) {
  const Operation& operation = shop.operations[id];
  const Span whole{slot.start, until};
  const TimePart work{use, held_throughout(slot)};
  const Time length = work_of(operation, slot);
  TimeLedger ledger(shop, slot, open, whole);
  // Finished work may have been done in what the calendar calls closed time.
  if (operation.progress == Progress::kDone && slot.end - slot.start <= length) ledger.claim(whole, work);
  ledger.claim_downtime();
  if (!operation.started() && in_load(shop, id, slot)) {
    ledger.claim({slot.start + length, until}, {TimeUse::kLongerWork, work.resources});
  }
  claim_unattended(ledger, shop, id, slot);
  ledger.claim_open(whole, work);
  std::vector<TimePart> parts = ledger.parts();
  for (TimePart& part : parts) part.is_pause = part.use != use;
  if (parts.empty()) parts.emplace_back(work).since = slot.start;
  return parts;
}

}  // namespace jobshop
