#pragma once

#include <vector>

#include "repair/events/replay.hpp"
#include "repair/events/situation.hpp"

// Takes the plan in force from one state of a shop to the next.
namespace jobshop::repair {

/// Past the facts. `in_force` lacks the added jobs. `after` has the jobs and operations of `before` in the
/// same order, less what was cancelled.
PlanInForce carry_past(PlanInForce in_force, const Shop& before, const std::vector<Fact>& facts,
                       const std::vector<JobId>& cancelled, const Shop& after);

/// Past edits of some jobs, which may have gained operations and changed their needs.
PlanInForce carry_edits(PlanInForce in_force, const Shop& before, const std::vector<bool>& edited_jobs,
                        const Shop& after);

}  // namespace jobshop::repair
