#pragma once

#include <cstdint>

#include "scheduler/exact/plan_search.hpp"

namespace jobshop::scheduler::lns {

/// Searches a fragment for `work`, and charges the budget. Such a search cannot be taken up again later, so
/// it may overdraw the budget's work; it keeps the deadline.
exact::PlanAnswer search_fragment(const Shop& shop, exact::Calendars& calendars, exact::PlanRequest request,
                                  std::int64_t work, csp::Budget& budget);

/// A valid plan with each operation as early as its resources and their queues allow.
Plan without_idle_time(const Shop& shop, exact::Calendars& calendars, Plan plan, csp::Budget& budget);

}  // namespace jobshop::scheduler::lns
