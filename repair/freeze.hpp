#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "repair/events/situation.hpp"

// Frozen work keeps its machine and its place there, starts no sooner than planned, and is delayed only as
// far as events force.
namespace jobshop::repair {

/// Freezes the work that was planned to start before `now + length`, except on a machine that is down, and
/// where a pin wants it elsewhere or sooner.
void freeze(Situation& situation, Time length);

/// A copy of the shop, without its spec, in which frozen work is pinned to its machine; and to its start in
/// `starts`, if that is given.
Shop with_frozen_pinned(Shop shop, const PlanInForce& in_force, const Plan* starts = nullptr);

/// Measures how far a plan departs from the freeze, fast enough to do so for each move of a search.
class FreezeWatch {
 public:
  FreezeWatch(const Shop& shop, const PlanInForce& in_force);

  [[nodiscard]] bool active() const { return !roles_.empty(); }
  void clear();
  /// Operations come in an order that agrees with each queue.
  void add(OperationId id, std::span<const ResourceId> resources, Time start);

  /// Those that are off their frozen machine, or ahead of frozen work that they should follow.
  [[nodiscard]] const std::vector<OperationId>& intruders() const { return intruders_; }
  [[nodiscard]] const std::vector<OperationId>& delayed() const { return delayed_; }
  [[nodiscard]] Time delay() const { return delay_; }

 private:
  enum class Role : std::uint8_t { kFollower, kFrozen, kFrozenInQueue, kExempt };
  struct Queue {
    int frozen_to_come = 0;
    Time last_planned = -kNever;
  };

  const Shop& shop_;
  const PlanInForce& in_force_;
  std::vector<Role> roles_;
  std::vector<Queue> whole_queues_, queues_;  ///< By resource.
  std::vector<OperationId> intruders_, delayed_;
  Time delay_ = 0;
};

}  // namespace jobshop::repair
