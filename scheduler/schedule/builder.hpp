#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/calendar_cache.hpp"
#include "model/plan.hpp"
#include "scheduler/schedule/bookings.hpp"
#include "scheduler/schedule/compiled_shop.hpp"
#include "scheduler/schedule/floor_rules.hpp"
#include "scheduler/schedule/resource_state.hpp"

namespace jobshop::scheduler {

/// When an operation runs, and what that costs.
struct Timing {
  Time start = 0;
  Time end = 0;
  Time setup = 0;
  /// By how much it misses its pin or a maximum lag. Work that its resources can never do counts as far off.
  Time violation = 0;
  /// Where its holds stand in its builder, until that drops old ones.
  std::uint32_t first_hold = 0;
  std::uint32_t hold_count : 31 = 0;
  /// It cannot go next on its resources. With the floor's rules it may, after other work has released a
  /// machine or made a material.
  bool stuck : 1 = false;

  friend bool operator==(const Timing&, const Timing&) = default;
};

/// All that timing an operation reads, given its resources. It is laid out so that the usual operation takes
/// no branch, since none could be predicted.
struct Allocation {
  Time work = 0;
  /// By its Task, or later if it is held back. Maximum lags need that, and so does a plan that is to stay
  /// put.
  Time earliest = 0;
  /// Its only predecessor and the lag after that; else itself, with a lag so far below 0 that it has no
  /// effect.
  Time lag = 0;
  OperationId previous = kNone;
  FamilyId family = kNone;
  /// Most operations hold one or two resources of capacity 1. These are they (the same twice for one). Other
  /// operations have kNone, as have all in a shop with the floor's rules.
  ResourceId first = kNone;
  ResourceId second = kNone;
  CalendarId calendar = kAlwaysOpen;
  CalendarId first_calendar = kAlwaysOpen;
  /// As from SetupTable::before. Only the usual operation has them: it has a `first`, no setups on another
  /// resource, no limit on its start, and it may pause.
  const Time* setups = nullptr;
  Cost cost = 0;  ///< Its part of that measure.
};

/// A plan in the making: resources and times for each operation, and the one rule by which an operation is
/// timed at the end of its resources' queues. It obeys every rule of the shop but those that limit a time
/// from above, which it measures instead. For one thread.
class ScheduleBuilder {
 public:
  /// The shop must be `staffed`. Operations have their first choice of resources, and no times yet.
  explicit ScheduleBuilder(const CompiledShop& compiled);

  [[nodiscard]] const CompiledShop& compiled() const { return *compiled_; }
  [[nodiscard]] const Timing& timing(OperationId id) const { return timings_[id]; }
  [[nodiscard]] Timing& timing(OperationId id) { return timings_[id]; }
  [[nodiscard]] const Allocation& allocation(OperationId id) const { return allocations_[id]; }
  /// Good until the next call that times or changes an operation.
  [[nodiscard]] const Timeline& timeline(OperationId id) const {
    return calendars_.timeline(allocations_[id].calendar);
  }
  [[nodiscard]] ResourceId chosen(NeedId need) const { return chosen_[need]; }
  [[nodiscard]] std::span<const ResourceId> resources(OperationId id) const {
    const Task& task = compiled_->tasks[id];
    return {chosen_.data() + task.first_need, chosen_.data() + task.end_need};
  }
  /// Work of no length holds none.
  [[nodiscard]] std::span<const ResourceId> held_by(OperationId id) const {
    return allocations_[id].work == 0 ? std::span<const ResourceId>() : resources(id);
  }
  [[nodiscard]] bool uses(OperationId id, ResourceId resource) const {
    const Allocation& allocation = allocations_[id];
    if (allocation.first != kNone) return allocation.first == resource || allocation.second == resource;
    return std::ranges::find(resources(id), resource) != resources(id).end();
  }
  [[nodiscard]] bool held(OperationId id) const {
    return allocations_[id].earliest > compiled_->tasks[id].earliest;
  }
  [[nodiscard]] Time job_end(JobId job) const {
    Time end = 0;
    for (const OperationId id : compiled_->last_of_job[job]) end = std::max(end, timings_[id].end);
    return end;
  }

  /// By how much jobs miss their deadlines, in all.
  [[nodiscard]] Time past_deadlines() const;

