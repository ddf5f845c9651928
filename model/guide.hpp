#pragma once

#include <string>
#include <vector>

#include "model/plan.hpp"

namespace jobshop {

/// What an earlier plan says about a shop that may have changed since, matched by job and operation. Nothing
/// in it need keep the shop's rules.
struct Guide {
  /// By OperationId. The start is kNever where the plan lacks the operation, and an end where it states none.
  /// Resources are in no order, and those that are gone are left out.
  Plan slots;
  std::vector<bool> lost_resources;    ///< By OperationId: it held one that is gone.
  std::vector<std::string> gone_jobs;  ///< Those that only the plan has.
  /// By JobId, the last end of its operations that only the plan has. Empty, or -kNever, if there are none.
  std::vector<Time> ends_of_gone_work{};

  [[nodiscard]] bool has(OperationId id) const {
    return static_cast<std::size_t>(id) < slots.size() && slots[id].start != kNever;
  }
};

}  // namespace jobshop
