#pragma once

#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "scheduler/bounds/relaxed_modes.hpp"

namespace jobshop::scheduler::lagrangian {

/// Work that starts in a period from `first` to before `end` ends at least `held` periods later, and its lag
/// is over at least `passed` periods later.
struct Stride {
  int first = 0;
  int end = 0;
  int held = 0;
  int passed = 0;
};

/// Time from `start` on, in periods with equally much of a calendar's open time. The last period has no end.
/// Times are only ever rounded down, which keeps their order, and so turns a plan into a plan.
class TimeGrid {
 public:
  TimeGrid(const Timeline& calendar, Span reach, Time period);

  [[nodiscard]] int periods() const { return static_cast<int>(edges_.size()); }
  [[nodiscard]] Time start_of(int period) const { return edges_[period]; }
  /// For a time that is not before the first period.
  [[nodiscard]] int period_of(Time time) const;

  /// In order, and without the periods in which the work cannot start. They live as long as the grid, which
  /// must always be given the same cache. It adds the periods that it had to look at to `effort`.
  std::span<const Stride> strides(CalendarCache& calendars, const bounds::RelaxedMode& mode, bool pausable,
                                  Time lag, std::int64_t& effort);
  [[nodiscard]] std::size_t strides_kept() const { return strides_kept_; }

 private:
  std::size_t strides_kept_ = 0;
  std::vector<Time> edges_;
  std::map<std::tuple<CalendarId, Time, bool, Time>, std::vector<Stride>> known_;
};

}  // namespace jobshop::scheduler::lagrangian
