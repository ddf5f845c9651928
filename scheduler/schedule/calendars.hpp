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
  StretchTable(Timeline timeline, Time origin);

  /// The earliest run of some work, from `ready` (no earlier than the origin) on. It ends at kNever if
  /// there is none.
  Span run(Time ready, Time work, bool pausable) {
    return pausable ? run_with_pauses(ready, work) : walk(ready, work, false);
  }

  [[nodiscard]] const Timeline& timeline() const { return timeline_; }

 private:
  /// Whether work pauses is as good as random, so up to one pause takes no branch.
  Span run_with_pauses(Time ready, Time work) {
    if (ready >= covered_) [[unlikely]]
      return walk(ready, work, true);
    const Span* stretch = first_stretch_after(ready);
    const Time start = std::max(ready, stretch->start);
    const Time pauses = -static_cast<Time>(start + work > stretch->end);
    const Time end = start + work + (pauses & (stretch[1].start - stretch->end));
    if (end > stretch[1].end) [[unlikely]]
      return walk(ready, work, true);
    return {start, end};
  }

  [[nodiscard]] const Span* first_stretch_after(Time time) const {
    const Span* stretch = &stretches_[buckets_[(time - origin_) >> bucket_bits_]];
    while (stretch->end <= time) [[unlikely]]
      ++stretch;
    return stretch;
  }
  Span walk(Time ready, Time work, bool pausable);
  Span run_beyond_table(Time ready, Time work, bool pausable);
  void extend(Time until);

  Timeline timeline_;
  Time origin_;
  Time covered_;
  int bucket_bits_ = 0;
  std::vector<Span> stretches_;         ///< The last is an empty one, at the end of the one before.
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
    const std::vector<CalendarId>& known = joint_[first];
    return std::cmp_less(second, known.size()) && known[second] != kNone ? known[second]
                                                                         : join(first, second);
  }

  Span run(CalendarId calendar, Time ready, Time work, bool pausable = true) {
    return calendar == kAlwaysOpen ? Span{ready, ready + work} : tables_[calendar].run(ready, work, pausable);
  }

  [[nodiscard]] const Timeline& timeline(CalendarId calendar) const { return tables_[calendar].timeline(); }

 private:
  CalendarId add(const Timeline& timeline);
  CalendarId join(CalendarId first, CalendarId second);

  Time origin_;
  std::vector<StretchTable> tables_;
  std::vector<CalendarId> of_resource_;
  std::vector<std::vector<CalendarId>> joint_;  ///< By the ids of the two.
};

}  // namespace jobshop::scheduler
