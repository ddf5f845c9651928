#pragma once

#include <memory>
#include <vector>

#include "model/types.hpp"

namespace jobshop {

class Pattern;
using SharedPattern = std::shared_ptr<const Pattern>;

/// Open time that repeats for ever, in both directions: a week of shifts, or always or never open.
class Pattern {
 public:
  /// The one pattern that is always open, or the one that never is.
  static const SharedPattern& constant(bool open);
  /// Open during `spans`, each no longer than `period`, and their repetitions.
  static SharedPattern repeating(Time period, const std::vector<Span>& spans);
  /// Open when both are. Patterns that are not constant have the same period.
  static SharedPattern both(const SharedPattern& a, const SharedPattern& b);

  /// Use `constant` or `repeating`. The stretches are merged and lie in [0, period).
  Pattern(Time period, std::vector<Span> stretches);

  [[nodiscard]] Time period() const { return period_; }
  [[nodiscard]] Time open_per_period() const { return open_before_.back(); }
  [[nodiscard]] bool is_constant() const { return period_ == 1; }
  [[nodiscard]] Time longest_stretch() const { return longest_; }
  [[nodiscard]] const std::vector<Span>& stretches() const { return stretches_; }

  /// The open ticks from 0 to `time`; negative before 0.
  [[nodiscard]] Time open_before(Time time) const;
  /// The open tick with `count` others before it. There must be open time.
  [[nodiscard]] Time open_tick(Time count) const;
  /// The whole stretch that holds `time`; empty if that tick is closed.
  [[nodiscard]] Span stretch_at(Time time) const;

 private:
  /// The first stretch that ends after `phase`.
  [[nodiscard]] std::size_t stretch_index(Time phase) const;

  Time period_;
  std::vector<Span> stretches_;
  std::vector<Time> open_before_;  ///< For each stretch, and for the end of the period.
  Time longest_ = 0;
};

}  // namespace jobshop
