#include "scheduler/csp/methods/methods.hpp"
#include "scheduler/csp/min_conflicts/assignment.hpp"
#include "scheduler/csp/min_conflicts/min_conflicts.hpp"
#include "scheduler/csp/min_conflicts/tuning.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

MinConflictsSettings settings_for(Escape escape, const Network& network) {
  const std::int64_t stuck = tuning::kStuckSteps + (tuning::kStuckStepsPerVariable * network.size());
  switch (escape) {
    case Escape::kNone:
      return {};
    case Escape::kRestarts:
      return {.restart_after = stuck};
    case Escape::kTabu:
      return {.tabu_tenure = tuning::kTabuTenure,
              .noise = tuning::kTabuNoise,
              .temperature = tuning::kTabuTemperature,
              .restart_after = tuning::kStuckSpellsPerRestart * stuck};
    default:
      return {.temperature = tuning::kAnnealingTemperature,
              .cooling = 1 - (tuning::kCoolingPerSpell / static_cast<double>(stuck)),
              .restart_after = tuning::kStuckSpellsPerRestart * stuck};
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
  double values = 0;
  for (VariableId each = 0; each < network.size(); ++each)
    values += static_cast<double>(network.domain(each).size());
  return network.size() >= tuning::kManyVariables && values >= tuning::kManyValuesEach * network.size();
}

Finding try_locally(const Network& network, Run& run, std::int64_t work) {
  if (run.options.trace) run.options.trace("min-conflicts");
  Budget turn = run.budget.part(work);
  Finding finding = solve_locally(network, Goal::kAny, run, turn);
  run.budget.spend(turn.spent());
  return finding;
}

}  // namespace jobshop::csp
