#include "scheduler/csp/structure/constraint_graph.hpp"

// It must come first: the sparse graph's header hides the `get` that it calls.
#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <numeric>

#include "scheduler/csp/problem/evaluate.hpp"

namespace jobshop::csp {
namespace {

using DisjointSets = boost::disjoint_sets_with_storage<>;

template <class Visit>
void for_each_expression(const Network& network, Visit visit) {
  for (const Constraint& constraint : network.constraints) visit(constraint.condition);
  for (const Expression& term : network.costs) visit(term);
}

/// A vertex for each variable, then one for each scope, joined to its variables.
using IncidenceGraph = boost::compressed_sparse_row_graph<>;

class VariableCollector : public boost::default_bfs_visitor {
 public:
  VariableCollector(VariableId variables, Scope& order) : variables_(variables), order_(&order) {}

  void discover_vertex(std::size_t vertex, const IncidenceGraph& /*graph*/) const {
    if (vertex < variables_) order_->push_back(static_cast<VariableId>(vertex));
  }

 private:
  VariableId variables_;
  Scope* order_;
};

}  // namespace

ConstraintGraph::ConstraintGraph(const Network& network) : size(network.size()), scopes_of(size) {
  for_each_expression(network, [&](const Expression& expression) {
    if (Scope scope = scope_of(expression); scope.size() > 1) scopes.push_back(std::move(scope));
  });
  std::ranges::sort(scopes);
  scopes.erase(std::ranges::unique(scopes).begin(), scopes.end());
  for (std::uint32_t i = 0; i < scopes.size(); ++i) {
    for (const VariableId variable : scopes[i]) scopes_of[variable].push_back(i);
  }
}

std::vector<Scope> find_components(const Network& network) {
  DisjointSets sets(network.size());
  for_each_expression(network, [&](const Expression& expression) {
    std::optional<VariableId> first;
    for_each_variable(expression, [&](VariableId variable) {
      if (!first) first = variable;
      sets.union_set(std::size_t{*first}, std::size_t{variable});
    });
  });
  std::vector<Scope> components;
  std::vector<std::optional<std::uint32_t>> number_of_set(network.size());
  for (VariableId variable = 0; variable < network.size(); ++variable) {
    std::optional<std::uint32_t>& number = number_of_set[sets.find_set(std::size_t{variable})];
    if (!number) {
      number = components.size();
      components.emplace_back();
    }
    components[*number].push_back(variable);
  }
  return components;
}

// Grows a forest from the variables with the fewest neighbours. Those that would close a cycle are the
// cutset, so none of them can be spared.
Scope find_cutset(const ConstraintGraph& graph) {
  std::vector<std::size_t> neighbours(graph.size);
  for (const Scope& scope : graph.scopes) {
    for (const VariableId variable : scope) neighbours[variable] += scope.size() - 1;
  }
  Scope candidates(graph.size);
  std::iota(candidates.begin(), candidates.end(), 0);
  std::ranges::stable_sort(candidates, {}, [&](VariableId variable) { return neighbours[variable]; });

  DisjointSets trees(graph.scopes.size());
  Scope cutset;
  std::vector<std::size_t> joined;
  for (const VariableId variable : candidates) {
    joined.clear();
    for (const std::size_t scope : graph.scopes_of[variable]) joined.push_back(trees.find_set(scope));
    std::ranges::sort(joined);
    if (std::ranges::adjacent_find(joined) != joined.end()) {
      cutset.push_back(variable);
    } else {
      for (const std::size_t tree : joined) trees.union_set(joined.front(), tree);
    }
  }
  std::ranges::reverse(cutset);
  return cutset;
}

Scope cutset_then_trees(const ConstraintGraph& graph, const Scope& cutset) {
  std::vector<std::pair<std::size_t, std::size_t>> arcs;
  for (VariableId variable = 0; variable < graph.size; ++variable) {
    for (const std::uint32_t scope : graph.scopes_of[variable])
      arcs.emplace_back(variable, graph.size + scope);
  }
  for (std::size_t i = 0; i < graph.scopes.size(); ++i) {
    for (const VariableId variable : graph.scopes[i]) arcs.emplace_back(graph.size + i, variable);
  }
  const IncidenceGraph incidence(boost::edges_are_sorted, arcs.begin(), arcs.end(),
                                 graph.size + graph.scopes.size());
  std::vector<boost::default_color_type> colours(boost::num_vertices(incidence), boost::white_color);
  for (const VariableId variable : cutset) colours[variable] = boost::black_color;

  Scope order = cutset;
  boost::queue<std::size_t> queue;
  for (std::size_t root = 0; root < graph.size; ++root) {
    if (colours[root] != boost::white_color) continue;
    boost::breadth_first_visit(incidence, root, queue, VariableCollector(graph.size, order), colours.data());
  }
  return order;
}

}  // namespace jobshop::csp
