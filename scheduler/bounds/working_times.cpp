#include "scheduler/bounds/working_times.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/bounds/tuning.hpp"

namespace jobshop::scheduler::bounds {

std::span<const ResourceId> usable_options(const Operation& operation, std::size_t need) {
  const std::vector<ResourceId>& options = operation.needs[need].options;
  for (const ResourceId pinned : operation.pinned) {
    int offers = 0;
    for_each_holdable(operation, [&](ResourceId option, std::optional<Time> /*own*/) {
      if (option == pinned) ++offers;
    });
    const auto found = std::ranges::find(options, pinned);
    if (found != options.end() && offers == 1) return {found, 1};
  }
  return options;
}

std::span<const ResourceId> usable_machines(const Operation& operation) {
  return operation.needs.empty() ? std::span(&kNone, 1) : usable_options(operation, 0);
}

Time least_work(const Operation& operation) {
  if (operation.work.size() == 1) return operation.work.front();
  const auto options = usable_options(operation, 0);
  return options.size() == 1 ? operation.work_on(options.front()) : std::ranges::min(operation.work);
}

WorkingTimes::WorkingTimes(const Shop& shop, Features ignored)
    : shop_(&shop), rules_(shop.rules - ignored), modes_(shop, tuning::kMostModesTimed) {
  if (rules_.has_any(Features(Feature::kOwnSetups, Feature::kSetters))) setups_ = shortest_setups(shop);
}

template <class Visit>
void WorkingTimes::for_each_mode(const Operation& operation, Visit visit) {
  if (!rules_.has(Feature::kCalendars) && setups_.empty()) {
    visit(TimedMode{.work = least_work(operation)});
    return;
  }
  const CalendarCache& calendars = modes_.calendars();
  const bool machines_differ =
      !setups_.empty() || rules_.has(Feature::kLoads) || operation.details->machines.size() > 1;
  // Otherwise, of the options on one calendar, only the quickest matters.
  const auto list_options = [&](std::size_t need, std::vector<ResourceId>& options) {
    const auto calendar = [&](ResourceId resource) { return calendars.of(resource); };
    for (const ResourceId option : usable_options(operation, need)) {
      const auto same = std::ranges::find(options, calendar(option), calendar);
      if (same == options.end() || (need == 0 && machines_differ)) {
        options.push_back(option);
      } else if (need == 0 && operation.work_on(option) < operation.work_on(*same)) {
        *same = option;
      }
    }
  };
  modes_.for_each(operation, list_options, [&](const RelaxedMode& mode) {
    const ResourceId machine = mode.picks.empty() ? kNone : mode.picks.front().resource;
    const bool in_load = rules_.has(Feature::kLoads) && machine != kNone && shop_->resources[machine].batch;
    const bool pausable = operation.pausable && !in_load;
    const std::vector<Need>& more = operation.on(machine).needs;
    if (more.empty() || !rules_.has(Feature::kMachineNeeds)) {
      visit(TimedMode{machine, mode.calendar, mode.work, pausable});
      return;
    }
    for (const CalendarId calendar : joined_with(mode.calendar, more)) {
      visit(TimedMode{machine, calendar, mode.work, pausable});
    }
  });
}

std::vector<CalendarId> WorkingTimes::joined_with(CalendarId calendar, std::span<const Need> needs) {
  std::vector<CalendarId> ways = {calendar};
  for (const Need& need : needs) {
    std::vector<CalendarId> longer;
    for (const CalendarId so_far : ways) {
      for (const ResourceId option : need.options) longer.push_back(modes_.calendars().with(so_far, option));
    }
    sort_without_repeats(longer);
    if (longer.size() <= tuning::kMostModesTimed) ways = std::move(longer);
  }
  return ways;
}

Time WorkingTimes::least_setup(const Operation& operation, ResourceId machine) const {
  if (setups_.empty() || machine == kNone || operation.work_on(machine) == 0) return 0;
  const auto entry = setups_[machine].find(operation.family);
  return entry == setups_[machine].end() ? 0 : std::min(entry->second.first, entry->second.change);
}

Time WorkingTimes::set_up_by(const Operation& operation, ResourceId machine) {
  const Time setup = least_setup(operation, machine);
  if (setup == 0) return -kNever;
  CalendarCache& calendars = modes_.calendars();
  std::span<const Need> setters;
  if (rules_.has(Feature::kSetters)) setters = shop_->resources[machine].setups->needs;
  Time best = kNever;
  for (const CalendarId calendar : joined_with(calendars.of(machine), setters)) {
    best = std::min(best, calendars.timeline(calendar).finish(shop_->now, setup));
  }
  return best;
}

// The work goes on whenever anybody is there.
Span WorkingTimes::in_stints(std::span<const CalendarId> attendants, const TimedMode& mode, Time since) {
  CalendarCache& calendars = modes_.calendars();
  if (attendants.size() == 1) return calendars.timeline(attendants.front()).first_run(since, mode.work, true);
  Span run = {kNever, since};
  Time left = mode.work;
  for (int stint = 0; left > 0 && stint < tuning::kMostStintsTimed; ++stint) {
    Span next = {kNever, kNever};
    for (const CalendarId attendant : attendants) {
      const Span stretch = calendars.timeline(attendant).stretch_from(run.end);
      if (std::pair(stretch.start, next.end) < std::pair(next.start, stretch.end)) next = stretch;
    }
    if (next.start >= kNever) return next;
    run = {std::min(run.start, next.start), std::min(next.end, next.start + left)};
    left -= run.end - next.start;
  }
  return {run.start, calendars.timeline(mode.calendar).finish(run.end, left)};
}

Span WorkingTimes::attended(const Operation& operation, const TimedMode& mode, Time since) {
  const Attendance& attendance = *operation.on(mode.machine).attendance;
  const std::vector<CalendarId> attendants = joined_with(mode.calendar, {&attendance.need, 1});
  if (attendance.hands_over()) return in_stints(attendants, mode, since);
  CalendarCache& calendars = modes_.calendars();
  const Time work = operation.work_to_attend(mode.machine);
  Span best = {kNever, kNever};
  for (const CalendarId attendant : attendants) {
    const Span run = calendars.timeline(attendant).first_run(since, work, true);
    if (run.end < kNever) best = {std::min(best.start, run.start), std::min(best.end, run.end)};
  }
  if (best.end < kNever) best.end = calendars.timeline(mode.calendar).finish(best.end, mode.work - work);
  return best;
}

Span WorkingTimes::earliest_in(const Operation& operation, const TimedMode& mode, Time since) {
  CalendarCache& calendars = modes_.calendars();
  Time end = -kNever;
  if (mode.work > 0 && rules_.has_any(kFloorRules)) {
    since = std::max(since, set_up_by(operation, mode.machine));
    if (since < kNever && rules_.has(Feature::kMinRun))
      since = calendars.timeline(mode.calendar).next_fit(since, std::min(mode.work, shop_->min_run));
    if (since >= kNever) return {kNever, kNever};
    const bool attendants_count = rules_.has(Feature::kCalendars) &&
                                  rules_.has_any(Features(Feature::kHandover, Feature::kAttendedStarts));
    if (attendants_count && operation.work_to_attend(mode.machine) > 0) {
      const Span run = attended(operation, mode, since);
      if (run.end >= kNever) return {kNever, kNever};
      since = run.start;
      end = run.end;
    }
  }
  const Span run = calendars.timeline(mode.calendar).first_run(since, mode.work, mode.pausable);
  return {run.start, std::max(run.end, end)};
}

Span WorkingTimes::earliest(const Operation& operation, Time since) {
  Span best = {kNever, kNever};
  if (since >= kNever) return best;
  since = std::max(since, operation.fixed_start.value_or(since));
  for_each_mode(operation, [&](const TimedMode& mode) {
    const Span run = earliest_in(operation, mode, since);
    if (run.start != operation.fixed_start.value_or(run.start)) return;
    best = {std::min(best.start, run.start), std::min(best.end, run.end)};
  });
  return best;
}

Time WorkingTimes::latest_start(const Operation& operation, Time end) {
  if (end >= kNever) return kNever;
  Time best = -kNever;
  if (end < 0) return best;
  for_each_mode(operation, [&](const TimedMode& mode) {
    best =
        std::max(best, modes_.calendars().timeline(mode.calendar).last_start(end, mode.work, mode.pausable));
  });
  return best;
}

Time WorkingTimes::end_of_started(const Operation& operation) {
  if (has_fixed_end(operation)) return operation.fixed_end;
  TimedMode mode{.work = operation.remaining};
  for (const Need& need : operation.needs) {
    mode.calendar = modes_.calendars().with(mode.calendar, need.options.front());
  }
  return std::max(operation.fixed_end, attended(operation, mode, shop_->now).end);
}

}  // namespace jobshop::scheduler::bounds
