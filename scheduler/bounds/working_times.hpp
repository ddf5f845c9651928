#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/bounds/least_setups.hpp"
#include "scheduler/bounds/relaxed_modes.hpp"

namespace jobshop::scheduler::bounds {

/// The options of a need that the operation's pin leaves.
std::span<const ResourceId> usable_options(const Operation& operation, std::size_t need);

/// Those of its first need; just kNone if it has no need.
std::span<const ResourceId> usable_machines(const Operation& operation);

Time least_work(const Operation& operation);

/// Whether no plan can change when it ends.
inline bool has_fixed_end(const Operation& operation) {
  return operation.started() && operation.work_to_attend(kNone) == 0;
}

/// Calls `visit(resource, own_setup)` for each resource that the operation may hold from start to end.
template <class Visit>
void for_each_holdable(const Operation& operation, Visit visit) {
  for (std::size_t need = 0; need < operation.needs.size(); ++need) {
    for (const ResourceId option : operation.needs[need].options) {
      visit(option, need == 0 ? operation.on(option).setup : std::nullopt);
    }
  }
  for (const OnMachine& machine : operation.details->machines) {
    for (const Need& need : machine.needs) {
      for (const ResourceId option : need.options) visit(option, std::optional<Time>());
    }
  }
}

/// When an operation could run if it had the shop to itself, on whichever resources suit it best. Answers err
/// only on the hopeful side.
class WorkingTimes {
 public:
  /// It leaves out those of the floor's rules that are `ignored`.
  explicit WorkingTimes(const Shop& shop, Features ignored = Features());

  /// For one that has not started: its earliest start from `since` on and its earliest end, pin included;
  /// kNever if there are none.
  Span earliest(const Operation& operation, Time since);
  /// Its latest start for an end by `end`, pin left aside; -kNever if there is none.
  Time latest_start(const Operation& operation, Time end);
  /// The earliest, where that is still to be planned.
  Time end_of_started(const Operation& operation);

  /// The setup that must be done on a machine before the operation, or before another of its family. Only
  /// own setups and those with setters count.
  [[nodiscard]] Time least_setup(const Operation& operation, ResourceId machine) const;

 private:
  struct TimedMode {
    ResourceId machine = kNone;
    CalendarId calendar = kAlwaysOpen;
    Time work = 0;
    bool pausable = true;
  };

  /// Calls `visit(mode)` for each way in which its resources' calendars and its work can differ.
  template <class Visit>
  void for_each_mode(const Operation& operation, Visit visit);
  /// The ways in which some needs can add their calendars to one.
  std::vector<CalendarId> joined_with(CalendarId calendar, std::span<const Need> needs);
  Time set_up_by(const Operation& operation, ResourceId machine);
  /// The earliest start and end that its attendants allow, pauses permitted.
  Span attended(const Operation& operation, const TimedMode& mode, Time since);
  Span in_stints(std::span<const CalendarId> attendants, const TimedMode& mode, Time since);
  Span earliest_in(const Operation& operation, const TimedMode& mode, Time since);

  const Shop* shop_;
  Features rules_;
  RelaxedModes modes_;
  ShortestSetups setups_;  ///< Empty if none count.
};

}  // namespace jobshop::scheduler::bounds
