#pragma once

#include <vector>

#include "repair/search/problem.hpp"
#include "scheduler/schedule/backward_pass.hpp"

namespace jobshop::repair {

/// Lets work that a search pulled forward go back towards its planned start, as far as that costs nothing and
/// breaks no rule. Queues stay as they are. For one thread.
class Settler {
 public:
  explicit Settler(const Problem& problem);

  /// All work in `early` must end.
  Plan settled(const Plan& early);

 private:
  [[nodiscard]] std::vector<Time> job_limits(const Plan& early) const;

  const Problem& problem_;
  scheduler::BackwardPass pass_;
  Time far_enough_ = 0;  ///< Stands for no limit.
  Plan wanted_;
};

}  // namespace jobshop::repair
