// The choice of methods when the user has made none.
#include <algorithm>

#include "scheduler/csp/methods/methods.hpp"
#include "scheduler/csp/methods/subtrees.hpp"
#include "scheduler/csp/methods/systematic.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

Strategy learning_strategy(const Run& run) {
  return {.retreat = Retreat::kLearning, .restarts = run.options.restarts.value_or(true)};
}

/// Backtracking is many times quicker for each state, and wins where nogoods are of little use.
Finding search_in_turns(const Network& network, Run& run) {
  std::optional<SystematicSearch> backtracker, learner;
  if (network.constraints.size() <= tuning::kMostConstraintsWeighed &&
      network.size() <= tuning::kMostConstraintsWeighed) {
    backtracker.emplace(network, Strategy{.variable_order = VariableOrder::kDegree, .weighs_dead_ends = true},
                        Goal::kAny, run);
  }
  Finding finding;
  const auto is_over_after = [&](SystematicSearch& search, std::int64_t work) {
    Budget turn = run.budget.part(work);
    finding = search.proceed(turn);
    run.budget.spend(turn.spent());
    return finding.complete || run.budget.exhausted();
  };
  for (std::int64_t work = tuning::kFirstTurn;; work *= 2) {
    if (backtracker && is_over_after(*backtracker, std::max(tuning::kFirstTurn, work / 2))) return finding;
    if (!learner) learner.emplace(network, learning_strategy(run), Goal::kAny, run);
    if (is_over_after(*learner, work)) return finding;
    finding = try_locally(network, run, work / tuning::kLearningTurnsPerLocalTurn);
    if (finding.solution) return finding;
  }
}

std::optional<Finding> try_decomposition(const Network& network, Goal goal, Run& run) {
  const std::size_t widest = std::min<std::size_t>(tuning::kWidestWorthDecomposing, network.size() / 2);
  const std::optional<TreeDecomposition> tree = decompose(ConstraintGraph(network), widest);
  const double most =
      goal == Goal::kCount ? tuning::kMostAssignmentsToCount : tuning::kMostAssignmentsToOptimise;
  if (!tree || bag_assignments(network, *tree) > most) return {};
  return solve_by_subtrees(network, *tree, Style::kFastest, goal, run);
}

}  // namespace

Finding solve_automatically(const Network& network, Goal goal, Run& run) {
  if (network.size() == 1 && network.constraints.empty() && goal == Goal::kCount) {
    const std::vector<Value> first{network.domain(0)[0]};
    return {true, Solution{first, network.cost_of(first)},
            static_cast<std::uint64_t>(network.domain(0).size())};
  }
  // This refutes a problem far sooner than the searches below, and leaves a solution if they are cut
  // short.
  Finding first = search_in_turns(network, run);
  if (goal == Goal::kAny || !first.solution) return first;

  std::optional<Finding> finding;
  if (goal != Goal::kAll) finding = try_decomposition(network, goal, run);
  if (!finding) {
    const Strategy enumerating{.variable_order = VariableOrder::kMrv};
    finding =
        SystematicSearch(network, goal == Goal::kCheapest ? learning_strategy(run) : enumerating, goal, run)
            .proceed(run.budget);
  }
  if (!finding->solution || first.solution->cost < finding->solution->cost)
    finding->solution = first.solution;
  return *finding;
}

}  // namespace jobshop::csp
