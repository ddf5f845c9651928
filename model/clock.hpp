#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "model/types.hpp"

namespace jobshop {

/// A typed value that means nothing. `what()` is the cause alone; the caller knows the place.
class ValueError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// No point, length or horizon is larger, so that it still fits when counted in seconds.
inline constexpr Time kLongestTime = Time{1} << 56;

/// How to read `3/1/2027`.
enum class DateOrder : std::uint8_t { kUnknown, kDayFirst, kMonthFirst };

/// Whether a date without a time of day means that day's start or its end.
enum class DayEdge : std::uint8_t { kStart, kEnd };

/// Turns typed points and lengths into ticks and back. A tick is a thousandth in an undated shop, a second
/// with `unit: s`, and otherwise a minute. Reading throws ValueError.
class Clock {
 public:
  /// An undated clock.
  Clock() = default;
  /// A dated clock. An empty zone is UTC, and an empty unit is `min`.
  Clock(std::string_view start, std::string_view zone, std::string_view unit,
        DateOrder order = DateOrder::kUnknown);

  [[nodiscard]] bool dated() const { return dates_ != nullptr; }
  [[nodiscard]] Time ticks_per_unit() const { return ticks_per_unit_; }

  [[nodiscard]] Time read_point(std::string_view text, DayEdge edge = DayEdge::kStart) const;
  /// A length, rounded up to a whole tick.
  [[nodiscard]] Time read_length(std::string_view text) const;
  /// `duration + quantity * per_piece`, rounded up once. An empty length is 0, an empty quantity 1.
  [[nodiscard]] Time read_work(std::string_view duration, std::string_view quantity,
                               std::string_view per_piece) const;

  /// `12.5` or `2027-03-22 06:00`; reads back as the same point.
  [[nodiscard]] std::string show_point(Time point) const;
  /// A plain number of units; reads back as the same length.
  [[nodiscard]] std::string show_length(Time length) const;
  /// For people: `2d 3h 10min` in a dated shop.
  [[nodiscard]] std::string describe_length(Time length) const;

  /// Dated clocks only: seconds since 1970 UTC, and the zone's offset in seconds at that moment.
  [[nodiscard]] std::int64_t unix_seconds(Time point) const;
  [[nodiscard]] int utc_offset(Time point) const;

  /// Dated clocks only, for calendars. Wall time is in seconds since 1970 as the local clock shows it.
  [[nodiscard]] int seconds_per_tick() const;
  /// The wall time at which the day starts, if `text` is a date without a time of day.
  [[nodiscard]] std::optional<std::int64_t> read_day(std::string_view text) const;
  /// The first moment at which the local clock has reached `wall_time`.
  [[nodiscard]] Time point_at(std::int64_t wall_time) const;
  /// When the local clock is put forward or back, in order. None in an undated shop.
  [[nodiscard]] std::vector<Time> changes() const;

 private:
  struct Dates;
  std::shared_ptr<const Dates> dates_;
  Time ticks_per_unit_ = 1000;
};

}  // namespace jobshop
