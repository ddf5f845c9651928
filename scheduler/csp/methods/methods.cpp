#include "scheduler/csp/methods/methods.hpp"

#include <stdexcept>

#include "scheduler/csp/methods/subtrees.hpp"
#include "scheduler/csp/methods/systematic.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

/// Backtracking and learning, as the options have them.
Strategy chosen_strategy(const Network& network, const Options& options, Method method) {
  const bool learning = method == Method::kLearning;
  const bool large = method == Method::kBacktracking && network.size() >= tuning::kFewestVariablesToRestart &&
                     options.variable_order != VariableOrder::kListed;
  Strategy strategy{.style = options.inference ? style_of(*options.inference)
                             : learning        ? Style::kFastest
                                               : Style::kArc,
                    .path_consistency = options.inference == Consistency::kPath,
                    .retreat = learning           ? Retreat::kLearning
                               : options.backjump ? Retreat::kBackjumping
                                                  : Retreat::kChronological,
                    .variable_order = options.variable_order,
                    .value_order = options.value_order.value_or(ValueOrder::kListed),
                    .restarts = options.restarts.value_or(learning || large)};
  const bool by_activity = learning && !options.value_order && strategy.style >= Style::kArc;
  if (!strategy.variable_order && !by_activity) strategy.variable_order = VariableOrder::kMrvDegree;
  return strategy;
}

Finding solve_by_decomposition(const Network& network, const ConstraintGraph& graph, Goal goal, Run& run) {
  std::optional<Finding> finding;
  if (const std::optional<TreeDecomposition> tree = decompose(graph, network.size())) {
    if (run.options.trace) run.options.trace("tree decomposition of width " + std::to_string(tree->width));
    finding = solve_by_subtrees(network, *tree, Style::kArcByScope, goal, run);
  }
  if (!finding) throw std::invalid_argument("the tree decomposition is too wide to fit in memory");
  return *finding;
}

// Once the cutset has values, arc consistency leaves trees in which every value has a partner further down.
// They are then assigned from the root without a dead end.
Finding solve_by_cutset(const Network& network, Method method, Goal goal, Run& run) {
  const ConstraintGraph graph(network);
  const Scope cutset = find_cutset(graph);
  if (method == Method::kTree && !cutset.empty()) {
    throw std::invalid_argument("the constraint graph is not a tree: there is a cycle through '" +
                                network.name(cutset.front()) +
                                "'; use the cutset or tree-decomposition method");
  }
  if (cutset.empty() && (goal == Goal::kCount || goal == Goal::kCheapest)) {
    const std::optional<TreeDecomposition> tree = decompose(graph, network.size());
    if (tree && bag_assignments(network, *tree) <= tuning::kMostTreeAssignments) {
      if (auto finding = solve_by_subtrees(network, *tree, Style::kArcByScope, goal, run)) return *finding;
    }
  }
  if (method == Method::kCutset && run.options.trace) run.options.trace("cutset " + network.names(cutset));
  Strategy strategy = chosen_strategy(network, run.options, method);
  strategy.style = Style::kArcByScope;
  strategy.variable_order = VariableOrder::kListed;
  strategy.sequence = cutset_then_trees(graph, cutset);
  return SystematicSearch(network, std::move(strategy), goal, run).proceed(run.budget);
}

}  // namespace

Method chosen_method(const Options& options, Goal goal) {
  if (options.method == Method::kMinConflicts && goal >= Goal::kCount) {
    throw std::invalid_argument("min-conflicts finds one solution; it cannot list or count them");
  }
  const bool textbook =
      options.inference || options.variable_order || options.value_order || options.backjump;
  return options.method == Method::kAutomatic && textbook ? Method::kBacktracking : options.method;
}

Style style_of(Consistency inference) {
  if (inference == Consistency::kNode) return Style::kChecks;
  return inference == Consistency::kForwardChecking ? Style::kForwardChecking : Style::kArc;
}

Finding solve_whole(const Network& network, Method method, Goal goal, Run& run) {
  switch (method) {
    case Method::kAutomatic:
      return solve_automatically(network, goal, run);
    case Method::kGenerateAndTest:
      return SystematicSearch(network, {.style = Style::kOneTest, .variable_order = VariableOrder::kListed},
                              goal, run)
          .proceed(run.budget);
    case Method::kMinConflicts:
      return solve_locally(network, goal, run, run.budget);
    case Method::kTree:
    case Method::kCutset:
      return solve_by_cutset(network, method, goal, run);
    case Method::kTreeDecomposition:
      return solve_by_decomposition(network, ConstraintGraph(network), goal, run);
    default:
      return SystematicSearch(network, chosen_strategy(network, run.options, method), goal, run)
          .proceed(run.budget);
  }
}

}  // namespace jobshop::csp
