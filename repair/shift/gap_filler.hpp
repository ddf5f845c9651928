#pragma once

#include <optional>
#include <vector>

#include "repair/events/situation.hpp"
#include "scheduler/csp/budget.hpp"
#include "scheduler/schedule/builder.hpp"

// Both give none if some work can never end, or if the budget ends first.
namespace jobshop::repair {

/// Completes a schedule in which the work that `is_timed` is: each other operation takes the first gap in
/// which it delays nobody.
std::optional<Plan> fill_gaps(const Shop& shop, const PlanInForce& in_force,
                              const std::vector<bool>& is_timed, scheduler::ScheduleBuilder builder);

/// The opposite of shifting: an operation that would end later than its `tolerance` allows gives up its place
/// in `slots`, and looks for a gap like new work. A few jobs bear the whole delay, and the rest of the plan
/// stays as it is. With kNever it keeps its place, and others make way. Where several wait for one gap, the
/// lowest `rank` gets it. All three are by operation.
std::optional<Plan> step_aside(const scheduler::CompiledShop& compiled, const PlanInForce& in_force,
                               const Plan& slots, const std::vector<Time>& tolerance,
                               const std::vector<double>& rank, csp::Budget& budget);

}  // namespace jobshop::repair
