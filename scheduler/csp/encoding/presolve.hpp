#pragma once

#include "scheduler/csp/encoding/encoding.hpp"

// What is derived from a whole encoding before the search.
namespace jobshop::csp {

/// Finds cliques among the `x != y` constraints, and posts what counting their values implies.
///
/// With `any_solution_will_do`, it also sees whether the network is a colouring, in which all values are
/// interchangeable. It then keeps just the solutions that bring in the colours in order.
void exploit_cliques(Encoding& encoding, bool any_solution_will_do);

/// Forbids each pair of values that some third variable cannot join, removes the values that this leaves
/// without a partner, and propagates, until nothing changes. It reads the binary and all-different
/// constraints. The work is cubic, so it takes in the variables with the smallest domains up to a total of
/// kMostPathValues. The encoding has been settled.
Propagation enforce_path_consistency(Encoding& encoding, Budget& budget);

}  // namespace jobshop::csp
