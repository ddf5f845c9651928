#pragma once

#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/scheduling/task.hpp"

namespace jobshop::csp {

/// At that moment a level rises by the amount, or falls if it is negative.
struct LevelChange {
  Point at;
  Value amount = 0;
};

/// The level starts at `initial`, and is not below 0 after the changes of any moment. Once the moments of all
/// falls are fixed, the lower bounds are a solution. The amounts must add up without overflow.
void post_reservoir(Engine& engine, Value initial, std::vector<LevelChange> changes);

}  // namespace jobshop::csp
