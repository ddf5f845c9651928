#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"

namespace jobshop::csp {

/// `var + offset`, for a variable that is not negated.
struct Shifted {
  Var var;
  Value offset = 0;
};

/// Each term's value is removed from the others. That is arc consistency for `!=` on each pair, and it
/// serves at every level of inference.
void post_different_values(Engine& engine, std::vector<Shifted> terms);

enum class Filtering : std::uint8_t {
  kAlways,
  kWhileUseful  ///< It runs ever more rarely while it finds nothing.
};

/// Also removes each value that no complete matching of terms to values uses. The variables are enumerated.
void post_matching(Engine& engine, std::vector<Shifted> terms, Filtering filtering);

/// All values that the terms can have, ascending. The variables are enumerated.
std::vector<Value> values_in_reach(const Engine& engine, const std::vector<Shifted>& terms);

/// For terms that all differ. It fails if they have too few values, and if there are just enough it says that
/// each is taken. The variables are enumerated.
void post_pigeonhole(Engine& engine, const std::vector<Shifted>& terms);

}  // namespace jobshop::csp
