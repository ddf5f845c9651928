#include "scheduler/search/cp/lns/fragment_search.hpp"

#include <algorithm>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/search/cp/lns/tuning.hpp"

namespace jobshop::scheduler::lns {

FragmentSearch::FragmentSearch(exact::Basis& basis, exact::PlanRequest request, std::int64_t work)
    : improves_(request.encoding.objective),
      work_per_plan_(basis.shop.operation_count() / 3),
      allowance_(work + std::int64_t{4} * basis.shop.operation_count() +
                 tuning::kWorkPerShiftingOperation *
                     std::ranges::count(request.fragment.freedom, exact::Freedom::kShifts)),
      improver_(basis, std::move(request)) {}

bool FragmentSearch::run(csp::Budget& budget) {
  csp::Budget part = budget.part(allowance_ - spent_);
  if (spent_ == 0) part.spend(work_per_plan_ + 1);
  const bool over = search(part);
  spent_ += part.spent();
  budget.spend(part.spent());
  return over || spent_ >= allowance_ || improver_.stuck();
}

bool FragmentSearch::search(csp::Budget& budget) {
  prepared_ = improver_.prepare(budget);
  if (!prepared_) return false;
  while (improver_.improve(budget) == csp::Verdict::kSolution) {
    plan_ = improver_.take_plan();
    budget.spend(work_per_plan_);
    if (!improves_) return true;
  }
  return improver_.finished();
}

Plan without_idle_time(exact::Basis& basis, const Plan& plan) {
  // Where waiting can pay, only the objective can say which idle time is wanted.
  const bool may_wait = basis.shop.features().has_any(kJustInTime);
  FragmentSearch search(basis,
                        {.fragment = {&plan, std::vector(plan.size(), exact::Freedom::kShifts)},
                         .encoding = {.objective = may_wait, .global_rules = false},
                         .to_beat = may_wait ? score_of(basis.shop, plan) : Score{}},
                        tuning::kWorkToCloseGaps);
  csp::Budget unlimited;
  search.run(unlimited);
  return std::move(search.plan()).value_or(plan);
}

}  // namespace jobshop::scheduler::lns
