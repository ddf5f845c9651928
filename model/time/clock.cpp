#include "model/clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "model/decimal.hpp"
#include "model/time/date_text.hpp"
#include "model/time/exact_length.hpp"
#include "model/time/scanner.hpp"
#include "model/time/units.hpp"
#include "model/time/zone.hpp"

namespace jobshop {
namespace {

constexpr int kUndatedPlaces = 3;

std::int64_t moment_of(const TypedDate& date, const Zone& zone, std::string_view text) {
  if (date.offset) return date.wall_time() - *date.offset;
  const Zone::Reading reading = zone.read(date.wall_time());
  if (reading.occurs == Zone::Occurs::kNotAtAll && date.time_of_day) {
    throw ValueError(fmt::format("'{}' does not exist: the clocks skip it when they go forward", text));
  }
  return reading.moment;
}

ExactLength::Scale scale_of(const Clock& clock) {
  return {clock.ticks_per_unit(), clock.dated() ? clock.seconds_per_tick() : 0};
}

/// An undated shop's numbers come out as they were typed, so none of them may need rounding.
ExactLength read_typed_length(std::string_view text, const Clock& clock) {
  const ExactLength length(text, scale_of(clock));
  if (!clock.dated() && !length.is_whole()) {
    throw ValueError(fmt::format("'{}' has more than three decimals", text));
  }
  return length;
}

}  // namespace

struct Clock::Dates {
  Zone zone;
  DateOrder order;
  int seconds_per_tick;
  std::int64_t origin;

  [[nodiscard]] Time point_of(std::int64_t moment) const {
    return divide_down(moment - origin, seconds_per_tick);
  }
};

Clock::Clock(std::string_view start, std::string_view zone, std::string_view unit, DateOrder order) {
  Scanner unit_text(unit);
  const std::int64_t unit_seconds = unit.empty() ? kSecondsPerMinute : seconds_in_unit(unit_text.take_word());
  if (unit_seconds == 0 || !unit_text.done()) {
    throw ValueError(fmt::format("unknown unit '{}'; write s, min or h", unit));
  }
  const auto grain = static_cast<int>(std::min(unit_seconds, kSecondsPerMinute));
  ticks_per_unit_ = unit_seconds / grain;

  const TypedDate date = read_date(start, order);
  Zone rules(zone, date.day);
  const std::int64_t origin = divide_down(moment_of(date, rules, start), grain) * grain;
  dates_ = std::make_shared<const Dates>(Dates{std::move(rules), order, grain, origin});
}

Time Clock::read_point(std::string_view text, DayEdge edge) const {
  if (!dated()) {
    const bool negative = text.starts_with('-') && parse_decimal(text);
    return negative ? -read_length(text.substr(1)) : read_length(text);
  }
  TypedDate date = read_date(text, dates_->order);
  if (!date.time_of_day && edge == DayEdge::kEnd) date.day += kSecondsPerDay;
  return dates_->point_of(moment_of(date, dates_->zone, text));
}

Time Clock::read_length(std::string_view text) const { return read_typed_length(text, *this).rounded_up(); }

Time read_lag(const Clock& clock, std::string_view text) {
  if (!clock.dated()) return clock.read_length(text);
  return ExactLength(text, {clock.ticks_per_unit(), clock.seconds_per_tick(), /*days=*/true}).rounded_up();
}

Time read_share(const Clock& clock, std::string_view length, Decimal part, Decimal whole) {
  return read_typed_length(length, clock).share(part, whole).rounded_up();
}

Time Clock::read_work(std::string_view duration, std::string_view quantity,
                      std::string_view per_piece) const {
  ExactLength work = duration.empty() ? ExactLength() : read_typed_length(duration, *this);
  if (!per_piece.empty()) {
    work += ExactLength(per_piece, scale_of(*this)).times(quantity.empty() ? "1" : quantity);
  }
  return work.rounded_up();
}

std::string Clock::show_point(Time point) const {
  if (std::abs(point) >= kNever) return "never";
  if (!dated()) return show_decimal(point, kUndatedPlaces);
  const int offset = utc_offset(point);
  const std::int64_t wall_time = unix_seconds(point) + offset;
  std::string text = show_wall_time(wall_time, dates_->seconds_per_tick == 1);
  if (dates_->zone.read(wall_time).occurs == Zone::Occurs::kTwice) {
    const std::int64_t minutes = std::abs(offset) / kSecondsPerMinute;
    text += fmt::format("{}{:02}:{:02}", offset < 0 ? '-' : '+', minutes / 60, minutes % 60);
  }
  return text;
}

std::string Clock::show_length(Time length) const {
  if (!dated()) return show_decimal(length, kUndatedPlaces);
  if (length < 0) return '-' + show_length(-length);
  // With this many decimals, minutes shown as hours are off by less than reading forgives.
  constexpr int kPlaces = 8;
  const Time fraction =
      (length % ticks_per_unit_ * power_of_ten(kPlaces) + ticks_per_unit_ / 2) / ticks_per_unit_;
  return std::to_string(length / ticks_per_unit_) + show_decimal(fraction, kPlaces).substr(1);
}

std::string Clock::describe_length(Time length) const {
  if (std::abs(length) > kLongestTime) return "for ever";
  if (!dated()) return show_length(length);
  if (length < 0) return '-' + describe_length(-length);
  if (length == 0) return dates_->seconds_per_tick == 1 ? "0s" : "0min";
  constexpr std::array<std::pair<std::int64_t, std::string_view>, 4> kUnits = {
      {{kSecondsPerDay, "d"}, {kSecondsPerHour, "h"}, {kSecondsPerMinute, "min"}, {1, "s"}}};
  std::string text;
  std::int64_t rest = length * dates_->seconds_per_tick;
  for (const auto& [seconds, name] : kUnits) {
    if (rest >= seconds) text += fmt::format("{}{}{}", text.empty() ? "" : " ", rest / seconds, name);
    rest %= seconds;
  }
  return text;
}

std::int64_t Clock::unix_seconds(Time point) const {
  return dates_->origin + std::clamp(point, -kLongestTime, kLongestTime) * dates_->seconds_per_tick;
}

int Clock::utc_offset(Time point) const { return dates_->zone.offset_at(unix_seconds(point)); }

int Clock::seconds_per_tick() const { return dates_->seconds_per_tick; }

std::optional<std::int64_t> Clock::read_day(std::string_view text) const {
  const TypedDate date = read_date(text, dates_->order);
  return date.time_of_day ? std::nullopt : std::optional(date.day);
}

Time Clock::point_at(std::int64_t wall_time) const {
  return dates_->point_of(dates_->zone.read(wall_time).moment);
}

std::vector<Time> Clock::changes() const {
  std::vector<Time> points;
  if (!dated()) return points;
  for (const Zone::Change& change : dates_->zone.changes()) points.push_back(dates_->point_of(change.moment));
  return points;
}

}  // namespace jobshop
