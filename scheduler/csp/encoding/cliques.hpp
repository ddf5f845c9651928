#pragma once

#include "scheduler/csp/encoding/encoding.hpp"

namespace jobshop::csp {

/// Finds cliques among the `x != y` constraints, and posts what counting their values implies.
///
/// With `any_solution_will_do`, it also sees whether the network is a colouring, in which all values are
/// interchangeable. It then keeps just the solutions that bring in the colours in order.
void exploit_cliques(Encoding& encoding, bool any_solution_will_do);

}  // namespace jobshop::csp
