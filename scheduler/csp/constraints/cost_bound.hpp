#pragma once

#include <span>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/problem/network.hpp"

namespace jobshop::csp {

/// For searches that stop short of a fixpoint. After each assignment `total` is at least the sum of the
/// cheapest that each term of the cost can still be. The network must outlive the engine.
void post_cost_bound(Engine& engine, const Network& network, std::span<const Var> vars, Var total);

}  // namespace jobshop::csp
