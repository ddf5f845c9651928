#include "model/explain/shift_finder.hpp"

#include <map>
#include <string_view>

#include "model/time/units.hpp"

namespace jobshop {

ShiftFinder::ShiftFinder(const Shop& shop) : clock_(&shop.clock), calendar_of_(shop.resources.size(), kNone) {
  if (!shop.clock.dated() || shop.spec == nullptr) return;
  std::map<std::string_view, std::int32_t> ids;
  for (const CalendarSpec& calendar : shop.spec->calendars) {
    ids.emplace(calendar.id.value, static_cast<std::int32_t>(calendars_.size()));
    // A shop that was built has no faulty shift.
    calendars_.emplace_back(calendar.shifts, shop.clock, [](Place /*none*/, const std::string& /*none*/) {});
  }
  for (std::size_t id = 0; id < shop.spec->resources.size(); ++id) {
    const auto found = ids.find(shop.spec->resources[id].calendar.value);
    if (found != ids.end()) calendar_of_[id] = found->second;
  }
}

std::optional<Span> ShiftFinder::shift_at(ResourceId resource, Time point) const {
  if (calendar_of_[resource] == kNone) return std::nullopt;
  const std::int64_t wall_time = clock_->unix_seconds(point) + clock_->utc_offset(point);
  const std::int64_t today = wall_time - wrap_into(wall_time, kSecondsPerDay);
  // Of shifts that overlap, the one that began last.
  std::optional<Span> found;
  for (const std::int64_t day : {today - kSecondsPerDay, today}) {
    const auto weekday =
        static_cast<std::size_t>(wrap_into(day - kFirstMonday, kSecondsPerWeek) / kSecondsPerDay);
    for (const Span& hours : calendars_[calendar_of_[resource]].by_weekday().at(weekday)) {
      const Span shift{clock_->point_at(day + hours.start), clock_->point_at(day + hours.end)};
      if (shift.start <= point && point < shift.end && (!found || shift > *found)) found = shift;
    }
  }
  return found;
}

}  // namespace jobshop
