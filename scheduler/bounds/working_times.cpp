#include "scheduler/bounds/working_times.hpp"

#include <algorithm>

#include "scheduler/bounds/tuning.hpp"

namespace jobshop::scheduler::bounds {

std::span<const ResourceId> usable_options(const Operation& operation, std::size_t need) {
  const std::vector<ResourceId>& options = operation.needs[need].options;
  for (const ResourceId pinned : operation.pinned) {
    const auto offers = [&](const Need& each) { return std::ranges::count(each.options, pinned) > 0; };
    if (offers(operation.needs[need]) && std::ranges::count_if(operation.needs, offers) == 1) {
      return {std::ranges::find(options, pinned), 1};
    }
  }
  return options;
}

Time least_work(const Operation& operation) {
  if (operation.work.size() == 1) return operation.work.front();
  const auto options = usable_options(operation, 0);
  return options.size() == 1 ? operation.work_on(options.front()) : std::ranges::min(operation.work);
}

WorkingTimes::WorkingTimes(const Shop& shop) : shop_(&shop), modes_(shop, tuning::kMostModesTimed) {}

template <class Visit>
void WorkingTimes::for_each_mode(const Operation& operation, Visit visit) {
  if (!shop_->rules.has(Feature::kCalendars)) {
    visit(Timeline(), least_work(operation));
    return;
  }
  CalendarCache& calendars = modes_.calendars();
  // Of the options on one calendar, only the quickest matters.
  const auto list_options = [&](std::size_t need, std::vector<ResourceId>& options) {
    const auto calendar = [&](ResourceId resource) { return calendars.of(resource); };
    for (const ResourceId option : usable_options(operation, need)) {
      const auto same = std::ranges::find(options, calendar(option), calendar);
      if (same == options.end()) {
        options.push_back(option);
      } else if (need == 0 && operation.work_on(option) < operation.work_on(*same)) {
        *same = option;
      }
    }
  };
  modes_.for_each(operation, list_options,
                  [&](const RelaxedMode& mode) { visit(calendars.timeline(mode.calendar), mode.work); });
}

Span WorkingTimes::earliest(const Operation& operation, Time since) {
  Span best = {kNever, kNever};
  if (since >= kNever) return best;
  since = std::max(since, operation.fixed_start.value_or(since));
  for_each_mode(operation, [&](const Timeline& open, Time work) {
    const Span run = open.first_run(since, work, operation.pausable);
    if (run.start != operation.fixed_start.value_or(run.start)) return;
    best = {std::min(best.start, run.start), std::min(best.end, run.end)};
  });
  return best;
}

Time WorkingTimes::latest_start(const Operation& operation, Time end) {
  if (end >= kNever) return kNever;
  Time best = -kNever;
  if (end < 0) return best;
  for_each_mode(operation, [&](const Timeline& open, Time work) {
    best = std::max(best, open.last_start(end, work, operation.pausable));
  });
  return best;
}

}  // namespace jobshop::scheduler::bounds
