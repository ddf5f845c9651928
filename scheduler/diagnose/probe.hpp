#pragma once

#include <cstdint>

#include "model/shop.hpp"
#include "scheduler/csp/budget.hpp"

namespace jobshop::scheduler {

enum class Feasibility : std::uint8_t { kPossible, kImpossible, kUndecided };

/// Whether a shop has a plan. It searches for at most `work` of the budget; with none, only a plain cause
/// decides. A shop with handover may stay undecided however much work there is.
Feasibility probe(Shop shop, csp::Budget& budget, std::int64_t work);

}  // namespace jobshop::scheduler
