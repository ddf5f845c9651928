#pragma once

#include "model/plan.hpp"
#include "scheduler/schedule/compiled_shop.hpp"

// What makes a plan's duties fit for people. None changes a measure, or makes a valid plan invalid.
namespace jobshop::scheduler {

/// A load's setup is on record with the first of its operations in the shop, whichever was timed first.
void record_setups_of_loads(const Shop& shop, Plan& plan);

/// Shares the duties out among those who are alike, by colouring intervals in order of start. People keep
/// what they had in `before`, if that is given; else they stay with their operation, and then with their
/// machine.
void name_people(const CompiledShop& compiled, Plan& plan, const Plan* before = nullptr);

/// Moves each setup that needs somebody as close to its operation as their other work allows.
void postpone_setups(const Shop& shop, Plan& plan);

}  // namespace jobshop::scheduler
