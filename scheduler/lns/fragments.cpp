#include "scheduler/lns/fragments.hpp"

#include <algorithm>
#include <utility>

namespace jobshop::scheduler::lns {
namespace {

/// Ample for encoding an operation that only shifts, so that a fragment's work goes to its search.
constexpr std::int64_t kWorkPerShiftingOperation = 10;

}  // namespace

exact::PlanAnswer search_fragment(const Shop& shop, exact::Calendars& calendars, exact::PlanRequest request,
                                  std::int64_t work, csp::Budget& budget) {
  work += kWorkPerShiftingOperation * std::ranges::count(request.fragment.freedom, exact::Freedom::kShifts);
  csp::Budget own(budget.deadline(), work + shop.operation_count(), budget.stop_token());
  exact::PlanAnswer answer = exact::search_plans(shop, calendars, std::move(request), own);
  budget.spend(own.spent() + 1);
  return answer;
}

Plan without_idle_time(const Shop& shop, exact::Calendars& calendars, Plan plan, csp::Budget& budget) {
  constexpr std::int64_t kWork = 100'000;  // Nothing is left to choose, so this is seldom touched.
  exact::PlanRequest request = {.fragment = {&plan, std::vector(plan.size(), exact::Freedom::kShifts)},
                                .encoding = {.objective = false, .global_rules = false}};
  exact::PlanAnswer answer = search_fragment(shop, calendars, std::move(request), kWork, budget);
  return answer.plan ? std::move(*answer.plan) : std::move(plan);
}

}  // namespace jobshop::scheduler::lns
