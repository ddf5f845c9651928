#pragma once

#include <vector>

#include "repair/search/problem.hpp"
#include "scheduler/schedule/builder.hpp"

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
  void find_latest_starts(const Plan& early);
  [[nodiscard]] Time latest_end_in_queue(const Plan& early, OperationId id, ResourceId resource) const;

  /// Work that follows on a resource, from last to first.
  struct Follower {
    OperationId id = kNone;
    Time needed_from = kNever;  ///< By it, or by one after it.
  };

  const Problem& problem_;
  scheduler::ScheduleBuilder builder_;
  scheduler::ResourceState initial_state_;
  Time far_enough_ = 0;  ///< Stands for no limit.
  std::vector<OperationId> order_;
  std::vector<Time> latest_starts_;
  std::vector<std::vector<Follower>> followers_;  ///< By resource.
};

}  // namespace jobshop::repair