  /// The resource must be one of the need's options. If another need of the operation has it, the two trade
  /// resources where they can; where they cannot, nothing changes and the result is false.
  bool choose(OperationId id, NeedId need, ResourceId resource);
  /// One for each need, as in a valid plan.
  void choose_all(OperationId id, std::span<const ResourceId> resources);
  /// Which needs may get another resource.
  enum class Open : std::uint8_t { kAll, kAllButFirst, kSwappable };
  /// Changes the resources, one need at a time, to those on which the operation ends soonest.
  Timing choose_quickest(OperationId id, const ResourceState& state, Time ready, Open open);
  /// For a usual operation whose second need is swappable: the option on which it would end soonest, if that
  /// is before `end`; else the one that it has.
  ResourceId quickest_second(OperationId id, const ResourceState& state, Time ready, Time end);
  void hold(OperationId id, Time until) {
    allocations_[id].earliest = std::max(compiled_->tasks[id].earliest, until);
  }
  /// Goes back to what `allocation` and `resources` once said.
  void put_back(OperationId id, const Allocation& allocation, const ResourceId* resources) {
    allocations_[id] = allocation;
    const Task& task = compiled_->tasks[id];
    for (NeedId need = task.first_need; need < task.end_need; ++need) chosen_[need] = *resources++;
  }

  /// When its release, its hold and its predecessors let it start.
  [[nodiscard]] Time ready(OperationId id) const {
    const Allocation& allocation = allocations_[id];
    const Time ready = std::max(allocation.earliest, timings_[allocation.previous].end + allocation.lag);
    if (compiled_->tasks[id].tangled) [[unlikely]]
      return std::max(ready, after_predecessors(id));
    return ready;
  }

  /// Its timing if it went next on its resources.
  [[gnu::always_inline]] Timing fit(OperationId id, const ResourceState& state, Time ready) {
    const Allocation& allocation = allocations_[id];
    if (allocation.setups != nullptr) [[likely]] {
      const Time setup = setup_of(allocation, state);
      const Time free =
          std::max(set_up_by(allocation, state, setup), state.single_free_from(allocation.second));
      const Span run = calendars_.run(allocation.calendar, std::max(ready, free), allocation.work);
      if (run.end < kNever) [[likely]]
        return {run.start, run.end, setup};
    }
    return fit_any(id, state, ready);
  }

  /// Takes its resources, at its present timing.
  void occupy(OperationId id, ResourceState& state) const {
    const Allocation& allocation = allocations_[id];
    if (allocation.first != kNone) {
      state.occupy_single(allocation.first, timings_[id].end, allocation.family);
      state.occupy_single(allocation.second, timings_[id].end, allocation.family);
      return;
    }
    if (compiled_->floor) {
      occupy_on_floor(id, state);
      return;
    }
    if (allocation.work == 0) return;
    const Task& task = compiled_->tasks[id];
    for (NeedId need = task.first_need; need < task.end_need; ++need) {
      state.occupy(chosen_[need], compiled_->needs[need].units, {timings_[id].start, timings_[id].end},
                   task.family);
    }
  }

  /// Gives it a timing from `fit_as_planned`, and takes its resources and people.
  void place(OperationId id, const Timing& timing, ResourceState& state, Bookings& bookings) {
    timings_[id] = timing;
    occupy(id, state);
    bookings.add(holds(timing));
  }

  [[nodiscard]] Plan plan() const;

  // For shops with the floor's rules.

