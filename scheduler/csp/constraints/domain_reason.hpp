#pragma once

#include "scheduler/csp/engine/engine.hpp"

namespace jobshop::csp {

/// Appends the values that an enumerated variable had lost at `at`, of those for which `matters` is true.
template <class Matters>
void explain_lost_values(const Engine& engine, Var var, Position at, Reason& reason, Matters matters) {
  for (std::int32_t rank = 0; rank < engine.value_count(var); ++rank) {
    const Value value = engine.value_at(var, rank);
    const Literal lost = !engine.equals(var, value);
    if (engine.was_true(lost, at) && matters(value)) reason.push_back(lost);
  }
}

/// Appends literals that say all there was to say about the variable at `at`.
inline void explain_whole_domain(const Engine& engine, Var var, Position at, Reason& reason) {
  const Value low = engine.lower_at(var, at), high = engine.upper_at(var, at);
  if (engine.enumerated(var) && low == high) {
    reason.push_back(engine.equals(var, low));
    return;
  }
  reason.push_back(at_least(var, low));
  reason.push_back(at_most(var, high));
  if (!engine.enumerated(var)) return;
  explain_lost_values(engine, var, at, reason, [&](Value value) { return value > low && value < high; });
}

}  // namespace jobshop::csp
