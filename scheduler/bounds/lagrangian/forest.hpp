#pragma once

#include <cstdint>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler::lagrangian {

/// An operation that has not started, or the beginning or end of a job.
struct Step {
  OperationId operation = kNone;
  JobId ended_job = kNone;
  Time earliest = 0;                    ///< Its start, if it had the shop to itself.
  Time lag = 0;                         ///< From its end until the step that waits for it may start.
  std::vector<std::int32_t> waits_for;  ///< Earlier steps of its tree.
};

/// Each step but the last is waited for by exactly one.
using Tree = std::vector<Step>;

/// The precedences, less those that keep them from being small trees. The cheapest times of a tree can be
/// found exactly, and what is left out still counts in `Step::earliest`.
struct Forest {
  /// The shop must have a plan.
  explicit Forest(const Shop& shop);

  std::vector<Tree> trees;
  std::vector<Time> earliest_job_ends;
};

}  // namespace jobshop::scheduler::lagrangian
