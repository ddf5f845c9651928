#include "scheduler/bounds/lagrangian/time_grid.hpp"

#include <algorithm>

namespace jobshop::scheduler::lagrangian {

TimeGrid::TimeGrid(const Timeline& calendar, Span reach, Time period) : edges_{reach.start} {
  for (Time edge = calendar.finish(reach.start, period); edge <= reach.end;
       edge = calendar.finish(edge, period))
    edges_.push_back(edge);
}

int TimeGrid::period_of(Time time) const {
  return static_cast<int>(std::ranges::upper_bound(edges_, time) - edges_.begin()) - 1;
}

std::span<const Stride> TimeGrid::strides(CalendarCache& calendars, const bounds::RelaxedMode& mode,
                                          bool pausable, Time lag, std::int64_t& effort) {
  const auto [entry, is_new] = known_.try_emplace({mode.calendar, mode.work, pausable, lag});
  std::vector<Stride>& result = entry->second;
  if (!is_new) return result;
  effort += periods();
  const Timeline& open = calendars.timeline(mode.calendar);
  const int last = periods() - 1;
  int ended = 0;
  int passed = 0;
  for (int period = 0; period < last; ++period) {
    const auto [start, end] = open.first_run(edges_[period], mode.work, pausable);
    if (start >= edges_[period + 1]) continue;

    if (end >= edges_[last] - lag) break;
    while (edges_[ended + 1] <= end) ++ended;
    while (edges_[passed + 1] <= end + lag) ++passed;
    const Stride next = {period, period + 1, ended - period, passed - period};
    if (!result.empty() && result.back().end == period && result.back().held == next.held &&
        result.back().passed == next.passed) {
      ++result.back().end;
    } else {
      result.push_back(next);
    }
  }
  strides_kept_ += result.size();
  return result;
}

}  // namespace jobshop::scheduler::lagrangian
