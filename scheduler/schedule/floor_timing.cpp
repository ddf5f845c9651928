// How the schedule builder times an operation in a shop that has any of the floor's rules.

#include <algorithm>
#include <tuple>

#include "scheduler/schedule/builder.hpp"
#include "scheduler/schedule/roster.hpp"
#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {

/// One call of `fit`. Its holds go to the builder's scratch list.
class FloorTimer {
 public:
  FloorTimer(ScheduleBuilder& builder, OperationId id, const ResourceState& state)
      : builder_(builder),
        compiled_(*builder.compiled_),
        floor_(*compiled_.floor),
        state_(state),
        id_(id),
        task_(compiled_.tasks[id]),
        operation_(compiled_.shop.operations[id]),
        work_(builder.allocation(id).work),
        mode_(builder.floor_mode(id)),
        holds_(builder.scratch_holds_),
        roster_(compiled_, state, builder.calendars_, holds_) {
    holds_.clear();
  }

  void follow(std::span<const Duty> duties, const Bookings& bookings) { roster_.follow(duties, bookings); }

  /// It ends at kNever if it cannot go next.
  Timing time(Time ready) {
    ready = std::max(ready, supplied_from());
    if (ready >= kNever) return {kNever, kNever};
    Timing timing = builder_.in_load(id_) ? time_in_load(ready) : time_alone(ready);
    if (timing.end < kNever && !suits_its_keepers(timing.start)) timing.end = kNever;
    return timing;
  }

 private:
  /// When its materials are there, and the whole work of predecessors from which it can take no lots.
  [[nodiscard]] Time supplied_from() const {
    Time ready = 0;
    for (const MaterialAmount& use : operation_.details->uses)
      ready = std::max(ready, state_.in_stock_from(use));
    if (operation_.details->transfers.empty() || builder_.moves_in_lots(id_)) return ready;
    for (const Arc& arc : compiled_.predecessors[id_])
      ready = std::max(ready, builder_.timing(arc.from).end + arc.min);
    return ready;
  }

  [[nodiscard]] bool suits_its_keepers(Time start) const {
    return std::ranges::all_of(floor_.keepers[id_], [&](OperationId keeper) {
      const ResourceId machine = builder_.kept_machine(keeper);
      if (machine == kNone) return true;
      const Span kept{std::max(builder_.timing(keeper).end, compiled_.shop.now), start};
      return (builder_.uses(id_, machine) || builder_.need_offering(id_, machine) == kNone) &&
             (kept.start >= kept.end || roster_.clear_of_outages(machine, 0, kept) == kept.start);
    });
  }

  /// When it can have the resource, set up.
  Time acquire(ResourceId resource, std::int32_t units, Time& setups) {
    Time free = compiled_.shop.now;
    if (work_ == 0) return free;
    bool kept = false;
    for (const OperationId keeper : floor_.keepers[id_]) {
      if (builder_.kept_machine(keeper) != resource || !state_.is_kept_by(resource, keeper)) continue;
      free = std::max(free, builder_.timing(keeper).end);
      units -= compiled_.shop.operations[keeper].needs.front().units;
      kept = true;
    }
    if (units > 0) free = std::max(free, state_.free_from(resource, units));
    if (kept || free >= kNever || !compiled_.setups[resource].exists()) return free;
    const bool is_machine = resource == builder_.resources(id_).front();
    const Time setup = compiled_.setups[resource].between(state_.family(resource), task_.family,
                                                          is_machine ? mode_.setup : std::nullopt);
    setups += setup;
    return setup == 0 ? free : roster_.set_up(resource, setup, free).end;
  }

  Timing time_in_load(Time ready) {
    const ResourceId oven = builder_.resources(id_).front();
    const ResourceState::Load load = state_.last_load(oven);
    const std::int32_t units = compiled_.needs[task_.first_need].units;
    if (ready <= load.span.start && state_.family(oven) == task_.family &&
        work_ <= load.span.end - load.span.start &&
        units <= compiled_.shop.resources[oven].capacity - load.units) {
      return {load.span.start, load.span.end};
    }
    Time setup = 0;
    ready = std::max(ready, acquire(oven, 1, setup));
    const Span run = roster_.attend(mode_, {builder_.calendars_.of(oven), work_, work_}, ready);
    return {run.start, run.end, setup};
  }

