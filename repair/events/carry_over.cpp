#include "repair/events/carry_over.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "model/slots.hpp"
#include "repair/events/fitting.hpp"

namespace jobshop::repair {
namespace {

/// The slots with the resource ids of `to`. Where resources are only named, their order can change with a
/// fact.
void translate_resources(Plan& slots, const Shop& from, const Shop& to) {
  if (std::ranges::equal(from.resources, to.resources, {}, &Resource::id, &Resource::id)) return;
  std::vector<ResourceId> ids;
  ids.reserve(from.resources.size());
  for (const Resource& resource : from.resources) {
    ids.push_back(static_cast<ResourceId>(std::ranges::find(to.resources, resource.id, &Resource::id) -
                                          to.resources.begin()));
  }
  for (Slot& slot : slots) {
    for (ResourceId& resource : slot.resources) resource = ids[resource];
    for (Duty& duty : slot.duties) duty.resource = ids[duty.resource];
  }
}

/// Its real slot and, where it must still be attended, the stints and the end that were planned.
Slot slot_of_started(const Shop& shop, const Operation& operation, const Slot& planned) {
  Slot slot = slot_of_fact(operation);
  if (operation.work_to_attend(kNone) == 0 || machine_of(planned) != machine_of(slot)) return slot;
  for (Duty stint : duties_for(planned, Role::kAttend)) {
    if (stint.span.end <= shop.now) continue;
    stint.span.start = std::max(stint.span.start, shop.now);
    slot.duties.push_back(stint);
    slot.end = std::max(operation.fixed_end, planned.end);
  }
  return slot;
}

/// Leaves of a setup with setters what lies ahead.
void cut_setup_to_now(const Shop& shop, Slot& slot) {
  std::erase_if(slot.duties,
                [&](const Duty& duty) { return duty.role == Role::kSetup && duty.span.end <= shop.now; });
  const std::span<const Duty> setters = duties_for(slot, Role::kSetup);
  if (setters.empty() || setters.front().span.start >= shop.now) return;
  std::vector<Timeline> held;
  for (const Duty& setter : setters) held.push_back(shop.resources[setter.resource].open);
  for (const ResourceId resource : held_throughout(slot)) {
    if (!setters_on(shop, slot, resource).empty()) held.push_back(shop.resources[resource].open);
  }
  const Time resumes = Timeline::walking_together(std::move(held)).next_open(shop.now);
  for (Duty& duty : slot.duties) {
    if (duty.role == Role::kSetup) duty.span.start = resumes < duty.span.end ? resumes : shop.now;
  }
}

/// A fact lists what its machine needs among its resources. Work that is to be done again has that as duties.
void part_machine_needs(const Operation& operation, Slot& slot) {
  const ResourceId machine = machine_of(slot);
  if (operation.details->machines.empty() || slot.resources.size() <= operation.needs.size() ||
      operation.needs.empty() || std::ranges::count(operation.needs.front().options, machine) == 0)
    return;
  auto next = slot.duties.begin();
  for (const Need& need : operation.on(machine).needs) {
    const auto others = slot.resources | std::views::drop(1) | std::views::reverse;
    const auto held = std::ranges::find_first_of(others, need.options);
    if (held == others.end()) continue;
    next = slot.duties.insert(next, {*held, Role::kWork, need.units, {slot.start, slot.end}}) + 1;
    slot.resources.erase(held.base() - 1);
  }
}

void fit_slots_to(const Shop& after, PlanInForce& in_force) {
  for (OperationId id = 0; id < after.operation_count(); ++id) {
    const Operation& operation = after.operations[id];
    Slot& slot = in_force.slots[id];
    // Begun work that waited for its machine goes on by itself once that is free.
    if (operation.started()) {
      in_force.standing[id] = Standing::kStarted;
      slot = slot_of_started(after, operation, slot);
    } else if (in_force.planned(id)) {
      cut_setup_to_now(after, slot);
    } else if (in_force.standing[id] == Standing::kRestarted) {
      part_machine_needs(operation, slot);
    }
  }
}

void carry_operation(PlanInForce& from, OperationId id, PlanInForce& to) {
  to.slots.push_back(std::move(from.slots[id]));
  to.standing.push_back(from.standing[id]);
  to.planned_ends.push_back(from.planned_ends[id]);
}

void add_new_operations(PlanInForce& in_force, std::size_t all) {
  in_force.slots.resize(all);
  in_force.standing.resize(all, Standing::kNew);
  in_force.planned_ends.resize(all, kNever);
}

}  // namespace

PlanInForce carry_past(PlanInForce in_force, const Shop& before, const std::vector<Fact>& facts,
                       const std::vector<JobId>& cancelled, const Shop& after) {
  add_new_operations(in_force, before.operations.size());
  in_force.job_ends.resize(before.jobs.size(), kNever);
  std::vector<bool> is_cancelled(before.jobs.size());
  for (const JobId job : cancelled) is_cancelled[job] = true;
  PlanInForce result;
  for (JobId job = 0; job < before.job_count(); ++job) {
    const std::size_t kept = result.slots.size();
    for (OperationId id = before.jobs[job].first; id < before.jobs[job].end; ++id) {
      if (is_cancelled[job] && facts[id].progress == Progress::kNotStarted) continue;
      carry_operation(in_force, id, result);
      if (!facts[id].given_up) continue;
      result.standing.back() = Standing::kRestarted;
      result.slots.back() = facts[id].slot;
    }
    if (result.slots.size() > kept)
      result.job_ends.push_back(is_cancelled[job] ? kNever : in_force.job_ends[job]);
  }
  translate_resources(result.slots, before, after);
  fit_slots_to(after, result);
  return result;
}

PlanInForce carry_edits(PlanInForce in_force, const Shop& before, const std::vector<bool>& edited_jobs,
                        const Shop& after) {
  translate_resources(in_force.slots, before, after);
  CalendarCache calendars(after);
  PlanInForce result{.job_ends = std::move(in_force.job_ends)};
  OperationId old = 0;
  for (OperationId id = 0; id < after.operation_count(); ++id) {
    const Operation& operation = after.operations[id];
    if (old == before.jobs[operation.job].end || before.operations[old].id != operation.id) {
      add_new_operations(result, result.slots.size() + 1);
      continue;
    }
    carry_operation(in_force, old++, result);
    Standing& standing = result.standing.back();
    if (!edited_jobs[operation.job] || standing == Standing::kNew || standing == Standing::kStarted) continue;
    Slot& slot = result.slots.back();
    slot.resources = held_throughout(slot);
    const bool fits = fit_slot(after, calendars, id, slot);
    if (standing != Standing::kRestarted) standing = fits ? Standing::kPlanned : Standing::kDisplaced;
  }
  fit_slots_to(after, result);
  return result;
}

}  // namespace jobshop::repair
