#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/shop.hpp"
#include "model/time/stretch_table.hpp"

namespace jobshop {

/// Stands for a set of calendars that must all be open. It holds for the life of its cache.
using CalendarId = std::int32_t;
inline constexpr CalendarId kAlwaysOpen = 0;

/// When a shop's resources are open, alone and together. Combinations multiply, so a joint timeline is made
/// only when it is asked for, and once there is no more room, the further ones walk through their members.
/// For one thread.
class CalendarCache {
 public:
  /// A joint timeline of weekly shifts takes some 100 kB, and a millisecond to make.
  static constexpr std::size_t kUsualRoom = 256;

  explicit CalendarCache(const Shop& shop, std::size_t room = kUsualRoom);

  [[nodiscard]] CalendarId of(ResourceId resource) const { return of_resource_[resource]; }
  CalendarId of(std::span<const ResourceId> resources) {
    CalendarId calendar = kAlwaysOpen;
    for (const ResourceId resource : resources) calendar = with(calendar, resource);
    return calendar;
  }
  /// Open when both the calendar and the resource are.
  CalendarId with(CalendarId calendar, ResourceId resource) {
    const std::vector<CalendarId>& known = with_[calendar];
    const CalendarId other = of(resource);
    return std::cmp_less(other, known.size()) && known[other] != kNone ? known[other] : join(calendar, other);
  }

  /// Good until the next call of `of` or `with`.
  const Timeline& timeline(CalendarId calendar) {
    const std::optional<Timeline>& open = entries_[calendar].open;
    return open ? *open : make_timeline(calendar);
  }
  /// When all of them are open.
  Timeline open(std::span<const ResourceId> resources) { return timeline(of(resources)); }

  /// Timeline::first_run for the searches' inner loops, from the shop's `now` on. Work of no length
  /// may be put off to the next open moment.
  Span run(CalendarId calendar, Time ready, Time work, bool pausable = true) {
    if (calendar == kAlwaysOpen) return {ready, ready + work};
    if (pausable) {
      if (const auto quick = tables_[calendar].run_with_one_pause(ready, work)) [[likely]]
        return *quick;
    }
    return run_slowly(calendar, ready, work, pausable);
  }

  [[nodiscard]] std::size_t timelines_joined() const { return joined_; }

 private:
  struct Entry {
    std::vector<CalendarId> members;  ///< The resources' own calendars that it joins, ascending.

    std::optional<Timeline> open;
    bool walks = false;  ///< It gets no table either.
  };

  CalendarId add(std::vector<CalendarId> members, std::optional<Timeline> open);
  CalendarId join(CalendarId calendar, CalendarId own);
  const Timeline& make_timeline(CalendarId calendar);
  Span run_slowly(CalendarId calendar, Time ready, Time work, bool pausable);

  Time origin_;
  std::size_t room_;
  std::vector<CalendarId> of_resource_;
  std::vector<Entry> entries_;
  std::vector<StretchTable> tables_;
  std::vector<std::vector<CalendarId>> with_;  ///< By a calendar and a resource's own; kNone until asked for.
  std::map<std::vector<CalendarId>, CalendarId> by_members_;
  std::size_t joined_ = 0;
};

}  // namespace jobshop