  Timing time_alone(Time ready) {
    Time setups = 0;
    for (NeedId need = task_.first_need; need < task_.end_need; ++need) {
      ready = std::max(ready, acquire(builder_.chosen(need), compiled_.needs[need].units, setups));
    }
    const CalendarId calendar = builder_.allocation(id_).calendar;
    if (mode_.needs.empty() && operation_.pinned.empty()) {
      const Span span = run(calendar, ready);
      return {span.start, span.end, setups};
    }
    try_machine_needs(0, calendar, ready, setups);
    holds_ = std::move(best_holds_);
    return best_;
  }

  [[nodiscard]] bool holds(ResourceId resource) const {
    const auto at_work = [resource](const Hold& hold) {
      return hold.resource == resource && hold.role == Role::kWork;
    };
    return builder_.uses(id_, resource) || std::ranges::any_of(holds_, at_work);
  }

  void try_machine_needs(std::size_t index, CalendarId calendar, Time ready, Time setups) {
    if (ready + work_ >= best_.end || teams_tried_ >= tuning::kMostTeams) return;
    const std::size_t size = holds_.size();
    if (index == mode_.needs.size()) {
      if (!std::ranges::all_of(operation_.pinned, [this](ResourceId pinned) { return holds(pinned); }))
        return;
      ++teams_tried_;
      if (const Span span = run(calendar, ready); span.end < best_.end) {
        best_ = {span.start, span.end, setups};
        best_holds_ = holds_;
      }
      holds_.resize(size);
      return;
    }
    const Crew& crew = floor_.crews[mode_.needs[index]];
    for (const ResourceId option : crew.options) {
      if (holds(option)) continue;
      Time with_its_setup = setups;
      const Time free = acquire(option, crew.units, with_its_setup);
      holds_.push_back({.resource = option, .units = crew.units, .work = work_});
      try_machine_needs(index + 1, builder_.calendars_.with(calendar, option), std::max(ready, free),
                        with_its_setup);
      holds_.resize(size);
    }
  }

  /// Its earliest run on resources that it has acquired.
  Span run(CalendarId calendar, Time ready) {
    if (work_ == 0) {
      for (Hold& hold : holds_) hold.span = {ready, ready};
      return {ready, ready};
    }
    const Roster::Work work{calendar, work_,
                            task_.pausable ? std::min(work_, compiled_.shop.min_run) : work_};
    const std::size_t size = holds_.size();
    for (int attempt = 0; ready < kNever; ++attempt) {
      holds_.resize(size);
      const Span span = roster_.attend(mode_, work, ready);
      if (span.end >= kNever) break;
      ready = std::max(clear_of_outages(span), behind_last_lots({span.start, calendar, holds_}, attempt));
      if (ready > span.start) continue;
      for (Hold& hold : holds_) {
        if (hold.role == Role::kWork) hold.span = span;
      }
      return span;
    }
    return {kNever, kNever};
  }

  [[nodiscard]] Time clear_of_outages(Span span) const {
    Time start = span.start;
    if (!compiled_.shop.rules.has(Feature::kOutages)) return start;
    for (NeedId need = task_.first_need; need < task_.end_need; ++need) {
      const ResourceId resource = builder_.chosen(need);
      // What is kept for it counts as in use already.
      std::int32_t units = compiled_.needs[need].units;
      for (const OperationId keeper : floor_.keepers[id_]) {
        if (builder_.kept_machine(keeper) == resource)
          units -= compiled_.shop.operations[keeper].needs.front().units;
      }
      start = std::max(start, roster_.clear_of_outages(resource, std::max(0, units), span));
    }
    for (const Hold& hold : holds_) {
      if (hold.role == Role::kWork)
        start = std::max(start, roster_.clear_of_outages(hold.resource, hold.units, span));
    }
    return start;
  }

  /// A start from which it should not run out of parts: later by the work that it would be ahead.
  [[nodiscard]] Time behind_last_lots(const ScheduleBuilder::Course& course, int attempt) const {
    Time start = course.start;
    for (const Transfer& transfer : operation_.details->transfers) {
      const Arc& arc = *std::ranges::find(compiled_.predecessors[id_], transfer.from, &Arc::from);
      const Time arrives = builder_.timing(arc.from).end + arc.min;
      const Time last_lot = operation_.entry_for(transfer.last_lot, builder_.machine(id_));
      const Time ahead = builder_.done_by(course, arrives) - (work_ - last_lot);
      if (ahead <= 0) continue;
      start = std::max(start, attempt < tuning::kTriesForLots ? builder_.when_done(course, ahead) : arrives);
    }
    return start;
  }

