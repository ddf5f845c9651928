#pragma once

#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/scheduling/task.hpp"

namespace jobshop::csp {

/// At no moment do the present tasks hold more units than the capacity. It filters by timetabling: a task
/// keeps clear of the times that the compulsory parts of the others fill.
void post_cumulative(Engine& engine, std::vector<Task> tasks, Value capacity);

}  // namespace jobshop::csp
