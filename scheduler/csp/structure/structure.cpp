#include "scheduler/csp/structure/decomposition.hpp"

namespace jobshop::csp {

Structure structure(const Problem& problem) {
  const Network& network = network_of(problem);
  const auto variables = [](const Scope& scope) { return std::vector<Variable>(scope.begin(), scope.end()); };
  const ConstraintGraph graph(network);
  Structure result{.cutset = variables(find_cutset(graph))};
  for (const Scope& scope : graph.scopes) result.scopes.push_back(variables(scope));
  std::size_t largest_component = 1;
  for (const Scope& component : find_components(network)) {
    result.components.push_back(variables(component));
    largest_component = std::max(largest_component, component.size());
  }
  // A bag for each component is a decomposition too.
  const std::optional<TreeDecomposition> tree = decompose(graph, network.size());
  result.width = tree ? tree->width : largest_component - 1;
  return result;
}

}  // namespace jobshop::csp