  /// `occupy`. The result is the start of its first hold in a gap, which `fit` would not have found; or
  /// kNever.
  /// It is -kNever if the operation counts on a machine or a material that only later work sets free.
  Time occupy_on_floor(OperationId id, ResourceState& state) const;
  /// `fit`, but with the duties of an earlier plan wherever they can stay. The bookings must be of all that
  /// is placed.
  Timing fit_as_planned(OperationId id, const ResourceState& state, Time ready, std::span<const Duty> duties,
                        const Bookings& bookings);
  [[nodiscard]] std::span<const Hold> holds(const Timing& timing) const {
    return std::span(holds_).subspan(timing.first_hold, timing.hold_count);
  }
  [[nodiscard]] Cost cost_of_holds(const Timing& timing) const;
  /// Now and then, at a moment when nobody has a copy of a Timing.
  void drop_old_holds();
  /// Also of started work; kNone without needs.
  [[nodiscard]] ResourceId machine(OperationId id) const {
    const Task& task = compiled_->tasks[id];
    if (task.first_need < task.end_need) return chosen_[task.first_need];
    const std::vector<Need>& facts = compiled_->shop.operations[id].needs;
    return facts.empty() ? kNone : facts.front().options.front();
  }
  [[nodiscard]] bool in_load(OperationId id) const {
    return allocations_[id].work > 0 && machine(id) != kNone && compiled_->shop.resources[machine(id)].batch;
  }
  /// Takes the machines that are kept for it, where it must. Whether that changed its resources.
  bool follow_keepers(OperationId id);
  /// Whether one of its resources is kept for other work, or a material is still to be made.
  [[nodiscard]] bool waits_for_others(OperationId id, const ResourceState& state) const;
  /// Whether placing it can help an operation that is stuck.
  [[nodiscard]] bool may_unstick(OperationId id) const {
    return !compiled_->floor->keepers[id].empty() || !compiled_->shop.operations[id].details->makes.empty();
  }

  /// All that a search changes, to come back to.
  struct Snapshot {
    std::vector<Timing> timings;
    std::vector<Allocation> allocations;
    std::vector<ResourceId> chosen;
    std::vector<Hold> holds;
  };
  void save(Snapshot& snapshot) const;
  /// Only from a snapshot of this very builder.
  void restore(const Snapshot& snapshot);
  [[nodiscard]] Plan plan(const Snapshot& snapshot) const;

 private:
  friend class FloorTimer;

  /// How an operation's work advances: in its stints, and then on its calendar.
  struct Course {
    Time start = 0;
    CalendarId calendar = kAlwaysOpen;
    std::span<const Hold> holds;
  };

  static Time setup_of(const Allocation& usual, const ResourceState& state) {
    return usual.setups[state.family(usual.first) - SetupTable::kUntouched];
  }
  /// Without a setup this may be the resource's next open moment, before which no work starts anyway.
  Time set_up_by(const Allocation& usual, const ResourceState& state, Time setup) {
    return calendars_.run(usual.first_calendar, state.single_free_from(usual.first), setup).end;
  }
  Timing fit_any(OperationId id, const ResourceState& state, Time ready);
  [[nodiscard]] Time after_predecessors(OperationId id) const;

  [[nodiscard]] Timing never_runs(OperationId id, const ResourceState& state, Time ready) const;
  [[nodiscard]] Time lateness_of_start(OperationId id, Time start) const;
  [[nodiscard]] Plan plan(const std::vector<Timing>& timings, const std::vector<ResourceId>& chosen,
                          std::span<const Hold> all_holds) const;
  void choose_first_free(OperationId id, NeedId need, const ResourceState& state);
  void update_allocation(OperationId id);
  void time_fact(OperationId id);

  Timing fit_on_floor(OperationId id, const ResourceState& state, Time ready);
  /// Completes what a FloorTimer gave.
  Timing with_holds(OperationId id, const ResourceState& state, Time ready, Timing timing);
  [[nodiscard]] const FloorMode& floor_mode(OperationId id) const;
  [[nodiscard]] ResourceId kept_machine(OperationId keeper) const {
    return allocations_[keeper].work > 0 ? machine(keeper) : kNone;
  }
  [[nodiscard]] NeedId need_offering(OperationId id, ResourceId resource) const;
  [[nodiscard]] bool moves_in_lots(OperationId id) const { return allocations_[id].work > 0 && !in_load(id); }
  [[nodiscard]] Time when_done(const Course& course, Time work) const;
  /// As if the work went on for ever.
  [[nodiscard]] Time done_by(const Course& course, Time moment) const;
  [[nodiscard]] Time first_lot_done(OperationId from, OperationId to) const;

  const CompiledShop* compiled_;
  mutable CalendarCache calendars_;
  std::vector<Timing> timings_;
  std::vector<Allocation> allocations_;
  std::vector<ResourceId> chosen_;
  std::vector<Hold> holds_;
  std::vector<Hold> scratch_holds_;
  std::size_t hold_limit_ = 0;
};

}  // namespace jobshop::scheduler
