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
  [[nodiscard]] double elapsed_seconds() const;
  [[nodiscard]] bool used_up() const;

  /// Limits for a solver: a share of what is left. Its work counts as spent, since solvers do not tell.
  scheduler::Limits take(double share);
  /// Runs `search(thread, budget)` on each thread, with a share of what is left, and waits for all.
  void run_threads(double share, const std::function<void(int, csp::Budget&)>& search);
  /// One thread's budget for a share of what is left. Pass it to `spend` afterwards.
  [[nodiscard]] csp::Budget budget(double share) const;
  void spend(const csp::Budget& budget);

 private:
  [[nodiscard]] scheduler::Limits part(double share) const;

  scheduler::Limits limits_;  ///< With the work that is left.
  int threads_;
};

}  // namespace jobshop::repair
