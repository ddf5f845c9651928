#pragma once

#include <cstdint>
#include <vector>

#include "model/objective.hpp"
#include "model/types.hpp"
#include "scheduler/csp/scheduling/task.hpp"

namespace jobshop::scheduler::exact {

/// An operation that may hold a resource. It does if the task is present.
struct Holder {
  OperationId operation = kNone;
  csp::Task task;
};

/// If the literal holds, both operations hold the resource and `first` ends before `second` starts.
struct Order {
  csp::Literal literal;
  OperationId first = kNone;
  OperationId second = kNone;
  ResourceId resource = kNone;
};

/// What stands for a shop in the engine. Once every pick and order is decided and every pooled start fixed,
/// the lower bounds are a plan. So are they once every pick and every start is fixed.
struct Variables {
  std::vector<csp::Point> starts;  ///< By operation; constants for frozen ones.
  std::vector<csp::Point> ends;
  std::vector<csp::Point> job_ends;
  /// By operation, need and option: whether that option is taken. Empty for an operation that is not free.
  std::vector<std::vector<std::vector<csp::Literal>>> picks;
  std::vector<std::vector<Holder>> holders;  ///< By resource: the free operations only.
  std::vector<Order> orders;
  std::vector<OperationId> pooled;  ///< Operations that compete for a pool; some more than once.
  std::vector<csp::Point> levels;   ///< Each is at least the value of that level of the objective.
};

}  // namespace jobshop::scheduler::exact
