#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/problem/network.hpp"

// The constraints on values that general problems are encoded with.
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

/// A table over enumerated variables, as clauses: a Boolean for each row implies its values, and each value
/// needs one of its rows. Unit propagation then keeps the table arc consistent.
void post_allowed_rows(Engine& engine, std::span<const Var> scope, const Rows& rows);

/// A clause for each row, which prunes once all variables but one are fixed.
void post_forbidden_rows(Engine& engine, std::span<const Var> scope, const Rows& rows);

/// The most values that either variable of a relation can have: a bit each in a word.
inline constexpr std::int32_t kMostRelatedValues = 64;

/// Arc consistency for two enumerated variables, a word at a time. `partners` has a word for each of `x`'s
/// values, with a bit for each of `y`'s that it allows, both by rank.
void post_relation(Engine& engine, Var x, Var y, std::span<const std::uint64_t> partners);

/// For searches that stop short of a fixpoint. After each assignment `total` is at least the sum of the
/// cheapest that each term of the cost can still be. The network must outlive the engine.
void post_cost_bound(Engine& engine, const Network& network, std::span<const Var> vars, Var total);

}  // namespace jobshop::csp
