#include "scheduler/search/cp/exact/plan_search.hpp"

#include <utility>

#include "scheduler/search/cp/exact/improver.hpp"

namespace jobshop::scheduler::exact {

PlanAnswer search_plans(Basis& basis, PlanRequest request, csp::Budget& budget) {
  const bool improves = request.encoding.objective;
  Improver improver(basis, std::move(request));
  PlanAnswer answer;
  if (!improver.prepare(budget)) return answer;
  while (improver.improve(budget) == csp::Verdict::kSolution) {
    answer.plan = improver.take_plan();
    if (!improves) break;
  }
  answer.exhausted = improver.finished();
  answer.states = improver.statistics().states;
  answer.backtracks = improver.statistics().backtracks;
  return answer;
}

}  // namespace jobshop::scheduler::exact
