#pragma once

#include <cstdint>
#include <functional>

#include "scheduler/csp/budget.hpp"
#include "scheduler/solve.hpp"

namespace jobshop::repair {

/// Hands out a run's time and work to its phases, one after the other.
class Allowance {
 public:
  /// `threads` of 0 is all cores.
  Allowance(scheduler::Limits limits, int threads);

  [[nodiscard]] int threads() const { return threads_; }
  [[nodiscard]] double elapsed_seconds() const { return limits_.elapsed_seconds(); }
  [[nodiscard]] bool used_up() const;
  /// Whether that much work is left, or as many microseconds.
  [[nodiscard]] bool affords(std::int64_t work) const;

  /// These two give a share of what is left. The caller passes the work that was done to `spend`.
  [[nodiscard]] scheduler::Limits limits(double share) const;
  [[nodiscard]] csp::Budget budget(double share) const { return limits(share).budget(); }
  void spend(std::int64_t work);

  /// Runs `search(thread, budget)` on each thread, with a share of what is left, and waits for all.
  void run_threads(double share, const std::function<void(int, csp::Budget&)>& search);

 private:
  scheduler::Limits limits_;  ///< With the work that is left.
  int threads_;
};

/// How much of what a budget has left is gone later on, from 0 to 1, by time or by work.
class BudgetGauge {
 public:
  explicit BudgetGauge(const csp::Budget& budget) : budget_(&budget), work_(budget.work_left()) {}

  [[nodiscard]] double used() const;

 private:
  const csp::Budget* budget_;
  std::int64_t work_;
  csp::Budget::Clock::time_point began_ = csp::Budget::Clock::now();
};

}  // namespace jobshop::repair
