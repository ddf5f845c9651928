#pragma once

#include <cstdint>

#include "repair/allowance.hpp"
#include "repair/search/problem.hpp"

namespace jobshop::repair {

struct SearchOptions {
  double share = 1;  ///< Of what is left.
  std::uint64_t seed = 0;
  bool with_min_conflicts = true;
};

/// Searches on all threads: stepping aside, min-conflicts, annealing at a price
/// for each change, and a descent on what breaks ties. The result is never worse than `start`, whose work
/// must all end.
Searched improve(const Problem& problem, const Plan& start, Allowance& allowance,
                 const SearchOptions& search);

}  // namespace jobshop::repair
