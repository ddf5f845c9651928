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

WorkingTimes::WorkingTimes(const Shop& shop)
    : shop_(&shop),
      always_open_(
          std::ranges::all_of(shop.resources, [](const Resource& each) { return each.open.always_open(); })),
      joint_(shop) {}

// Of the options on one calendar, only the quickest matters.
void WorkingTimes::list_distinct_options(const Operation& operation, std::size_t need,
                                         std::vector<ResourceId>& result) {
  result.clear();
  const auto calendar = [&](ResourceId resource) { return shop_->resources[resource].open.identity(); };
  for (const ResourceId option : usable_options(operation, need)) {
    const auto same = std::ranges::find(result, calendar(option), calendar);
    if (same == result.end()) {
      result.push_back(option);
    } else if (need == 0 && operation.work_on(option) < operation.work_on(*same)) {
      *same = option;
    }
  }
}

void WorkingTimes::list_ways(const Operation& operation) {
  ways_.clear();
  if (always_open_ || operation.needs.empty()) {
    ways_.push_back({&joint_.of({}), least_work(operation)});
    return;
  }
  choices_.resize(std::max(choices_.size(), operation.needs.size()));
  std::size_t count = 1;
  std::size_t counted_needs = 0;
  for (std::size_t need = 0; need < operation.needs.size(); ++need) {
    list_distinct_options(operation, need, choices_[counted_needs]);
    if (need == 0 || count * choices_[counted_needs].size() <= tuning::kMostModesTimed) {
      count *= choices_[counted_needs++].size();
    }
  }
  chosen_.resize(counted_needs);
  for (std::size_t way = 0; way < count; ++way) {
    std::size_t digits = way;
    for (std::size_t need = 0; need < counted_needs; ++need) {
      chosen_[need] = choices_[need][digits % choices_[need].size()];
      digits /= choices_[need].size();
    }
    ways_.push_back({&joint_.of(chosen_), operation.work_on(chosen_.front())});
  }
}

Span WorkingTimes::earliest(const Operation& operation, Time since) {
  Span best = {kNever, kNever};
  if (since >= kNever) return best;
  since = std::max(since, operation.fixed_start.value_or(since));
  list_ways(operation);
  for (const auto [open, work] : ways_) {
    Time start = since;
    if (work > 0) start = operation.pausable ? open->next_open(since) : open->next_fit(since, work);
    if (start >= kNever || start != operation.fixed_start.value_or(start)) continue;
    const Time end = open->finish(start, work);
    if (end < kNever) best = {std::min(best.start, start), std::min(best.end, end)};
  }
  return best;
}

Time WorkingTimes::latest_start(const Operation& operation, Time end) {
  if (end >= kNever) return kNever;
  Time best = -kNever;
  if (end < 0) return best;
  list_ways(operation);
  for (const auto [open, work] : ways_) {
    best = std::max(best, operation.pausable || work == 0 ? open->latest_start(end, work)
                                                          : open->previous_fit(end, work));
  }
  return best;
}

}  // namespace jobshop::scheduler::bounds
