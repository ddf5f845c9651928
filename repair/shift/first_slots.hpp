#pragma once

#include "model/plan.hpp"
#include "repair/events/situation.hpp"

namespace jobshop::repair {

/// Whether the plan in force has a slot for it, and its pin now names another start.
bool is_moved(const Shop& shop, const PlanInForce& in_force, OperationId id);

/// Where a repair starts from: the slots of the plan in force, with resources that today's needs and pins
/// allow for all work that has not started, and moved work at its pin.
Plan first_slots(const Shop& shop, const PlanInForce& in_force);

}  // namespace jobshop::repair
