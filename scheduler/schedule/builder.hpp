#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/plan.hpp"
#include "scheduler/schedule/calendars.hpp"
#include "scheduler/schedule/compiled_shop.hpp"
#include "scheduler/schedule/resource_state.hpp"

namespace jobshop::scheduler {

/// When an operation runs, and what that costs.
struct Timing {
  Time start = 0;
  Time end = 0;
  Time setup = 0;
  /// By how much it misses its pin or a maximum lag. Work that its resources can never do counts as far off.
  Time violation = 0;

  friend bool operator==(const Timing&, const Timing&) = default;
};

/// All that timing an operation reads, given its resources. It is laid out so that the usual operation takes
/// no branch, since none could be predicted.
struct Mode {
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
  /// operations have kNone.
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
class Draft {
 public:
  /// The shop must be `staffed`. Operations have their first choice of resources, and no times yet.
  explicit Draft(const FlatShop& flat);

  [[nodiscard]] const FlatShop& flat() const { return *flat_; }
  [[nodiscard]] const Timing& timing(OperationId id) const { return timings_[id]; }
  [[nodiscard]] Timing& timing(OperationId id) { return timings_[id]; }
  [[nodiscard]] const Mode& mode(OperationId id) const { return modes_[id]; }
  [[nodiscard]] const Timeline& timeline(OperationId id) const {
    return calendars_.timeline(modes_[id].calendar);
  }
  [[nodiscard]] ResourceId chosen(NeedId need) const { return chosen_[need]; }
  [[nodiscard]] std::span<const ResourceId> resources(OperationId id) const {
    const Task& task = flat_->tasks[id];
    return {chosen_.data() + task.first_need, chosen_.data() + task.end_need};
  }
  [[nodiscard]] bool uses(OperationId id, ResourceId resource) const {
    const Mode& mode = modes_[id];
    if (mode.first != kNone) return mode.first == resource || mode.second == resource;
    return std::ranges::find(resources(id), resource) != resources(id).end();
  }
  [[nodiscard]] bool held(OperationId id) const { return modes_[id].earliest > flat_->tasks[id].earliest; }
  [[nodiscard]] Time job_end(JobId job) const {
    Time end = 0;
    for (const OperationId id : flat_->last_of_job[job]) end = std::max(end, timings_[id].end);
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
  Timing choose_quickest(OperationId id, const Floor& floor, Time ready, Open open);
  /// For a usual operation whose second need is swappable: the option on which it would end soonest, if that
  /// is before `end`; else the one that it has.
  ResourceId quickest_second(OperationId id, const Floor& floor, Time ready, Time end);
  void hold(OperationId id, Time until) { modes_[id].earliest = std::max(flat_->tasks[id].earliest, until); }
  /// Goes back to what `mode` and `resources` once said.
  void put_back(OperationId id, const Mode& mode, const ResourceId* resources) {
    modes_[id] = mode;
    const Task& task = flat_->tasks[id];
    for (NeedId need = task.first_need; need < task.end_need; ++need) chosen_[need] = *resources++;
  }

  /// When its release, its hold and its predecessors let it start.
  [[nodiscard]] Time ready(OperationId id) const {
    const Mode& mode = modes_[id];
    const Time ready = std::max(mode.earliest, timings_[mode.previous].end + mode.lag);
    if (flat_->tasks[id].tangled) [[unlikely]]
      return std::max(ready, after_predecessors(id));
    return ready;
  }

  /// Its timing if it went next on its resources.
  [[gnu::always_inline]] Timing fit(OperationId id, const Floor& floor, Time ready) {
    const Mode& mode = modes_[id];
    if (mode.setups != nullptr) [[likely]] {
      const Time setup = setup_of(mode, floor);
      const Time free = std::max(set_up_by(mode, floor, setup), floor.single_free_from(mode.second));
      const Span run = calendars_.run(mode.calendar, std::max(ready, free), mode.work);
      if (run.end < kNever) [[likely]]
        return {run.start, run.end, setup};
    }
    return fit_any(id, floor, ready);
  }

  /// Puts it on the floor at its present timing.
  void occupy(OperationId id, Floor& floor) const {
    const Mode& mode = modes_[id];
    if (mode.first != kNone) {
      floor.occupy_single(mode.first, timings_[id].end, mode.family);
      floor.occupy_single(mode.second, timings_[id].end, mode.family);
      return;
    }
    if (mode.work == 0) return;
    const Task& task = flat_->tasks[id];
    for (NeedId need = task.first_need; need < task.end_need; ++need) {
      floor.occupy(chosen_[need], flat_->needs[need].units, {timings_[id].start, timings_[id].end},
                   task.family);
    }
  }

  [[nodiscard]] Plan plan() const;

  /// All that a search changes, to come back to.
  struct Snapshot {
    std::vector<Timing> timings;
    std::vector<Mode> modes;
    std::vector<ResourceId> chosen;
  };
  void save(Snapshot& snapshot) const;
  /// Only from a snapshot of this very draft.
  void restore(const Snapshot& snapshot);
  [[nodiscard]] Plan plan(const Snapshot& snapshot) const;

 private:
  static Time setup_of(const Mode& usual, const Floor& floor) {
    return usual.setups[floor.family(usual.first) - SetupTable::kUntouched];
  }
  /// Without a setup this may be the resource's next open moment, before which no work starts anyway.
  Time set_up_by(const Mode& usual, const Floor& floor, Time setup) {
    return calendars_.run(usual.first_calendar, floor.single_free_from(usual.first), setup).end;
  }
  Timing fit_any(OperationId id, const Floor& floor, Time ready);
  [[nodiscard]] Time after_predecessors(OperationId id) const;
  [[nodiscard]] Time latest_start(OperationId id) const;
  [[nodiscard]] Timing never_runs(OperationId id, const Floor& floor, Time ready) const;
  [[nodiscard]] Plan plan(const std::vector<Timing>& timings, const std::vector<ResourceId>& chosen) const;
  void choose_first_free(OperationId id, NeedId need, const Floor& floor);
  void update_mode(OperationId id);

  const FlatShop* flat_;
  Calendars calendars_;
  std::vector<Timing> timings_;
  std::vector<Mode> modes_;
  std::vector<ResourceId> chosen_;
};

}  // namespace jobshop::scheduler
