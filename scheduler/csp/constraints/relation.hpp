#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"

namespace jobshop::csp {

/// The most values that either variable of a relation can have: a bit each in a word.
inline constexpr std::int32_t kMostRelatedValues = 64;

/// Arc consistency for two enumerated variables, a word at a time. `partners` has a word for each of `x`'s
/// values, with a bit for each of `y`'s that it allows, both by rank.
void post_relation(Engine& engine, Var x, Var y, std::span<const std::uint64_t> partners);

}  // namespace jobshop::csp
