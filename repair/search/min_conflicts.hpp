#pragma once

#include "repair/search/problem.hpp"
#include "scheduler/csp/budget.hpp"
#include "scheduler/csp/random.hpp"

namespace jobshop::repair {

/// The core's min-conflicts search on a complete plan. It ends when no conflict is left or it makes no more
/// headway, with the best plan that it met, in which everything is as early as its queues allow.
Searched mend_conflicts(const Problem& problem, const Plan& start, csp::Random& random, csp::Budget& budget);

}  // namespace jobshop::repair
