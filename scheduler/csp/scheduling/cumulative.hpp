#pragma once

#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/scheduling/task.hpp"

namespace jobshop::csp {

/// At no moment do the present tasks hold more units than the capacity. It filters by timetabling: a task
/// keeps clear of the times that the compulsory parts of the others fill.
/// The facts hold units too, but may exceed the capacity where no task is there, and may last no time.
void post_cumulative(Engine& engine, std::vector<Task> tasks, Value capacity,
                     const std::vector<Task>& facts = {});

}  // namespace jobshop::csp
