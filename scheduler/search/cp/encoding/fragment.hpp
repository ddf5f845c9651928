#pragma once

#include <cstdint>
#include <vector>

#include "model/plan.hpp"

namespace jobshop::scheduler::exact {

enum class Freedom : std::uint8_t {
  kFrozen,  ///< Keeps its slot. It costs no variable.
  kShifts,  ///< Keeps its resources and its place among all that are not free, but may move in time.
  kFree
};

/// The part of a plan that may change. The default is the whole shop.
struct Fragment {
  /// Valid, except that a free operation may have no slot yet, which a start of kNever says.
  const Plan* plan = nullptr;
  /// By operation. Started work is frozen whatever this says.
  std::vector<Freedom> freedom;
  /// On each resource, free operations stay behind the others that end by the window's start in the plan, and
  /// ahead of those that start from its end on. Only those in between cost Booleans. It should cover the free
  /// operations' slots.
  Span window{-kNever, kNever};
};

}  // namespace jobshop::scheduler::exact
