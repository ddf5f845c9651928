#include "model/time/zone.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "model/clock.hpp"
#include "model/time/units.hpp"
#include "model/time/zone_file.hpp"

namespace jobshop {
namespace {

/// Neither a file nor the machine's own zone, since a shop must mean the same everywhere.
bool is_zone_name(std::string_view name) {
  return name.front() != '/' && name.find_first_of(".:") == std::string_view::npos && name != "localtime";
}

}  // namespace

Zone::Zone(std::string_view name, std::int64_t start) {
  if (name.empty() || name == "UTC") return;
  const std::int64_t reach = kYearsFollowed * kSecondsPerYear;
  const auto transitions =
      is_zone_name(name) ? read_zone_file(name, start + reach + kSecondsPerYear) : std::nullopt;
  if (!transitions) {
    throw ValueError(fmt::format("unknown time zone '{}'; write a name such as Europe/Berlin or UTC", name));
  }
  for (const auto& [moment, seconds] : *transitions) {
    const int offset = seconds - static_cast<int>(seconds % kSecondsPerMinute);
    if (moment > start - reach && offset != last_offset_) {
      if (moment > start + reach && offset > last_offset_) break;
      changes_.push_back({.moment = moment, .before = last_offset_, .after = offset});
    }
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
