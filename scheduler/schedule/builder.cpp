#include "scheduler/schedule/builder.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>

#include "scheduler/schedule/duties.hpp"
#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {
namespace {

bool may_change(const CompiledShop& compiled, const Task& task, NeedId need, ScheduleBuilder::Open open) {
  if (open == ScheduleBuilder::Open::kSwappable) return compiled.needs[need].swappable;
  return compiled.options[need].size() > 1 &&
         (open == ScheduleBuilder::Open::kAll || need != task.first_need);
}

std::vector<Duty> duties_of(const Operation& operation, std::span<const Hold> holds) {
  std::vector<Duty> duties;
  const auto add = [&](Role role) {
    for (const Hold& hold : holds) {
      if (hold.role == role) duties.push_back({hold.resource, role, hold.units, hold.span});
    }
  };
  add(Role::kSetup);
  add(Role::kWork);
  duties.insert(duties.end(), operation.details->past_stints.begin(), operation.details->past_stints.end());
  add(Role::kAttend);
  return duties;
}

bool offers(const CompiledShop& compiled, NeedId need, ResourceId resource) {
  return std::ranges::find(compiled.options[need], resource) != compiled.options[need].end();
}

}  // namespace

ScheduleBuilder::ScheduleBuilder(const CompiledShop& compiled)
    : compiled_(&compiled),
      calendars_(compiled.shop),
      timings_(compiled.tasks.size()),
      allocations_(compiled.tasks.size()),
      chosen_(compiled.first_choice) {
  for (OperationId id = 0; id < compiled.shop.operation_count(); ++id) {
    const Operation& operation = compiled.shop.operations[id];
    const Task& task = compiled.tasks[id];
    const bool follows = task.previous != kNone;
    allocations_[id] = {.earliest = task.earliest,
                        .lag = follows ? task.lag : -kNever,
                        .previous = follows ? task.previous : id,
                        .family = task.family};
    if (operation.started()) {
      time_fact(id);
    } else {
      update_allocation(id);
    }
  }
}

void ScheduleBuilder::time_fact(OperationId id) {
  const Operation& operation = compiled_->shop.operations[id];
  Timing& timing = timings_[id] = {*operation.fixed_start, compiled_->end_of_fact(id)};
  if (!compiled_->floor) return;
  Allocation& allocation = allocations_[id];
  allocation.work = operation.work.front();
  for (const Need& need : operation.needs)
    allocation.calendar = calendars_.with(allocation.calendar, need.options.front());
  timing.first_hold = static_cast<std::uint32_t>(holds_.size());
  for (const AttendedFact& fact :
       std::ranges::equal_range(compiled_->floor->attended_facts, id, {}, &AttendedFact::operation)) {
    for (Hold stint : fact.stints) {
      stint.calendar = calendars_.with(allocation.calendar, stint.resource);
      holds_.push_back(stint);
      ++timing.hold_count;
    }
  }
}

void ScheduleBuilder::update_allocation(OperationId id) {
  const Task& task = compiled_->tasks[id];
  Allocation& allocation = allocations_[id];
  const std::span<const ResourceId> held = resources(id);
  allocation.work = held.empty()
                        ? compiled_->least_work[id]
                        : std::ranges::find(compiled_->modes[id], held.front(), &Mode::machine)->work;
  allocation.calendar = kAlwaysOpen;
  allocation.cost = 0;
  bool simple = !compiled_->floor && allocation.work > 0 && !held.empty() && held.size() <= 2;
  for (NeedId need = task.first_need; need < task.end_need; ++need) {
    const Resource& resource = compiled_->shop.resources[chosen_[need]];
    allocation.calendar = calendars_.with(allocation.calendar, chosen_[need]);
    allocation.cost += resource.cost * compiled_->needs[need].units * allocation.work;
    simple = simple && resource.capacity == 1;
  }
  allocation.first = simple ? held.front() : kNone;
  allocation.second = simple ? held.back() : kNone;
  allocation.setups = nullptr;
  if (!simple || !task.pausable || task.bounded ||
      (held.size() == 2 && compiled_->setups[allocation.second].exists()))
    return;
  const SetupTable& setups = compiled_->setups[allocation.first];
  allocation.setups = setups.exists() ? setups.before(task.family) : compiled_->no_setups.data();
  allocation.first_calendar = calendars_.of(allocation.first);
}

