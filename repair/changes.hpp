#pragma once

#include "model/changes.hpp"
#include "model/shop.hpp"
#include "repair/events/situation.hpp"

namespace jobshop::repair {

/// What the floor has to do differently under `plan`.
Changes compare_plans(const Shop& shop, const PlanInForce& in_force, const Plan& plan);

}  // namespace jobshop::repair
