#include "scheduler/csp/methods/methods.hpp"
#include "scheduler/csp/min_conflicts/assignment.hpp"
#include "scheduler/csp/min_conflicts/min_conflicts.hpp"

namespace jobshop::csp {
namespace {

MinConflictsSettings settings_for(Escape escape, const Network& network) {
  // A descent takes a few steps for each variable, so this many without progress mean that it is stuck.
  const std::int64_t stuck = 100 + 20 * std::int64_t{network.size()};
  switch (escape) {
    case Escape::kNone:
      return {};
    case Escape::kRestarts:
      return {.restart_after = stuck};
    case Escape::kTabu:
      return {.tabu_tenure = 2, .noise = 0.01, .temperature = 0.2, .restart_after = 100 * stuck};
    default:
      // From taking one more conflict a fifth of the time, to hardly ever.
      return {
          .temperature = 0.6, .cooling = 1 - 0.02 / static_cast<double>(stuck), .restart_after = 100 * stuck};
  }
}

}  // namespace

Finding solve_locally(const Network& network, Goal goal, Run& run, Budget& budget) {
  Assignment assignment(network, run.options, goal == Goal::kCheapest);
  assignment.restart(run.random, budget);
  run.states +=
      min_conflicts(assignment, settings_for(run.options.escape, network), run.random, budget).steps;
  return {.complete = assignment.best_is_optimal(), .solution = assignment.take_best()};
}

bool is_vast(const Network& network) {
  constexpr double kManyValuesEach = 50;
  constexpr VariableId kManyVariables = 200;
  double values = 0;
  for (VariableId each = 0; each < network.size(); ++each)
    values += static_cast<double>(network.domain(each).size());
  return network.size() >= kManyVariables && values >= kManyValuesEach * network.size();
}

Finding try_locally(const Network& network, Run& run, std::int64_t work) {
  if (run.options.trace) run.options.trace("min-conflicts");
  Budget turn = run.budget.part(work);
  Finding finding = solve_locally(network, Goal::kAny, run, turn);
  run.budget.spend(turn.spent());
  return finding;
}

}  // namespace jobshop::csp
