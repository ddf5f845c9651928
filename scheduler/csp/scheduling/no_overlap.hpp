#pragma once

#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/scheduling/precedences.hpp"
#include "scheduler/csp/scheduling/task.hpp"

// Tasks of which no two that are present may overlap. A choice of order for each pair is all it takes; the
// rules over whole sets of tasks only prune more.
namespace jobshop::csp {

/// Each literal says that both tasks are present, and in that order.
struct PairOrder {
  Literal forward;
  Literal backward;
};

/// Two tasks that must not overlap. An order that no longer fits is switched off by the precedences, so
/// detectable precedences become literals. Two tasks that are sure to be present take one Boolean.
PairOrder post_either_order(Engine& engine, Precedences& precedences, const Task& first, const Task& second);

/// A task starts no earlier than all the tasks that are known to precede it can be done, and likewise
/// backwards. `before[i * tasks.size() + j]` is the literal for "i precedes j".
void post_sequence_bounds(Engine& engine, const std::vector<Task>& tasks, const std::vector<Literal>& before);

/// Overload checking and edge finding, which also rule out optional tasks that do not fit.
void post_edge_finding(Engine& engine, const std::vector<Task>& tasks);

}  // namespace jobshop::csp
