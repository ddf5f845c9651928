#pragma once

#include <vector>

#include "model/plan.hpp"
#include "scheduler/schedule/builder.hpp"

namespace jobshop::scheduler {

/// Lets the work of a plan start later, on the same queues. It finds the latest starts from the end
/// backwards, and then has the builder time the plan forwards with those as holds, so that the result keeps
/// every rule. For one thread.
class BackwardPass {
 public:
  explicit BackwardPass(const CompiledShop& compiled);

  /// Each operation as near to its slot in `wanted` as it can be, but no earlier than in `early`, in which
  /// all work must end. No job ends after its limit, which must be finite and no earlier than its end in
  /// `early`.
  Plan postponed(const Plan& early, const std::vector<Time>& job_limits, const Plan& wanted);

 private:
  void find_latest_starts(const Plan& early, const std::vector<Time>& limits);
  [[nodiscard]] Time latest_end(const Plan& early, OperationId id, Time limit) const;
  [[nodiscard]] Time latest_end_in_queue(const Plan& early, OperationId id, ResourceId resource) const;

  void move_loads_as_one(const Plan& early);
  bool time_forwards(const Plan& early, const Plan& wanted);

  /// Work that follows on a resource, from last to first.
  struct Follower {
    OperationId id = kNone;
    Time needed_from = kNever;  ///< By it, or by one after it.
  };

  const CompiledShop& compiled_;
  ScheduleBuilder builder_;
  ResourceState initial_state_;
  std::vector<OperationId> order_;
  std::vector<Time> latest_starts_;
  std::vector<std::vector<Follower>> followers_;  ///< By resource.
};

}  // namespace jobshop::scheduler