Timing ScheduleBuilder::fit_any(OperationId id, const ResourceState& state, Time ready) {
  if (compiled_->floor) return fit_on_floor(id, state, ready);
  const Task& task = compiled_->tasks[id];
  const Allocation& allocation = allocations_[id];
  Timing timing{ready, ready};
  if (allocation.work > 0) {
    for (NeedId need = task.first_need; need < task.end_need; ++need) {
      const ResourceId resource = chosen_[need];
      const Time free = state.free_from(resource, compiled_->needs[need].units);
      const SetupTable& setups = compiled_->setups[resource];
      const Time setup = setups.exists() ? setups.between(state.family(resource), task.family) : 0;
      timing.setup += setup;
      ready = std::max(ready, setup == 0 ? free : calendars_.run(calendars_.of(resource), free, setup).end);
    }
    const Span run = ready < kNever
                         ? calendars_.run(allocation.calendar, ready, allocation.work, task.pausable)
                         : Span{kNever, kNever};
    if (run.end >= kNever) return never_runs(id, state, timing.start);
    timing.start = run.start;
    timing.end = run.end;
  }
  timing.violation = lateness_of_start(id, timing.start);
  return timing;
}

Time ScheduleBuilder::lateness_of_start(OperationId id, Time start) const {
  if (!compiled_->tasks[id].bounded) return 0;
  const Time latest = compiled_->latest_start(id, [&](OperationId before) { return timings_[before].end; });
  return std::max<Time>(0, start - latest);
}

Time ScheduleBuilder::past_deadlines() const {
  Time sum = 0;
  for (const auto& [job, deadline] : compiled_->deadlines) sum += std::max<Time>(0, job_end(job) - deadline);
  return sum;
}

bool ScheduleBuilder::choose(OperationId id, NeedId need, ResourceId resource) {
  const Task& task = compiled_->tasks[id];
  for (NeedId other = task.first_need; other < task.end_need; ++other) {
    if (other == need || chosen_[other] != resource) continue;
    if (!offers(*compiled_, other, chosen_[need])) return false;
    chosen_[other] = chosen_[need];
  }
  chosen_[need] = resource;
  update_allocation(id);
  return true;
}

void ScheduleBuilder::choose_all(OperationId id, std::span<const ResourceId> resources) {
  const Task& task = compiled_->tasks[id];
  std::ranges::copy(resources, chosen_.begin() + task.first_need);
  // A plan may give a pinned resource to another need than the one that is tied to it here.
  for (NeedId need = task.first_need; need < task.end_need; ++need) {
    if (offers(*compiled_, need, chosen_[need])) continue;
    std::copy(compiled_->first_choice.begin() + task.first_need,
              compiled_->first_choice.begin() + task.end_need, chosen_.begin() + task.first_need);
  }
  update_allocation(id);
}

// With several busy resources, no single change ends the operation sooner. This gets past that.
void ScheduleBuilder::choose_first_free(OperationId id, NeedId need, const ResourceState& state) {
  const std::int32_t units = compiled_->needs[need].units;
  ResourceId best = chosen_[need];
  for (const ResourceId option : compiled_->options[need]) {
    if (state.free_from(option, units) < state.free_from(best, units) && !uses(id, option)) {
      best = option;
    }
  }
  if (best != chosen_[need]) choose(id, need, best);
}

Timing ScheduleBuilder::choose_quickest(OperationId id, const ResourceState& state, Time ready, Open open) {
  const Task& task = compiled_->tasks[id];
  const auto is_open = [&](NeedId need) { return may_change(*compiled_, task, need, open); };
  const auto open_needs = std::ranges::count_if(std::views::iota(task.first_need, task.end_need), is_open);
  for (NeedId need = task.first_need; need < task.end_need && open_needs > 1; ++need) {
    if (is_open(need)) choose_first_free(id, need, state);
  }
  Timing best = fit(id, state, ready);
  for (NeedId need = task.end_need - 1; need >= task.first_need; --need) {
    if (!is_open(need)) continue;
    const ResourceId before = chosen_[need];
    ResourceId quickest = before;
    const std::span<const ResourceId> options = compiled_->options[need];
    for (std::size_t index = 0; index < options.size(); ++index) {
      const ResourceId option = options[index];
      if (option == before || uses(id, option)) continue;
      const Time work = need == task.first_need ? compiled_->modes[id][index].work : allocations_[id].work;
      const Time free = work == 0 ? ready : state.free_from(option, compiled_->needs[need].units);
      const bool may_join = compiled_->floor && compiled_->shop.resources[option].batch;
      if (best.violation == 0 && !may_join && std::max(ready, free) + work >= best.end) continue;
      chosen_[need] = option;
      update_allocation(id);
      const Timing timing = fit(id, state, ready);
      if (std::tie(timing.violation, timing.end) < std::tie(best.violation, best.end)) {
        best = timing;
        quickest = option;
      }
    }
    if (chosen_[need] != quickest) choose(id, need, quickest);
  }
  return best;
}

