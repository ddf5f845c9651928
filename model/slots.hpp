#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/calendar_cache.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

// What a slot says, if it has a resource for each need and its duties are in order.
namespace jobshop {

inline ResourceId machine_of(const Slot& slot) {
  return slot.resources.empty() ? kNone : slot.resources.front();
}

inline std::span<const Duty> duties_for(const Slot& slot, Role role) {
  const auto first = std::ranges::find(slot.duties, role, &Duty::role);
  return {first,
          std::find_if(first, slot.duties.end(), [role](const Duty& duty) { return duty.role != role; })};
}

/// The stints that bind: all but those of started work that end by `now`.
std::span<const Duty> stints_to_come(const Shop& shop, OperationId operation, const Slot& slot);

/// What it holds from start to end: its resources, and those that its machine needs.
std::vector<ResourceId> held_throughout(const Slot& slot);

/// How many units of a resource it holds from start to end; 0 if none.
std::int32_t units_held(const Operation& operation, const Slot& slot, ResourceId resource);

/// When all that it holds from start to end are open.
CalendarId calendar_of(CalendarCache& calendars, const Slot& slot);

/// Whether it is part of a load on its machine.
bool in_load(const Shop& shop, OperationId operation, const Slot& slot);

/// The operation for which this one keeps that resource, or kNone.
OperationId kept_for(const Operation& operation, const Slot& slot, ResourceId resource);

/// When it lets go of a resource that it holds from its start.
Time free_again(const Shop& shop, const Plan& plan, OperationId operation, ResourceId resource);

/// The lots in which an operation takes parts from a predecessor; null if it waits for all of them.
const Transfer* lots_between(const Shop& shop, const Plan& plan, OperationId sender, OperationId taker);

/// How much of its work is done after a moment. What was done before `now` counts as done at any moment.
Time work_left_at(const Shop& shop, CalendarCache& calendars, OperationId operation, const Slot& slot,
                  Time moment);

}  // namespace jobshop
