#include "scheduler/schedule/builder.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>

namespace jobshop::scheduler {
namespace {

bool may_change(const FlatShop& flat, const Task& task, NeedId need, Draft::Open open) {
  if (open == Draft::Open::kSwappable) return flat.needs[need].swappable;
  return flat.options[need].size() > 1 && (open == Draft::Open::kAll || need != task.first_need);
}

// Work that can never run weighs as much as missing a date by this many operations of mean length.
constexpr double kNeverRunsInOperations = 100;

const Option* find_option(const FlatShop& flat, NeedId need, ResourceId resource) {
  for (const Option& option : flat.options[need]) {
    if (option.resource == resource) return &option;
  }
  return nullptr;
}

}  // namespace

Draft::Draft(const FlatShop& flat)
    : flat_(&flat),
      calendars_(flat.shop),
      timings_(flat.tasks.size()),
      modes_(flat.tasks.size()),
      chosen_(flat.first_choice) {
  for (OperationId id = 0; id < flat.shop.operation_count(); ++id) {
    const Operation& operation = flat.shop.operations[id];
    const Task& task = flat.tasks[id];
    const bool follows = task.previous != kNone;
    modes_[id] = {.earliest = task.earliest,
                  .lag = follows ? task.min_lag : -kNever,
                  .previous = follows ? task.previous : id,
                  .family = task.family};
    if (operation.started()) {
      timings_[id] = {*operation.fixed_start, operation.fixed_end};
    } else {
      update_mode(id);
    }
  }
}

void Draft::update_mode(OperationId id) {
  const Task& task = flat_->tasks[id];
  Mode& mode = modes_[id];
  const std::span<const ResourceId> held = resources(id);
  mode.work = held.empty() ? flat_->least_work[id] : find_option(*flat_, task.first_need, held.front())->work;
  mode.calendar = kAlwaysOpen;
  mode.cost = 0;
  bool simple = mode.work > 0 && !held.empty() && held.size() <= 2;
  for (NeedId need = task.first_need; need < task.end_need; ++need) {
    const Resource& resource = flat_->shop.resources[chosen_[need]];
    mode.calendar = calendars_.together(mode.calendar, calendars_.of(chosen_[need]));
    mode.cost += resource.cost * flat_->needs[need].units * mode.work;
    simple = simple && resource.capacity == 1;
  }
  mode.first = simple ? held.front() : kNone;
  mode.second = simple ? held.back() : kNone;
  mode.setups = nullptr;
  if (!simple || !task.pausable || task.bounded || (held.size() == 2 && flat_->setups[mode.second].exists()))
    return;
  const SetupTable& setups = flat_->setups[mode.first];
  mode.setups = setups.exists() ? setups.before(task.family) : flat_->no_setups.data();
  mode.first_calendar = calendars_.of(mode.first);
}

Timing Draft::fit_any(OperationId id, const Floor& floor, Time ready) {
  const Task& task = flat_->tasks[id];
  const Mode& mode = modes_[id];
  Timing timing{ready, ready};
  if (mode.work > 0) {
    for (NeedId need = task.first_need; need < task.end_need; ++need) {
      const ResourceId resource = chosen_[need];
      const Time free = floor.free_from(resource, flat_->needs[need].units);
      const SetupTable& setups = flat_->setups[resource];
      const Time setup = setups.exists() ? setups.between(floor.family(resource), task.family) : 0;
      timing.setup += setup;
      ready = std::max(ready, setup == 0 ? free : calendars_.run(calendars_.of(resource), free, setup).end);
    }
    const Span run = ready < kNever ? calendars_.run(mode.calendar, ready, mode.work, task.pausable)
                                    : Span{kNever, kNever};
    if (run.end >= kNever) return never_runs(id, floor, timing.start);
    timing.start = run.start;
    timing.end = run.end;
  }
  if (task.bounded) timing.violation = std::max<Time>(0, timing.start - latest_start(id));
  return timing;
}

Time Draft::past_deadlines() const {
  Time sum = 0;
  for (const auto& [job, deadline] : flat_->deadlines) sum += std::max<Time>(0, job_end(job) - deadline);
  return sum;
}

bool Draft::choose(OperationId id, NeedId need, ResourceId resource) {
  const Task& task = flat_->tasks[id];
  for (NeedId other = task.first_need; other < task.end_need; ++other) {
    if (other == need || chosen_[other] != resource) continue;
    if (find_option(*flat_, other, chosen_[need]) == nullptr) return false;
    chosen_[other] = chosen_[need];
  }
  chosen_[need] = resource;
  update_mode(id);
  return true;
}

void Draft::choose_all(OperationId id, std::span<const ResourceId> resources) {
  const Task& task = flat_->tasks[id];
  std::ranges::copy(resources, chosen_.begin() + task.first_need);
  // A plan may give a pinned resource to another need than the one that is tied to it here.
  for (NeedId need = task.first_need; need < task.end_need; ++need) {
    if (find_option(*flat_, need, chosen_[need]) != nullptr) continue;
    std::copy(flat_->first_choice.begin() + task.first_need, flat_->first_choice.begin() + task.end_need,
              chosen_.begin() + task.first_need);
  }
  update_mode(id);
}

// With several busy resources, no single change ends the operation sooner. This gets past that.
void Draft::choose_first_free(OperationId id, NeedId need, const Floor& floor) {
  const std::int32_t units = flat_->needs[need].units;
  ResourceId best = chosen_[need];
  for (const Option& option : flat_->options[need]) {
    if (floor.free_from(option.resource, units) < floor.free_from(best, units) &&
        !uses(id, option.resource)) {
      best = option.resource;
    }
  }
  if (best != chosen_[need]) choose(id, need, best);
}

Timing Draft::choose_quickest(OperationId id, const Floor& floor, Time ready, Open open) {
  const Task& task = flat_->tasks[id];
  const auto is_open = [&](NeedId need) { return may_change(*flat_, task, need, open); };
  const auto open_needs = std::ranges::count_if(std::views::iota(task.first_need, task.end_need), is_open);
  for (NeedId need = task.first_need; need < task.end_need && open_needs > 1; ++need) {
    if (is_open(need)) choose_first_free(id, need, floor);
  }
  Timing best = fit(id, floor, ready);
  for (NeedId need = task.end_need - 1; need >= task.first_need; --need) {
    if (!is_open(need)) continue;
    const ResourceId before = chosen_[need];
    ResourceId quickest = before;
    for (const Option& option : flat_->options[need]) {
      if (option.resource == before || uses(id, option.resource)) continue;
      const Time work = need == task.first_need ? option.work : modes_[id].work;
      const Time free = work == 0 ? ready : floor.free_from(option.resource, flat_->needs[need].units);
      if (best.violation == 0 && std::max(ready, free) + work >= best.end) continue;
      chosen_[need] = option.resource;
      update_mode(id);
      const Timing timing = fit(id, floor, ready);
      if (std::tie(timing.violation, timing.end) < std::tie(best.violation, best.end)) {
        best = timing;
        quickest = option.resource;
      }
    }
    if (chosen_[need] != quickest) choose(id, need, quickest);
  }
  return best;
}

ResourceId Draft::quickest_second(OperationId id, const Floor& floor, Time ready, Time end) {
  const Mode& mode = modes_[id];
  ready = std::max(ready, set_up_by(mode, floor, setup_of(mode, floor)));
  ResourceId quickest = mode.second;
  for (const Option& option : flat_->options[flat_->tasks[id].first_need + 1]) {
    if (option.resource == mode.first) continue;
    const CalendarId calendar = calendars_.together(mode.first_calendar, calendars_.of(option.resource));
    const Time own_end =
        calendars_.run(calendar, std::max(ready, floor.free_from(option.resource, 1)), mode.work).end;
    quickest = own_end < end ? option.resource : quickest;
    end = std::min(end, own_end);
  }
  return quickest;
}

Time Draft::after_predecessors(OperationId id) const {
  Time ready = 0;
  for (const Predecessor& before : flat_->predecessors[id]) {
    ready = std::max(ready, timings_[before.operation].end + (before.lagged ? flat_->tasks[id].min_lag : 0));
  }
  return ready;
}

Time Draft::latest_start(OperationId id) const {
  const Operation& operation = flat_->shop.operations[id];
  Time latest = operation.fixed_start.value_or(kNever);
  for (const OperationId before : operation.after) {
    latest = std::min(latest, timings_[before].end + operation.max_lag);
  }
  return latest;
}

// Finite times keep the rest of the draft meaningful, so that a search can find its way out.
Timing Draft::never_runs(OperationId id, const Floor& floor, Time ready) const {
  const Task& task = flat_->tasks[id];
  for (NeedId need = task.first_need; need < task.end_need; ++need) {
    ready = std::max(ready, floor.free_from(chosen_[need], flat_->needs[need].units));
  }
  const auto far_off = static_cast<Time>(kNeverRunsInOperations * flat_->mean_work);
  return {ready, ready + modes_[id].work, 0, far_off};
}

Plan Draft::plan(const std::vector<Timing>& timings, const std::vector<ResourceId>& chosen) const {
  Plan result(timings.size());
  for (OperationId id = 0; id < flat_->shop.operation_count(); ++id) {
    const Task& task = flat_->tasks[id];
    result[id] = {timings[id].start,
                  timings[id].end,
                  {chosen.begin() + task.first_need, chosen.begin() + task.end_need}};
    if (task.first_need != task.end_need) continue;
    for (const Need& fact : flat_->shop.operations[id].needs)
      result[id].resources.push_back(fact.options.front());
  }
  return result;
}

Plan Draft::plan() const { return plan(timings_, chosen_); }

Plan Draft::plan(const Snapshot& snapshot) const { return plan(snapshot.timings, snapshot.chosen); }

void Draft::save(Snapshot& snapshot) const {
  snapshot.timings = timings_;
  snapshot.modes = modes_;
  snapshot.chosen = chosen_;
}

void Draft::restore(const Snapshot& snapshot) {
  timings_ = snapshot.timings;
  modes_ = snapshot.modes;
  chosen_ = snapshot.chosen;
}

}  // namespace jobshop::scheduler
