#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/csp/engine/literal.hpp"

namespace jobshop::csp {

/// A place on the trail. "At" a position means just before the change that stands there.
using Position = std::int32_t;
/// The position of whatever held from the start.
inline constexpr Position kFromTheStart = -1;

/// Literals that all hold, and together imply another or a contradiction.
using Reason = std::vector<Literal>;

/// Why a bound changed: just enough to work out the reason later, if anybody asks.
struct Cause {
  static constexpr std::int32_t kDecision = -1;
  static constexpr std::int32_t kGiven = -2;
  static constexpr std::int32_t kBoolean = -3;
  static constexpr std::int32_t kStored = -4;
  static constexpr std::int32_t kClause = -5;
  static constexpr std::int32_t kDomain = -6;  ///< Keeps a variable's bounds and value literals in step.

  std::int32_t source = kGiven;  ///< A propagator's id, or one of the above.
  std::int32_t tag = 0;          ///< Means what the source wants.

  static constexpr Cause decision() { return {kDecision, 0}; }
  /// Part of the problem: it needs no reason.
  static constexpr Cause given() { return {kGiven, 0}; }
  /// The whole reason is this literal of a Boolean, such as a value literal.
  static constexpr Cause of(Literal boolean) { return {kBoolean, boolean.var.index}; }
};

/// One entry of the trail: the lower bound of `var` rose from `previous` to `bound`.
struct Change {
  Value bound = 0;
  Value previous = 0;
  Var var;
  Position earlier = kFromTheStart;  ///< The change before this one to the same signed variable.
  Cause cause;
  std::int32_t level = 0;
};

/// `cause` implied `literal`, which was false.
struct Contradiction {
  Literal literal = kFalse;
  Cause cause;
};

}  // namespace jobshop::csp
