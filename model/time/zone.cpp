#include "model/time/zone.hpp"

#include <cctz/time_zone.h>
#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "model/clock.hpp"
#include "model/time/units.hpp"

namespace jobshop {
namespace {

using ZoneMoment = cctz::time_point<cctz::seconds>;

/// cctz also takes file names and the machine's own zone, and a shop must mean the same everywhere.
bool is_zone_name(std::string_view name) {
  return name.front() != '/' && name.find_first_of(".:") == std::string_view::npos && name != "localtime";
}

int offset_in(const cctz::time_zone& zone, std::int64_t moment) {
  const int seconds = zone.lookup(ZoneMoment(cctz::seconds(moment))).offset;
  return seconds - static_cast<int>(seconds % kSecondsPerMinute);
}

}  // namespace

Zone::Zone(std::string_view name, std::int64_t start) {
  cctz::time_zone zone = cctz::utc_time_zone();
  if (!name.empty() && !(is_zone_name(name) && cctz::load_time_zone(std::string(name), &zone))) {
    throw ValueError(fmt::format("unknown time zone '{}'; write a name such as Europe/Berlin or UTC", name));
  }
  const std::int64_t reach = kYearsFollowed * kSecondsPerYear;
  std::int64_t moment = start - reach;
  last_offset_ = offset_in(zone, moment);
  cctz::time_zone::civil_transition next;
  while (zone.next_transition(ZoneMoment(cctz::seconds(moment)), &next)) {
    const std::int64_t later = zone.lookup(next.to).trans.time_since_epoch().count();
    if (later <= moment) break;
    moment = later;
    const int offset = offset_in(zone, moment);
    if (moment > start + reach && offset >= last_offset_) break;
    if (offset != last_offset_) changes_.push_back({moment, last_offset_, offset});
    last_offset_ = offset;
  }
}

int Zone::offset_at(std::int64_t moment) const {
  const auto next = std::ranges::upper_bound(changes_, moment, {}, &Change::moment);
  return next == changes_.end() ? last_offset_ : next->before;
}

Zone::Reading Zone::read(std::int64_t wall_time) const {
  const auto next = std::ranges::upper_bound(changes_, wall_time, {}, [](const Change& change) {
    return change.moment + std::max(change.before, change.after);
  });
  if (next == changes_.end()) return {wall_time - last_offset_, Occurs::kOnce};
  if (wall_time >= next->moment + next->before) return {next->moment, Occurs::kNotAtAll};
  return {wall_time - next->before, wall_time >= next->moment + next->after ? Occurs::kTwice : Occurs::kOnce};
}

}  // namespace jobshop
