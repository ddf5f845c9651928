#pragma once

#include <vector>

#include "scheduler/csp/engine/engine.hpp"

// Linear constraints, by bounds. Each holds if `condition` does; otherwise it says nothing. Sums are worked
// out in 128 bits.
namespace jobshop::csp {

struct Term {
  Value coefficient = 1;
  Var var;
};

void post_at_most(Engine& engine, std::vector<Term> terms, Value limit, Literal condition = kTrue);
void post_at_least(Engine& engine, std::vector<Term> terms, Value limit, Literal condition = kTrue);

}  // namespace jobshop::csp
