#include "io/views/axis.hpp"

#include <algorithm>
#include <array>

#include "model/time/date_text.hpp"
#include "model/time/units.hpp"

namespace jobshop::io {
namespace {

/// The least of 1, 2, 5, 10, 20 and so on that is at least `least`.
std::int64_t round_step(std::int64_t least) {
  for (std::int64_t power = 1;; power *= 10) {
    for (const int factor : {1, 2, 5}) {
      if (factor * power >= least) return factor * power;
    }
  }
}

std::int64_t round_seconds(std::int64_t least) {
  constexpr std::int64_t kMinute = kSecondsPerMinute;
  constexpr std::int64_t kHour = kSecondsPerHour;
  constexpr std::array<std::int64_t, 16> kSteps = {
      1,     5,         15,        30,        kMinute,    5 * kMinute, 15 * kMinute, 30 * kMinute,
      kHour, 2 * kHour, 3 * kHour, 6 * kHour, 12 * kHour, 24 * kHour,  48 * kHour,   kSecondsPerWeek};
  const auto* const step = std::ranges::lower_bound(kSteps, least);
  return step != kSteps.end() ? *step : round_step(least / kSecondsPerWeek + 1) * kSecondsPerWeek;
}

std::string axis_label(std::int64_t wall_time, std::int64_t step) {
  const std::string whole = show_wall_time(wall_time, step < kSecondsPerMinute);
  const std::size_t blank = whole.find(' ');
  if (step > 2 * kSecondsPerWeek) return whole.substr(0, blank);
  return wrap_into(wall_time, kSecondsPerDay) == 0 ? show_day(wall_time) : whole.substr(blank + 1);
}

}  // namespace

std::vector<AxisMark> axis_marks(const Clock& clock, Span window, int most) {
  const Time least = (window.end - window.start + most - 1) / most;
  std::vector<AxisMark> marks;
  if (!clock.dated()) {
    const Time step = round_step(least);
    for (Time point = window.start + wrap_into(-window.start, step); point <= window.end; point += step) {
      marks.push_back({point, clock.show_point(point)});
    }
    return marks;
  }
  const std::int64_t step = round_seconds(least * clock.seconds_per_tick());
  const std::int64_t first = clock.unix_seconds(window.start) + clock.utc_offset(window.start);
  for (std::int64_t wall_time = first + wrap_into(kFirstMonday - first, step);; wall_time += step) {
    const Time point = clock.point_at(wall_time);
    if (point > window.end) return marks;
    // Wall times that the clock skips all fall on the moment of the change.
    if (!marks.empty() && marks.back().point == point) marks.pop_back();
    if (point >= window.start) marks.push_back({point, axis_label(wall_time, step)});
  }
}

}  // namespace jobshop::io
