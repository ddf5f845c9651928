#pragma once

#include <optional>

#include "scheduler/csp/encoding/encoding.hpp"
#include "scheduler/csp/methods/run.hpp"
#include "scheduler/csp/structure/decomposition.hpp"

namespace jobshop::csp {

/// Searches down a tree decomposition. It solves the subtrees below a bag apart, and each only once for each
/// assignment of its separator, so the work is exponential only in the width. None if what it remembers would
/// not fit in memory.
std::optional<Finding> solve_by_subtrees(const Network& network, const TreeDecomposition& tree, Style style,
                                         Goal goal, Run& run);

/// The assignments of all bags together: a bound on that work.
double bag_assignments(const Network& network, const TreeDecomposition& tree);

}  // namespace jobshop::csp
