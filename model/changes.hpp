#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/plan.hpp"

namespace jobshop {

/// How one operation differs from the plan that was in force.
struct OperationChange {
  OperationId operation = kNone;  ///< In the repaired shop, as are the resources in `before`.
  std::optional<Slot> before;     ///< None for new work.
  bool reassigned = false;        ///< It is on another resource.
  bool resequenced = false;       ///< It is one of the fewest to take out so that the rest keep their order.
  bool restarted = false;         ///< It had begun in `before`, and was given up. The totals leave it out.
  bool restaffed = false;         ///< Other resources do its duties.
  /// It is running, and ends later than planned: `before` has the planned end.
  bool held_up = false;
};

/// The difference between the plan that was in force and its repair.
struct Changes {
  std::vector<OperationChange> operations;  ///< Only those that differ at all.
  std::int64_t changed = 0;
  std::int64_t retimed = 0;
  std::int64_t moved_day = 0;  ///< Those that start on another day of the local clock. 0 in an undated shop.
  Time total_delay = 0;
  std::int64_t planned = 0;  ///< Those that had a slot and have not started. The figures above are of these.
  std::int64_t reassigned = 0;  ///< Of `changed`, those on other resources.
  std::int64_t ends_later = 0;  ///< Running and restarted work included.
  std::int64_t held_up = 0;     ///< Running work that ends later.
  std::int64_t restarted = 0;
};

}  // namespace jobshop
