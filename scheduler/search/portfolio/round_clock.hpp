#pragma once

#include <cstdint>

#include "model/types.hpp"
#include "scheduler/csp/budget.hpp"
#include "scheduler/limits.hpp"

namespace jobshop::scheduler {

/// Cuts a run into rounds: of work under a work limit, so that the run repeats exactly, and else of time, so
/// that no thread waits for another. Early rounds are short, so that an easy shop is done at once.
class RoundClock {
 public:
  /// Larger shops get longer rounds, since passing a plan on costs more.
  RoundClock(const Limits& limits, OperationId operations);

  /// Each thread's budget for the next round.
  [[nodiscard]] csp::Budget begin_round();
  /// All that is left, for a step on one thread.
  [[nodiscard]] csp::Budget rest() const { return whole_; }

  [[nodiscard]] bool over() const;
  [[nodiscard]] double seconds() const { return limits_.elapsed_seconds(); }
  /// The part of the limit that is used up.
  [[nodiscard]] double progress() const;
  /// The length of the present round, and of all before it, in units of work or in microseconds.
  [[nodiscard]] std::int64_t round_length() const { return round_; }
  [[nodiscard]] std::int64_t length_so_far() const { return so_far_; }

 private:
  const Limits& limits_;
  csp::Budget whole_;
  double first_second_;
  std::int64_t shortest_round_;
  std::int64_t longest_round_;
  std::int64_t round_ = 0;
  std::int64_t so_far_ = 0;
};

}  // namespace jobshop::scheduler
