#pragma once

#include "model/outcome.hpp"
#include "model/shop.hpp"
#include "repair/stress/failures.hpp"
#include "scheduler/solve.hpp"

namespace jobshop::repair {

/// Plans the shop for the least expected first level of its objective, over sampled breakdowns that are
/// mended by shifting. The score is that of the plan as written, and a note gives the expected value.
Outcome solve_robust(const Shop& shop, const scheduler::SolveOptions& options,
                     const FailureDefaults& defaults = {});

}  // namespace jobshop::repair
