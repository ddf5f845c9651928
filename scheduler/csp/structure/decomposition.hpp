#pragma once

#include <cstddef>
#include <vector>

#include "scheduler/csp/structure/constraint_graph.hpp"

namespace jobshop::csp {

/// A tree decomposition with a bag for each variable: the variable and its separator. Once the separator
/// has values, the variables at and below the bag are independent of all others.
struct TreeDecomposition {
  struct Bag {
    Scope separator;  ///< All of them lie on the way to the root.
    Scope children;
    std::size_t depth = 0;
  };

  std::vector<Bag> bags;
  Scope roots;
  std::size_t width = 0;
};

/// By eliminating the variable of least degree, again and again. None if the width would exceed
/// `widest`, or the bags would not fit in memory.
std::optional<TreeDecomposition> decompose(const ConstraintGraph& graph, std::size_t widest);

}  // namespace jobshop::csp
