#pragma once

#include "scheduler/csp/engine/domains.hpp"

namespace jobshop::csp {

/// A moment: a variable plus a constant. The end of a task of fixed length needs no variable of its own.
struct Point {
  Var var = kTrue.var;
  Value offset = -1;

  /// Rests on the variable that is fixed to 1.
  static constexpr Point constant(Value value) { return {kTrue.var, value - 1}; }
  [[nodiscard]] constexpr bool is_constant() const { return var.positive() == kTrue.var; }
  constexpr Point operator-() const { return {-var, -offset}; }
  constexpr Point operator+(Value shift) const { return {var, offset + shift}; }
};

constexpr Literal at_least(Point point, Value bound) { return {point.var, bound - point.offset}; }
constexpr Literal at_most(Point point, Value bound) { return at_least(-point, -bound); }
inline Value earliest(const Domains& domains, Point point) { return domains.lower(point.var) + point.offset; }
inline Value latest(const Domains& domains, Point point) { return -earliest(domains, -point); }

/// Something that holds a resource over [start, end) if it is present. Its times exist either way.
struct Task {
  Point start;
  Point end;
  Value length = 1;  ///< If it is present it lasts at least this long. Positive.
  Literal present = kTrue;
  Value units = 1;

  /// The same task with time running backwards, so that a rule for starts serves for ends.
  [[nodiscard]] constexpr Task mirrored() const { return {-end, -start, length, present, units}; }
};

}  // namespace jobshop::csp
