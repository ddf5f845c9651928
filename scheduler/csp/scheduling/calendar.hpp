#pragma once

#include "scheduler/csp/engine/literal.hpp"

namespace jobshop::csp {

struct Interval {
  Value start = 0;
  Value end = 0;
};

/// Where an amount of work can lie. A later start means a later end, and it lasts at least that amount.
class Calendar {
 public:
  /// A query without an answer gives this for both ends, or its negation if it looks back.
  static constexpr Value kNowhere = kMaxValue / 2;

  Calendar() = default;
  Calendar(const Calendar&) = delete;
  Calendar& operator=(const Calendar&) = delete;
  Calendar(Calendar&&) = delete;
  Calendar& operator=(Calendar&&) = delete;
  virtual ~Calendar() = default;

  /// The first place that starts at `from` or later.
  [[nodiscard]] virtual Interval first_from(Value from, Value work) const = 0;
  /// The last place that ends by `until`.
  [[nodiscard]] virtual Interval last_until(Value until, Value work) const = 0;
};

}  // namespace jobshop::csp
