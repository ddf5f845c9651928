#pragma once

#include <optional>

#include "repair/events/situation.hpp"
#include "scheduler/csp/budget.hpp"
#include "scheduler/schedule/builder.hpp"

// Both give none if some work can never end, or if the budget ends first.
namespace jobshop::repair {

/// Completes a schedule in which all but the new work is timed: each new operation takes the first gap in
/// which it delays nobody.
std::optional<Plan> fill_gaps(const Shop& shop, const PlanInForce& in_force,
                              scheduler::ScheduleBuilder builder);

/// The opposite of shifting: an operation that would end more than `tolerance` late gives up its place, and
/// looks for a gap like new work. A few jobs bear the whole delay, and the rest of the plan stays as it is.
std::optional<Plan> step_aside(const scheduler::CompiledShop& compiled, const PlanInForce& in_force,
                               Time tolerance, csp::Budget& budget);

}  // namespace jobshop::repair