  ScheduleBuilder& builder_;
  const CompiledShop& compiled_;
  const FloorRules& floor_;
  const ResourceState& state_;
  OperationId id_;
  const Task& task_;
  const Operation& operation_;
  Time work_;
  const FloorMode& mode_;
  std::vector<Hold>& holds_;
  Roster roster_;
  Timing best_{kNever, kNever};
  std::vector<Hold> best_holds_;
  int teams_tried_ = 0;
};

Timing ScheduleBuilder::fit_on_floor(OperationId id, const ResourceState& state, Time ready) {
  return with_holds(id, state, ready, FloorTimer(*this, id, state).time(ready));
}

Timing ScheduleBuilder::fit_as_planned(OperationId id, const ResourceState& state, Time ready,
                                       std::span<const Duty> duties, const Bookings& bookings) {
  if (!compiled_->floor || duties.empty()) return fit(id, state, ready);
  FloorTimer timer(*this, id, state);
  timer.follow(duties, bookings);
  const Timing timing = with_holds(id, state, ready, timer.time(ready));
  return timing.violation == 0 ? timing : fit(id, state, ready);
}

Timing ScheduleBuilder::with_holds(OperationId id, const ResourceState& state, Time ready, Timing timing) {
  if (timing.end >= kNever) return never_runs(id, state, ready);
  // Most timings come out as they were, and then take no more room.
  const bool as_before = std::ranges::equal(scratch_holds_, holds(timings_[id]));
  timing.first_hold = as_before ? timings_[id].first_hold : static_cast<std::uint32_t>(holds_.size());
  timing.hold_count = static_cast<std::uint32_t>(scratch_holds_.size());
  if (!as_before) holds_.insert(holds_.end(), scratch_holds_.begin(), scratch_holds_.end());
  timing.violation = lateness_of_start(id, timing.start);
  return timing;
}

Time ScheduleBuilder::occupy_on_floor(OperationId id, ResourceState& state) const {
  const Task& task = compiled_->tasks[id];
  const Timing& timing = timings_[id];
  const OperationDetails& details = *compiled_->shop.operations[id].details;
  Time in_gap = kNever;
  const auto hold = [&](ResourceId resource, std::int32_t units, Span span) {
    const Time free = state.hold(resource, units, span);
    if (free > span.start) in_gap = std::min(in_gap, free < kNever ? span.start : -kNever);
  };
  for (const OperationId keeper : compiled_->floor->keepers[id]) {
    const ResourceId machine = kept_machine(keeper);
    if (machine != kNone) state.release(machine, keeper, std::max(timing.start, timings_[keeper].end));
  }
  for (const MaterialAmount& use : details.uses) {
    if (state.take(use) > timing.start) in_gap = -kNever;
  }
  for (const MaterialAmount& made : details.makes) state.give(made, timing.end);
  if (allocations_[id].work == 0) return in_gap;
  for (const Hold& each : holds(timing)) {
    hold(each.resource, each.units, each.span);
    if (each.role == Role::kWork) state.set_family(each.resource, task.family);
  }
  if (in_load(id)) {
    state.load(chosen_[task.first_need], compiled_->needs[task.first_need].units, {timing.start, timing.end},
               task.family);
    return in_gap;
  }
  for (NeedId need = task.first_need; need < task.end_need; ++need) {
    const bool keeps = need == task.first_need && details.keeps_until != kNone;
    hold(chosen_[need], compiled_->needs[need].units,
         {timing.start, keeps ? ResourceState::kept_by(id) : timing.end});
    state.set_family(chosen_[need], task.family);
  }
  return in_gap;
}

bool ScheduleBuilder::follow_keepers(OperationId id) {
  bool changed = false;
  for (const OperationId keeper : compiled_->floor->keepers[id]) {
    const ResourceId machine = kept_machine(keeper);
    if (machine == kNone || uses(id, machine)) continue;
    const Task& task = compiled_->tasks[id];
    for (NeedId need = task.first_need; need < task.end_need && !uses(id, machine); ++need) {
      if (std::ranges::count(compiled_->options[need], machine) > 0)
        changed = choose(id, need, machine) || changed;
    }
  }
  return changed;
}

