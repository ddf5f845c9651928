#pragma once

#include "model/calendar_cache.hpp"
#include "model/guide.hpp"
#include "repair/events/situation.hpp"

// Holds slots against needs that may have changed since they were planned.
namespace jobshop::repair {

/// Makes a slot as `PlanInForce` has them of one as a `Guide` has them. False if its resources no longer
/// serve the needs; it then keeps them all, and no duties.
bool fit_slot(const Shop& shop, CalendarCache& calendars, OperationId id, Slot& slot);

/// What a guide means for a shop as it stands. Started work still has the guide's slot.
PlanInForce fit_guide(const Shop& shop, const Guide& guide);

}  // namespace jobshop::repair
