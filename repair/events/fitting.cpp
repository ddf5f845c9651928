#include "repair/events/fitting.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "model/need_matching.hpp"
#include "model/slots.hpp"
#include "repair/events/news.hpp"

namespace jobshop::repair {
namespace {

bool all_served(const std::vector<ResourceId>& served) { return std::ranges::count(served, kNone) == 0; }

/// The operation's own needs decide. What its machine needs is kept only if all of that is there too.
bool fit_resources(const Operation& operation, Slot& slot) {
  if (Slot exact{.resources = slot.resources}; match_needs(operation, exact)) {
    slot.resources = std::move(exact.resources);
    slot.duties = std::move(exact.duties);
    return true;
  }
  std::vector<ResourceId> served = serve_needs(operation.needs, slot.resources);
  if (!all_served(served)) return false;
  std::vector<ResourceId> others = std::exchange(slot.resources, std::move(served));
  std::erase_if(others, [&](ResourceId id) { return std::ranges::count(slot.resources, id) > 0; });
  const std::vector<Need>& added = operation.on(machine_of(slot)).needs;
  if (served = serve_needs(added, others); all_served(served))
    add_duties(slot.duties, served, added, Role::kWork, {});
  return true;
}

/// All that the setup needs, or none.
std::vector<Duty> fitting_setters(const Shop& shop, const Slot& slot, const std::vector<Duty>& named) {
  std::vector<Duty> setters;
  for (const ResourceId resource : held_throughout(slot)) {
    const std::optional<Setups>& setups = shop.resources[resource].setups;
    if (!setups || setups->needs.empty()) continue;
    std::vector<ResourceId> people;
    Span span;
    for (const Duty& duty : named) {
      if (duty.role != Role::kSetup || duty.resource == resource) continue;
      people.push_back(duty.resource);
      span = {duty.span.start, std::min(duty.span.end, slot.start)};
    }
    if (people = serve_needs(setups->needs, people); all_served(people) && span.start < span.end)
      add_duties(setters, people, setups->needs, Role::kSetup, span);
    break;
  }
  return setters;
}

/// Calendars say nothing about the time before the shop's start, and what has closed for good since was open.
Time likely_end(const Timeline& open, Time since, Time work) {
  const Time end = since < 0 ? kNever : open.finish(since, work);
  return end < kNever ? end : since + work;
}

/// Adds the stints that its attendance allows, and gives the end that they lead to.
Time add_fitting_stints(CalendarCache& calendars, const Operation& operation, Slot& slot,
                        const std::vector<Duty>& named) {
  const std::optional<Attendance>& attendance = operation.on(machine_of(slot)).attendance;
  const CalendarId held = calendar_of(calendars, slot);
  Time left = operation.work_on(machine_of(slot));
  Time since = slot.start;
  for (Duty stint : named) {
    if (!attendance || stint.role != Role::kAttend || stint.span.start < since ||
        std::ranges::count(attendance->need.options, stint.resource) == 0)
      continue;
    const Timeline open = calendars.timeline(calendars.with(held, stint.resource));
    const Time from = stint.span.start;
    if (stint.span.end == kNever) {
      stint.span.end = attendance->hands_over() ? std::min(open.stretch_from(from).end, from + left)
                                                : likely_end(open, from, std::min(left, attendance->length));
    }
    if (stint.span.end <= from) continue;
    stint.units = attendance->need.units;
    slot.duties.push_back(stint);
    since = stint.span.end;
    left -= std::min(left, attendance->hands_over() ? since - from : attendance->length);
    if (!attendance->hands_over()) break;
  }
  return slot.end < kNever ? slot.end : likely_end(calendars.timeline(held), since, left);
}

/// A load lasts as long as its longest work, which a guide without ends does not say.
void end_loads_together(const Shop& shop, const Guide& guide, Plan& slots) {
  for (const auto& [load, members] : planned_loads(shop, slots)) {
    Time end = load.second;
    for (const OperationId id : members) end = std::max(end, slots[id].end);
    for (const OperationId id : members) {
      if (guide.has(id) && guide.slots[id].end == kNever) slots[id].end = end;
    }
  }
}

std::vector<Time> promised_job_ends(const Shop& shop, const Guide& guide, const std::vector<Time>& ends) {
  std::vector<Time> promised = guide.ends_of_gone_work;
  promised.resize(shop.jobs.size(), -kNever);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    Time& end = promised[shop.operations[id].job];
    if (ends[id] < kNever) end = std::max(end, ends[id]);
  }
  std::ranges::replace(promised, -kNever, kNever);
  return promised;
}

}  // namespace

bool fit_slot(const Shop& shop, CalendarCache& calendars, OperationId id, Slot& slot) {
  const Operation& operation = shop.operations[id];
  std::vector<Duty> named = std::exchange(slot.duties, {});
  if (slot.end < slot.start) slot.end = kNever;
  if (!fit_resources(operation, slot)) {
    if (slot.end == kNever)
      slot.end =
          likely_end(calendars.open(slot.resources), slot.start, expected_work(operation, slot.resources));
    return false;
  }
  std::ranges::stable_sort(named, {}, &Duty::span);
  slot.end = add_fitting_stints(calendars, operation, slot, named);
  for (Duty& duty : slot.duties) {
    if (duty.role == Role::kWork) duty.span = {slot.start, slot.end};
  }
  if (named.empty()) return true;
  const std::vector<Duty> setters = fitting_setters(shop, slot, named);
  slot.duties.insert(slot.duties.begin(), setters.begin(), setters.end());
  return true;
}

PlanInForce fit_guide(const Shop& shop, const Guide& guide) {
  CalendarCache calendars(shop);
  PlanInForce in_force{.slots = Plan(shop.operations.size()),
                       .standing = std::vector(shop.operations.size(), Standing::kNew)};
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    Standing& standing = in_force.standing[id];
    if (guide.has(id)) {
      Slot& slot = in_force.slots[id] = guide.slots[id];
      standing = fit_slot(shop, calendars, id, slot) ? Standing::kPlanned : Standing::kDisplaced;
    }
    if (shop.operations[id].started()) standing = Standing::kStarted;
  }
  end_loads_together(shop, guide, in_force.slots);
  for (OperationId id = 0; id < shop.operation_count(); ++id)
    in_force.planned_ends.push_back(guide.has(id) ? in_force.slots[id].end : kNever);
  in_force.job_ends = promised_job_ends(shop, guide, in_force.planned_ends);
  return in_force;
}

}  // namespace jobshop::repair
