#pragma once

#include <compare>
#include <cstdint>

namespace jobshop::csp {

using Value = std::int64_t;

/// No bound lies beyond this, so that the sum of two bounds and an offset cannot overflow.
inline constexpr Value kMaxValue = Value{1} << 61;

/// A variable or its negation. An upper bound of x is a lower bound of -x, so that each rule is written once.
struct Var {
  std::int32_t index = -1;  ///< Twice the id, plus one if negated.

  /// Numbers the variables from 0; the same for x and -x.
  [[nodiscard]] constexpr std::int32_t id() const { return index >> 1; }
  [[nodiscard]] constexpr bool valid() const { return index >= 0; }
  [[nodiscard]] constexpr bool negated() const { return (index & 1) != 0; }
  [[nodiscard]] constexpr Var positive() const { return {index & ~1}; }
  constexpr Var operator-() const { return {index ^ 1}; }
  friend constexpr auto operator<=>(Var, Var) = default;
};

/// The statement `var >= bound`.
struct Literal {
  Var var;
  Value bound = 0;

  constexpr Literal operator!() const { return {-var, 1 - bound}; }
  friend constexpr auto operator<=>(const Literal&, const Literal&) = default;
};

constexpr Literal at_least(Var var, Value bound) { return {var, bound}; }
constexpr Literal at_most(Var var, Value bound) { return {-var, -bound}; }

/// A Boolean is a 0/1 variable b, so the signed variable alone says which literal is meant: b, or not b.
constexpr Literal boolean_literal(Var var) { return {var, var.negated() ? 0 : 1}; }

/// Variable 0 of every engine is a Boolean that is fixed to 1.
inline constexpr Literal kTrue = boolean_literal(Var{0});
inline constexpr Literal kFalse = !kTrue;

}  // namespace jobshop::csp
