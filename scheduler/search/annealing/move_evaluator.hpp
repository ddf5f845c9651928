#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "scheduler/schedule/pricing.hpp"
#include "scheduler/schedule/sequence.hpp"
#include "scheduler/schedule/tuning.hpp"
#include "scheduler/search/annealing/tuning.hpp"

namespace jobshop::scheduler {

/// How the rest of the plan gives way to a move.
struct SweepStyle {
  /// A lifted operation goes in at its time even if it is not ready then, and its resources wait for it.
  bool insist = false;
  /// The successors that a lifted operation delays give up their places too, rather than block their queues.
  bool carry = true;
  /// An operation that is lifted or delayed takes another of its interchangeable resources, if it ends sooner
  /// on that.
  bool swap_resources = true;
  /// Any operation whose job now arrives too late gives up its place, rather than keep its machine idle.
  bool give_way = false;
};

/// One move on a Sequence: lift some operations out of the list, `sweep`, then `commit` or `undo`. Any move
/// is safe, since an operation whose predecessor is still lifted is lifted too. The sweep times the list anew
/// from the first change until the resources are as they were.
class MoveEvaluator {
 public:
  explicit MoveEvaluator(Sequence& sequence);

  /// The operation goes back in before the first one that started at `time` or later.
  void lift(OperationId id, Time time);
  /// It will take the resources on which it ends soonest.
  void lift_to_quickest(OperationId id, Time time);
  /// These two are for lifted operations; see ScheduleBuilder. Lifting an operation ends its hold.
  bool choose(OperationId id, NeedId need, ResourceId resource);
  void hold(OperationId id, Time until) { builder_.hold(id, until); }

  [[nodiscard]] bool lifted(OperationId id) const { return marks_[id] >= Mark::kQueued; }
  [[nodiscard]] const Sequence& sequence() const { return sequence_; }

  /// The change in price; none if it gave up because the change so far was over `give_up_above`.
  std::optional<double> sweep(const Pricing& pricing, SweepStyle style, double give_up_above);
  /// After a whole sweep.
  [[nodiscard]] bool keeps_every_rule() const { return sequence_.violation() + violation_change_ == 0; }
  void commit();
  void undo();

  /// After a whole sweep: visits every operation still to start, in an order that agrees with each queue.
  template <class Visit>
  void for_each_in_order(Visit&& visit) const {
    for (int place = 0; place < first_; ++place) visit(sequence_.order_[place]);
    for (int place = first_; place < written_; ++place) visit(order_[place]);
    for (int place = cursor_; place < sequence_.size(); ++place) visit(sequence_.order_[place]);
  }
  /// How many operations the sweep timed, or as many as passing the others took time for. Never negative.
  [[nodiscard]] int effort() const {
    const int timings = retimed_count_ + (std::max(0, cursor_ - first_) / tuning::kPassesPerTiming);
    return compiled_.floor ? tuning::kFloorEffort * timings : timings;
  }

 private:
  enum class Mark : std::uint8_t { kUntouched, kAfterLifted, kQueued, kParked, kPlaced };
  struct Retimed {
    OperationId id = kNone;
    Timing before;
  };
  struct Rechosen {
    OperationId id = kNone;
    Allocation allocation;
    std::size_t first_resource = 0;
  };

  [[nodiscard]] std::span<const Retimed> retimed() const {
    return {retimed_.data(), retimed_.data() + retimed_count_};
  }
  void mark(OperationId id, Mark mark);
  void enqueue(OperationId id, Time time);
  void remember_allocation(OperationId id);
  void disturb(OperationId id);
  [[nodiscard]] bool is_undisturbed(OperationId id) const;
  void sweep_to(int end);
  void meet_marked(OperationId id);
  void leave_place(OperationId id);
  void place(OperationId id, Time ready, Timing fresh, bool in_line);
  [[nodiscard]] bool waits_for_swappable(OperationId id, Time ready, const Timing& timing) const;
  bool swap_resources(OperationId id, Time ready, Time end);
  void price_job_ends();
  void place_next_lifted();

  [[nodiscard]] bool has_lifted_predecessor(OperationId id) const;
  bool back_in_step();
  [[nodiscard]] double price_of_extremes() const;
  void clear();

  // In a shop with the floor's rules.
  [[nodiscard]] bool is_undisturbed_on_floor(OperationId id) const;
  void sweep_floor_to(int end);
  void meet_on_floor(OperationId id);
  bool place_on_floor(OperationId id, Time ready, bool in_line);
  void force_stuck();

  Sequence& sequence_;
  ScheduleBuilder& builder_;
  const CompiledShop& compiled_;
  ResourceState state_;
  const Pricing* pricing_ = nullptr;
  SweepStyle style_;
  Time longest_idle_ = kNever;  ///< For which a machine waits for the operation that is next in its queue.

  std::vector<Mark> marks_;
  std::vector<Time> wanted_;  ///< When each lifted operation is to go back in.
  std::vector<bool> quickest_;
  std::vector<std::size_t> remembered_;  ///< Where each lifted operation's old resources stand.
  std::vector<OperationId> marked_;
  std::vector<std::pair<Time, OperationId>> queue_;  ///< A heap of lifted operations, soonest first.
  Time next_lifted_ = kNever;
  std::vector<OperationId> stuck_;  ///< Lifted, and parked until other work may have helped them.
  OperationId forced_ = kNone;
  Time changed_until_ = 0;  ///< No hold that the move has changed ends later.
  int afloat_ = 0;

  int first_ = 0;
  int cursor_ = 0;
  int reach_ = 0;        ///< The last position known to be affected.
  int reach_known_ = 0;  ///< How many of the retimed operations `reach_` takes into account.
  int written_ = 0;
  std::vector<OperationId> order_;  ///< The new list, from `first_` to `written_`.
  /// Flags that are no bytes, since writing a byte makes the compiler read all members again.
  std::vector<std::uint16_t> ends_anew_;  ///< By operation.
  std::vector<std::uint16_t> disturbed_;  ///< By contact: it may not be as it was at this point of the list.
  std::vector<JobId> ended_;              ///< The jobs whose new ends are still to be priced.
  int ended_count_ = 0;

  std::vector<Retimed> retimed_;
  int retimed_count_ = 0;
  std::vector<Rechosen> rechosen_;
  std::vector<ResourceId> old_resources_;
  std::vector<std::pair<JobId, Time>> old_job_ends_;
  double job_price_change_ = 0;
  Time setup_change_ = 0;
  Time violation_change_ = 0;
  Cost cost_change_ = 0;
};

}  // namespace jobshop::scheduler
