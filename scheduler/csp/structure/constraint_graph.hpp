#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "scheduler/csp/problem/network.hpp"

namespace jobshop::csp {

using Scope = std::vector<VariableId>;

/// Which variables share a constraint or a term of the cost. It keeps the scopes rather than the pairs, of
/// which a large all-different has too many.
struct ConstraintGraph {
  explicit ConstraintGraph(const Network& network);

  VariableId size = 0;
  std::vector<Scope> scopes;  ///< Of two or more variables, each scope once.
  std::vector<std::vector<std::uint32_t>> scopes_of;
};

/// Each component ascending, in the order of their first variables.
std::vector<Scope> find_components(const Network& network);

/// Variables without which the graph has no cycle, chosen greedily by degree. Empty for a forest.
Scope find_cutset(const ConstraintGraph& graph);

/// The cutset, and then the other variables with each tree from its root down.
Scope cutset_then_trees(const ConstraintGraph& graph, const Scope& cutset);

}  // namespace jobshop::csp
