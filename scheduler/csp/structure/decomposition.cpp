#include "scheduler/csp/structure/decomposition.hpp"

#include <algorithm>
#include <iterator>
#include <queue>
#include <ranges>
#include <utility>
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

/// The graph of the variables that are left. Eliminating one joins all of its neighbours.
class EliminationGraph {
 public:
  explicit EliminationGraph(const ConstraintGraph& graph)
      : neighbours_(graph.size), degrees_(graph.size), eliminated_(graph.size) {
    for (const Scope& scope : graph.scopes) join(scope);
    for (VariableId variable = 0; variable < graph.size; ++variable) enqueue(variable);
  }

  [[nodiscard]] bool too_large() const { return steps_ > tuning::kMostEliminationSteps; }

  /// The variable of least degree, and its neighbours.
  std::pair<VariableId, Scope> eliminate() {
    while (eliminated_[queue_.top().second] || -queue_.top().first != degrees_[queue_.top().second]) {
      queue_.pop();
    }
    const VariableId variable = queue_.top().second;
    eliminated_[variable] = true;
    Scope separator = std::move(neighbours_[variable]);
    std::erase_if(separator, [&](VariableId other) { return eliminated_[other]; });
    join(separator);
    for (const VariableId other : separator) {
      --degrees_[other];
      enqueue(other);
    }
    return {variable, std::move(separator)};
  }

 private:
  /// Among equals the last variable goes first, so that a search from the root meets them as listed.
  void enqueue(VariableId variable) { queue_.emplace(-degrees_[variable], variable); }

  void join(const Scope& clique) {
    for (const VariableId variable : clique) {
      if (too_large()) return;
      steps_ += clique.size();
      Scope& known = neighbours_[variable];
      const auto old_size = std::ssize(known);
      for (const VariableId other : clique) {
        if (other != variable && !std::binary_search(known.begin(), known.begin() + old_size, other)) {
          known.push_back(other);
        }
      }
      degrees_[variable] += std::ssize(known) - old_size;
      if (old_size > 0 && std::ssize(known) > old_size && known[old_size] < known[old_size - 1]) {
        std::ranges::inplace_merge(known, known.begin() + old_size);
        steps_ += known.size();
      }
    }
  }

  std::vector<Scope> neighbours_;  ///< Ascending. Eliminated variables stay in them.
  std::vector<std::int64_t> degrees_;
  std::vector<bool> eliminated_;
  std::priority_queue<std::pair<std::int64_t, VariableId>> queue_;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<TreeDecomposition> decompose(const ConstraintGraph& graph, std::size_t widest) {
  for (const Scope& scope : graph.scopes) {
    if (scope.size() - 1 > widest || scope.size() * scope.size() > tuning::kMostEliminationSteps) return {};
  }
  TreeDecomposition tree{.bags = std::vector<TreeDecomposition::Bag>(graph.size)};
  EliminationGraph remaining(graph);
  Scope order;
  while (order.size() < graph.size) {
    auto [variable, separator] = remaining.eliminate();
    tree.width = std::max(tree.width, separator.size());
    if (tree.width > widest || remaining.too_large()) return {};
    tree.bags[variable].separator = std::move(separator);
    order.push_back(variable);
  }
  for (const VariableId variable : std::views::reverse(order)) {
    TreeDecomposition::Bag& bag = tree.bags[variable];
    if (bag.separator.empty()) {
      tree.roots.push_back(variable);
      continue;
    }
    TreeDecomposition::Bag& parent = tree.bags[std::ranges::max(
        bag.separator, {}, [&](VariableId each) { return tree.bags[each].depth; })];
    parent.children.push_back(variable);
    bag.depth = parent.depth + 1;
  }
  return tree;
}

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
