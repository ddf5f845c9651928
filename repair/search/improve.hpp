#pragma once

#include <cstdint>

#include "repair/allowance.hpp"
#include "repair/search/problem.hpp"

namespace jobshop::repair {

/// Searches on all threads, for a share of what is left: stepping aside, min-conflicts, annealing at a price
/// for each change, and a descent on what breaks ties. The result is never worse than `start`, whose work
/// must all end. Adds the moves that it tried to `moves`.
Plan improve(const Problem& problem, const Plan& start, Allowance& allowance, double share,
             std::uint64_t seed, std::int64_t& moves);

}  // namespace jobshop::repair
