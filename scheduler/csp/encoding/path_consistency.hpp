#pragma once

#include "scheduler/csp/encoding/encoding.hpp"

namespace jobshop::csp {

/// Forbids each pair of values that some third variable cannot join, removes the values that this leaves
/// without a partner, and propagates, until nothing changes. It reads the binary and all-different
/// constraints. The work is cubic, so it takes in the variables with the smallest domains up to a total of
/// 2,048 values. The encoding has been settled.
Propagation enforce_path_consistency(Encoding& encoding, Budget& budget);

}  // namespace jobshop::csp