bool ScheduleBuilder::waits_for_others(OperationId id, const ResourceState& state) const {
  for (const MaterialAmount& use : compiled_->shop.operations[id].details->uses) {
    if (state.in_stock_from(use) >= kNever) return true;
  }
  const Task& task = compiled_->tasks[id];
  for (NeedId need = task.first_need; need < task.end_need && allocations_[id].work > 0; ++need) {
    const auto keeps_it = [&](OperationId keeper) { return state.is_kept_by(chosen_[need], keeper); };
    if (state.free_from(chosen_[need], compiled_->needs[need].units) > kNever &&
        std::ranges::none_of(compiled_->floor->keepers[id], keeps_it))
      return true;
  }
  return false;
}

NeedId ScheduleBuilder::need_offering(OperationId id, ResourceId resource) const {
  NeedId need = compiled_->tasks[id].first_need;
  for (const Need& each : compiled_->shop.operations[id].needs) {
    if (std::ranges::count(each.options, resource) > 0) return need;
    ++need;
  }
  return kNone;
}

const FloorMode& ScheduleBuilder::floor_mode(OperationId id) const {
  const std::span<const FloorMode> all = compiled_->floor->modes[id];
  if (all.size() == 1) return all.front();
  const std::span<const Mode> modes = compiled_->modes[id];
  return all[std::ranges::find(modes, machine(id), &Mode::machine) - modes.begin()];
}

Time ScheduleBuilder::when_done(const Course& course, Time work) const {
  Time time = course.start;
  for (const Hold& hold : course.holds) {
    if (hold.role != Role::kAttend) continue;
    if (work <= hold.work) return calendars_.run(hold.calendar, hold.span.start, work).end;
    work -= hold.work;
    time = hold.span.end;
  }
  return calendars_.run(course.calendar, time, work).end;
}

Time ScheduleBuilder::done_by(const Course& course, Time moment) const {
  Time work = 0;
  Time time = course.start;
  for (const Hold& hold : course.holds) {
    if (hold.role != Role::kAttend) continue;
    if (moment < hold.span.end)
      return work + calendars_.timeline(hold.calendar).open_between(hold.span.start, moment);
    work += hold.work;
    time = hold.span.end;
  }
  return work + calendars_.timeline(course.calendar).open_between(time, moment);
}

Time ScheduleBuilder::first_lot_done(OperationId from, OperationId to) const {
  const Timing& timing = timings_[from];
  if (!moves_in_lots(from) || timing.stuck) return timing.end;
  const Operation& sender = compiled_->shop.operations[from];
  const auto transfer =
      std::ranges::find(compiled_->shop.operations[to].details->transfers, from, &Transfer::from);
  Time work = sender.entry_for(transfer->first_lot, machine(from));
  Course course{timing.start, allocations_[from].calendar, holds(timing)};
  if (sender.started()) {
    work -= allocations_[from].work - sender.remaining;
    course.start = compiled_->shop.now;
    if (work <= 0) return -kNever;
  }
  for (const Hold& hold : course.holds) {
    if (hold.role == Role::kWork) course.calendar = calendars_.with(course.calendar, hold.resource);
  }
  return std::min(timing.end, when_done(course, std::max<Time>(work, 1)));
}

Cost ScheduleBuilder::cost_of_holds(const Timing& timing) const {
  Cost cost = 0;
  for (const Hold& hold : holds(timing)) {
    if (hold.role != Role::kSetup)
      cost += compiled_->shop.resources[hold.resource].cost * hold.units * hold.work;
  }
  return cost;
}

void ScheduleBuilder::drop_old_holds() {
  if (holds_.size() < hold_limit_) return;
  scratch_holds_.clear();
  for (Timing& timing : timings_) {
    const std::span<const Hold> own = holds(timing);
    timing.first_hold = static_cast<std::uint32_t>(scratch_holds_.size());
    scratch_holds_.insert(scratch_holds_.end(), own.begin(), own.end());
  }
  std::swap(holds_, scratch_holds_);
  hold_limit_ = tuning::kHoldsForEachInUse * (holds_.size() + timings_.size());
}

}  // namespace jobshop::scheduler
