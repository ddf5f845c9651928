#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/schedule/builder.hpp"

namespace jobshop::scheduler {

/// A whole plan as one list of operations by start, in which each is timed as early as those before it allow.
/// The list gives every resource its queue. Resource states kept along it let the evaluation of a move begin
/// and end anywhere.
class Sequence {
 public:
  explicit Sequence(const CompiledShop& compiled);

  /// Takes the plan's resources and its order of starts (the plan need not be valid), and times all anew.
  /// With `stay_put` nothing starts earlier than in the plan; else only what a maximum lag ties is held.
  void adopt(const Plan& plan, bool stay_put = false);
  void restore(const ScheduleBuilder::Snapshot& snapshot);

  [[nodiscard]] const CompiledShop& compiled() const { return builder_.compiled(); }
  [[nodiscard]] const ScheduleBuilder& builder() const { return builder_; }
  [[nodiscard]] std::span<const OperationId> order() const { return order_; }
  [[nodiscard]] int size() const { return static_cast<int>(order_.size()); }
  /// kNone for started work.
  [[nodiscard]] int position(OperationId id) const { return positions_[id]; }
  /// The first position whose operation starts at that time or later.
  [[nodiscard]] int position_at(Time time) const;
  /// The nearest position from `from` on, in that direction (1 or -1), that uses the resource; or kNone.
  [[nodiscard]] int next_on(ResourceId resource, int from, int direction) const;

  [[nodiscard]] Time job_end(JobId job) const { return job_ends_[job]; }
  /// Earliness and lead time are 0: they mean little before the plan is timed backwards.
  [[nodiscard]] Measures measures() const;
  /// By how much pins, maximum lags and deadlines are missed in all. At 0 the plan is valid.
  [[nodiscard]] Time violation() const {
    return violation_ + builder_.past_deadlines() + (counts_on_later_work() ? 1 : 0);
  }

 private:
  friend class MoveEvaluator;

  [[nodiscard]] bool counts_on_later_work() const {
    return compiled().floor && std::ranges::min(first_in_gap_) == -kNever;
  }
  void sort_by_start();
  void time_on_floor(const Plan& plan, bool stay_put);
  /// Moves `scratch_` past one block of the list.
  void replay(int block);
  void rebuild();
  /// Sorts the list again after the timings in [first, end) changed, and mends the states.
  void settle(int first, int end);

  ScheduleBuilder builder_;
  std::vector<OperationId> order_;
  std::vector<Time> starts_;  ///< By position.
  std::vector<int> positions_;
  std::vector<Time> job_ends_;
  Time setup_ = 0;
  Cost cost_ = 0;
  Time violation_ = 0;  ///< Of operations alone.

  int stride_bits_ = 0;
  std::vector<ResourceState> states_;  ///< Before each position that is a multiple of the stride.
  /// By block between two states: when the first hold starts that lies in a gap of the state before it, as
  /// sorting can leave one. The states say nothing of such a gap.
  std::vector<Time> first_in_gap_;
  ResourceState scratch_;
};

}  // namespace jobshop::scheduler
