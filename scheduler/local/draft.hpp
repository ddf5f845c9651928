#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/plan.hpp"
#include "scheduler/local/calendars.hpp"
#include "scheduler/local/flat_shop.hpp"
#include "scheduler/local/floor.hpp"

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

/// What follows from an operation's resources, and from when it is held back.
struct Mode {
  Time work = 0;
  Time hold = 0;  ///< It starts no earlier. Maximum lags need this, and so does a plan that is to stay put.
  CalendarId calendar = kAlwaysOpen;
  /// Most operations hold one or two resources of capacity 1. These are they (the same twice for one), which
  /// spares the inner loops a branch that cannot be predicted. Other operations have kNone.
  ResourceId first = kNone;
  ResourceId second = kNone;
  FamilyId family = kNone;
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
    for (const ResourceId each : resources(id)) {
      if (each == resource) return true;
    }
    return false;
  }
  /// The operation's part of the `cost` measure.
  [[nodiscard]] Cost cost(OperationId id) const;
  [[nodiscard]] Time job_end(JobId job) const {
    Time end = 0;
    for (const OperationId id : flat_->last_of_job[job]) end = std::max(end, timings_[id].end);
    return end;
  }

  /// The resource must be one of the need's options. If another need of the operation has it, the two trade
  /// resources where they can; where they cannot, nothing changes and the result is false.
  bool choose(OperationId id, NeedId need, ResourceId resource);
  /// One for each need, as in a valid plan.
  void choose_all(OperationId id, std::span<const ResourceId> resources);
  /// Which needs may get another resource.
  enum class Open : std::uint8_t { kAll, kAllButFirst, kSwappable };
  /// Changes the resources, one need at a time, to those on which the operation ends soonest.
  Timing choose_quickest(OperationId id, const Floor& floor, Time ready, Open open);
  void hold(OperationId id, Time until) { modes_[id].hold = until; }

  /// When its release, its hold and its predecessors let it start.
  [[nodiscard]] Time ready(OperationId id) const {
    const Task& task = flat_->tasks[id];
    const Time earliest = std::max(task.earliest, modes_[id].hold);
    if (task.previous != kNone) return std::max(earliest, timings_[task.previous].end + task.min_lag);
    return task.tangled ? std::max(earliest, after_predecessors(id)) : earliest;
  }

  /// Its timing if it went next on its resources.
  Timing fit(OperationId id, const Floor& floor, Time ready) {
    const Task& task = flat_->tasks[id];
    const Mode& mode = modes_[id];
    Timing timing{ready, ready};
    if (mode.work > 0) {
      for (NeedId need = task.first_need; need < task.end_need; ++need) {
        ready = std::max(ready, set_up_by(need, chosen_[need], task.family, floor, timing.setup));
      }
      const Span run = ready < kNever ? calendars_.run(mode.calendar, ready, mode.work, task.pausable)
                                      : Span{kNever, kNever};
      if (run.end >= kNever) [[unlikely]]
        return never_runs(id, floor, timing.start);
      timing.start = run.start;
      timing.end = run.end;
    }
    if (task.bounded) [[unlikely]]
      timing.violation = std::max<Time>(0, timing.start - latest_start(id));
    return timing;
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
  /// When the resource is free and set up for that family. Adds the setup's length to `setup_total`.
  Time set_up_by(NeedId need, ResourceId resource, FamilyId family, const Floor& floor, Time& setup_total) {
    const Time free = floor.free_from(resource, flat_->needs[need].units);
    const SetupTable& setups = flat_->setups[resource];
    if (!setups.exists()) return free;
    const Time setup = setups.between(floor.family(resource), family);
    setup_total += setup;
    return setup == 0 ? free : calendars_.run(calendars_.of(resource), free, setup).end;
  }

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
