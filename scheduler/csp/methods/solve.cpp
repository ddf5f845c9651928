// The public entry points.
#include <algorithm>
#include <stdexcept>

#include "scheduler/csp/encoding/presolve.hpp"
#include "scheduler/csp/encoding/variables.hpp"
#include "scheduler/csp/methods/methods.hpp"
#include "scheduler/csp/methods/tracer.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

Budget budget_of(const Options& options) {
  constexpr double kLongestLimitSeconds = 1e9;  // More would overflow the clock.
  Budget::Clock::time_point deadline = Budget::Clock::time_point::max();
  if (options.time_limit && *options.time_limit < kLongestLimitSeconds) {
    const std::chrono::duration<double> limit(std::max(0.0, *options.time_limit));
    deadline = Budget::Clock::now() + std::chrono::duration_cast<Budget::Clock::duration>(limit);
  }
  return Budget(deadline, options.work_limit.value_or(Budget::kUnlimitedWork), options.stop);
}

/// The textbook searches take the problem as it is given, so that their effort can be compared.
bool splits_by_default(Method method, Goal goal) {
  return method == Method::kAutomatic || method == Method::kLearning || method == Method::kCutset ||
         (method == Method::kBacktracking && goal == Goal::kCount);
}

Finding find(const Network& network, Goal goal, Run& run) {
  const Method method = chosen_method(run.options, goal);
  if (method == Method::kAutomatic && goal == Goal::kAny && is_vast(network)) {
    Finding finding = try_locally(network, run, tuning::kLocalWorkPerVariable * network.size());
    if (finding.solution) return finding;
  }
  const bool apart = run.options.components.value_or(splits_by_default(method, goal));
  return (apart ? solve_apart : solve_whole)(network, method, goal, run);
}

Result pursue(const Network& network, Goal goal, Run& run) {
  Finding finding = find(network, goal, run);
  if (finding.solution && !network.is_solution(finding.solution->values)) {
    throw std::logic_error("a search returned an assignment that breaks a constraint");
  }
  Result result{.complete = finding.complete, .states = run.states, .backtracks = run.backtracks};
  if (finding.solution) {
    result.status = goal == Goal::kCheapest && finding.complete ? Status::kOptimal : Status::kFeasible;
  } else if (finding.complete) {
    result.status = Status::kInfeasible;
  }
  if (goal >= Goal::kCount) result.count = finding.count.digits();
  result.solution = std::move(finding.solution);
  return result;
}

}  // namespace

Run::Run(const Options& given) : options(given), budget(budget_of(given)), random(given.seed) {}

Result solve(const Problem& problem, const Options& options) {
  const Network& network = network_of(problem);
  Run run(options);
  return pursue(network, network.costs.empty() ? Goal::kAny : Goal::kCheapest, run);
}

Result solve_all(const Problem& problem, const std::function<bool(const Solution&)>& visit,
                 const Options& options) {
  Run run(options);
  run.visit = visit;
  return pursue(network_of(problem), Goal::kAll, run);
}

Result count(const Problem& problem, const Options& options) {
  Run run(options);
  return pursue(network_of(problem), Goal::kCount, run);
}

Result propagate(const Problem& problem, const Options& options) {
  const Network& network = network_of(problem);
  const Consistency inference = options.inference.value_or(Consistency::kArc);
  Budget budget = budget_of(options);
  Encoding encoding(network, style_of(inference));
  Propagation outcome = encoding.settle(budget);
  if (outcome == Propagation::kDone && inference == Consistency::kPath) {
    outcome = enforce_path_consistency(encoding, budget);
  }
  if (options.trace) Tracer(encoding, options.trace).report(outcome);
  if (outcome == Propagation::kContradiction) return {.status = Status::kInfeasible, .complete = true};

  Result result{.complete = outcome == Propagation::kDone};
  for (const Var var : encoding.vars()) result.domains.push_back(ranges_left(encoding.engine(), var));
  Solution only;
  encoding.read_values(only.values);
  if (std::ranges::all_of(encoding.vars(), [&](Var var) { return encoding.engine().fixed(var); }) &&
      network.is_solution(only.values)) {
    only.cost = network.cost_of(only.values);
    result.status = Status::kFeasible;
    result.solution = std::move(only);
  }
  return result;
}

}  // namespace jobshop::csp
