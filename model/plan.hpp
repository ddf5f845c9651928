#pragma once

#include <vector>

#include "model/types.hpp"

namespace jobshop {

/// When and where one operation runs.
struct Slot {
  Time start = 0;
  Time end = 0;
  std::vector<ResourceId> resources;  ///< One for each of the operation's needs, in their order.

  friend bool operator==(const Slot&, const Slot&) = default;
};

/// A slot for each operation of a shop, started ones included, by OperationId.
using Plan = std::vector<Slot>;

}  // namespace jobshop
