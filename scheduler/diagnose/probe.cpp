#include "scheduler/diagnose/probe.hpp"

#include "model/time/horizon.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/diagnose/plain_cause.hpp"
#include "scheduler/diagnose/tuning.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/cp/exact/plan_search.hpp"

namespace jobshop::scheduler {

Feasibility probe(Shop shop, csp::Budget& budget, std::int64_t work) {
  budget.spend(tuning::kProbeWorkPerOperation * (shop.operation_count() + shop.resource_count()));
  if (!coverage::kEncoding.covers(shop.features())) {
    return plain_cause(shop) ? Feasibility::kImpossible : Feasibility::kUndecided;
  }
  try {
    shop.horizon = plan_horizon(shop);  // Work that an eased rule makes possible needs time of its own.
  } catch (const ValueError&) {
    return Feasibility::kUndecided;
  }
  if (plain_cause(shop)) return Feasibility::kImpossible;
  if (work == 0 || encoding_size(shop) > kLargestEncoding) return Feasibility::kUndecided;
  exact::Basis basis(shop);
  csp::Budget part = budget.part(work);
  const exact::PlanAnswer answer = exact::search_plans(basis, {.encoding = {.objective = false}}, part);
  budget.spend(part.spent());
  if (answer.plan) return Feasibility::kPossible;
  return answer.exhausted ? Feasibility::kImpossible : Feasibility::kUndecided;
}

}  // namespace jobshop::scheduler