ResourceId ScheduleBuilder::quickest_second(OperationId id, const ResourceState& state, Time ready,
                                            Time end) {
  const Allocation& allocation = allocations_[id];
  ready = std::max(ready, set_up_by(allocation, state, setup_of(allocation, state)));
  ResourceId quickest = allocation.second;
  for (const ResourceId option : compiled_->options[compiled_->tasks[id].first_need + 1]) {
    if (option == allocation.first) continue;
    const CalendarId calendar = calendars_.with(allocation.first_calendar, option);
    const Time own_end =
        calendars_.run(calendar, std::max(ready, state.free_from(option, 1)), allocation.work).end;
    quickest = own_end < end ? option : quickest;
    end = std::min(end, own_end);
  }
  return quickest;
}

Time ScheduleBuilder::after_predecessors(OperationId id) const {
  Time ready = 0;
  for (const Arc& arc : compiled_->predecessors[id])
    ready = std::max(ready, (arc.lots ? first_lot_done(arc.from, id) : timings_[arc.from].end) + arc.min);
  return ready;
}

// Finite times keep the rest of the schedule meaningful, so that a search can find its way out.
Timing ScheduleBuilder::never_runs(OperationId id, const ResourceState& state, Time ready) const {
  const Task& task = compiled_->tasks[id];
  for (NeedId need = task.first_need; need < task.end_need; ++need) {
    const Time free = state.free_from(chosen_[need], compiled_->needs[need].units);
    if (free < kNever) ready = std::max(ready, free);
  }
  const auto far_off = static_cast<Time>(tuning::kNeverRunsInOperations * compiled_->mean_work);
  return {.start = ready, .end = ready + allocations_[id].work, .violation = far_off, .stuck = true};
}

Plan ScheduleBuilder::plan(const std::vector<Timing>& timings, const std::vector<ResourceId>& chosen,
                           std::span<const Hold> all_holds) const {
  Plan result(timings.size());
  for (OperationId id = 0; id < compiled_->shop.operation_count(); ++id) {
    const Task& task = compiled_->tasks[id];
    result[id] = {timings[id].start,
                  timings[id].end,
                  {chosen.begin() + task.first_need, chosen.begin() + task.end_need}};
    if (compiled_->floor) {
      result[id].duties = duties_of(compiled_->shop.operations[id],
                                    all_holds.subspan(timings[id].first_hold, timings[id].hold_count));
    }
    if (task.first_need != task.end_need) continue;
    for (const Need& fact : compiled_->shop.operations[id].needs)
      result[id].resources.push_back(fact.options.front());
  }
  record_setups_of_loads(compiled_->shop, result);
  name_people(*compiled_, result);
  return result;
}

Plan ScheduleBuilder::plan() const { return plan(timings_, chosen_, holds_); }

Plan ScheduleBuilder::plan(const Snapshot& snapshot) const {
  return plan(snapshot.timings, snapshot.chosen, snapshot.holds);
}

void ScheduleBuilder::save(Snapshot& snapshot) const {
  snapshot.timings = timings_;
  snapshot.allocations = allocations_;
  snapshot.chosen = chosen_;
  snapshot.holds = holds_;
}

void ScheduleBuilder::restore(const Snapshot& snapshot) {
  timings_ = snapshot.timings;
  allocations_ = snapshot.allocations;
  chosen_ = snapshot.chosen;
  holds_ = snapshot.holds;
}

}  // namespace jobshop::scheduler
