#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler {

/// A timeline's near future as a flat table, so that timing an operation takes a few nanoseconds. The table
/// grows as queries reach further, up to a limit past which the timeline itself answers.
class StretchTable {
 public:
  StretchTable(Timeline timeline, Time origin)
      : timeline_(std::move(timeline)), origin_(origin), covered_(origin) {}

  /// The earliest run of some work, from `ready` (no earlier than the origin) on. It ends at kNever if
  /// there is none.
  Span run(Time ready, Time work, bool pausable) {
    if (ready >= covered_) return run_beyond_table(ready, work, pausable);
    const Span* stretch = &stretches_[buckets_[(ready - origin_) >> bucket_bits_]];
    while (stretch->end <= ready) ++stretch;
    Time start = std::max(ready, stretch->start);
    Time end = start + work;
    for (; end > stretch->end; ++stretch) {
      if (stretch == &stretches_.back()) return run_beyond_table(ready, work, pausable);
      if (!pausable) start = stretch[1].start;
      end = pausable ? end + stretch[1].start - stretch->end : start + work;
    }
    return {start, end};
  }

  [[nodiscard]] const Timeline& timeline() const { return timeline_; }

 private:
  Span run_beyond_table(Time ready, Time work, bool pausable);
  void extend(Time until);

  Timeline timeline_;
  Time origin_;
  Time covered_;
  int bucket_bits_ = 0;
  std::vector<Span> stretches_;
  std::vector<std::uint32_t> buckets_;  ///< The first stretch that ends after each bucket's start.
};

using CalendarId = std::int32_t;
inline constexpr CalendarId kAlwaysOpen = 0;

/// The distinct timelines of a shop's resources, and their intersections as they are asked for. For one
/// thread.
class Calendars {
 public:
  explicit Calendars(const Shop& shop);

  [[nodiscard]] CalendarId of(ResourceId resource) const { return of_resource_[resource]; }

  CalendarId together(CalendarId first, CalendarId second) {
    if (first > second) std::swap(first, second);
    if (first == second || first == kAlwaysOpen) return second;
    const std::vector<CalendarId>& known = joint_[second];
    return std::cmp_less(first, known.size()) && known[first] != kNone ? known[first] : join(first, second);
  }

  Span run(CalendarId calendar, Time ready, Time work, bool pausable = true) {
    return calendar == kAlwaysOpen ? Span{ready, ready + work} : tables_[calendar].run(ready, work, pausable);
  }

  [[nodiscard]] const Timeline& timeline(CalendarId calendar) const { return tables_[calendar].timeline(); }

 private:
  CalendarId add(const Timeline& timeline);
  CalendarId join(CalendarId lower, CalendarId higher);

  Time origin_;
  std::vector<StretchTable> tables_;
  std::vector<CalendarId> of_resource_;
  std::vector<std::vector<CalendarId>> joint_;  ///< By the higher id, then the lower.
};

}  // namespace jobshop::scheduler
