#include "model/explain/periods.hpp"

#include <algorithm>
#include <array>

#include "model/time/units.hpp"

namespace jobshop {
namespace {

std::int64_t wall_time_at(const Clock& clock, Time point) {
  return clock.unix_seconds(point) + clock.utc_offset(point);
}

/// 1, 2 or 5 times a power of ten.
Time round_period(Span window) {
  constexpr Time kMostUndatedPeriods = 12;
  for (Time power = 1;; power *= 10) {
    for (const Time step : {power, 2 * power, 5 * power}) {
      if ((window.end - 1) / step - window.start / step < kMostUndatedPeriods) return step;
    }
  }
}

}  // namespace

Span period_around(const Clock& clock, Time point, PeriodLength length) {
  const std::int64_t seconds = length == PeriodLength::kDay ? kSecondsPerDay : kSecondsPerWeek;
  const std::int64_t wall_time = wall_time_at(clock, point);
  const std::int64_t first = wall_time - wrap_into(wall_time - kFirstMonday, seconds);
  const Span period{clock.point_at(first), clock.point_at(first + seconds)};
  // Clocks that go back over midnight show the old day once more.
  return period.end > point ? period : Span{period.end, clock.point_at(first + 2 * seconds)};
}

std::vector<Span> periods_within(const Shop& shop, Span window, PeriodLength length) {
  window.start = std::max(window.start, shop.now);
  window.end = std::clamp(window.end, window.start + 1, std::max(window.start + 1, kLongestTime));
  const Time step = shop.clock.dated() ? 0 : round_period(window);
  std::vector<Span> periods;
  for (Time time = window.start; time < window.end && periods.size() < kMostPeriods;) {
    const Span period = shop.clock.dated() ? period_around(shop.clock, time, length)
                                           : Span{time - time % step, time - time % step + step};
    periods.push_back({std::max(period.start, shop.now), period.end});
    time = period.end;
  }
  return periods;
}

std::string show_weekday(const Clock& clock, Time point) {
  constexpr std::array<const char*, 7> kNames = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  const std::int64_t in_week = wrap_into(wall_time_at(clock, point) - kFirstMonday, kSecondsPerWeek);
  return kNames.at(static_cast<std::size_t>(in_week / kSecondsPerDay));
}

}  // namespace jobshop
