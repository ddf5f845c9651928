#pragma once

#include <vector>

#include "model/shop.hpp"

namespace jobshop::repair {

/// What a repair minimises beside its changes: the objective's first level, or the makespan in a shop that
/// has neither due dates nor an objective.
Level repair_level(const Shop& shop);

/// In floating point, since breakdowns may push a plan beyond the horizon up to which a level cannot
/// overflow.
double level_value(const Level& level, const Measures& measures);

/// By job, up to when it may end without making the level worse than it is with `ends`; kNever for no limit.
std::vector<Time> harmless_ends(const Shop& shop, const Level& level, const std::vector<Time>& ends);

}  // namespace jobshop::repair
