#pragma once

#include "app/planning.hpp"

namespace jobshop::app {

/// Fills in what follows from a report's `changes` and `promised_ends`: the instructions and the lists of
/// jobs. `before` is the shop before the events, whose due dates were the ones promised.
void add_consequences(RepairReport& report, const Shop& before, const Shop& shop, const Plan& plan);

}  // namespace jobshop::app
