#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/clock.hpp"

// Dates and times of day as people type them. No zone is involved here.
namespace jobshop {

struct TypedDate {
  std::int64_t day = 0;                     ///< The wall time at which the day starts.
  std::optional<std::int64_t> time_of_day;  ///< In seconds.
  std::optional<int> offset;                ///< In seconds.

  [[nodiscard]] std::int64_t wall_time() const { return day + time_of_day.value_or(0); }
};

/// Reads `2027-03-22`, `22.03.2027`, `3/22/2027`, `22 Mar 2027` or `March 22, 2027`, with or without a time
/// and an offset. Throws ValueError, also where day and month cannot be told apart.
TypedDate read_date(std::string_view text, DateOrder order);

/// Seconds since midnight of `6:00`, `06:00:30`, `2:30 pm` or `24:00`.
std::optional<std::int64_t> read_time_of_day(std::string_view text);

/// `2027-03-22 06:00`, or `2027-03-22 06:00:00`.
std::string show_wall_time(std::int64_t wall_time, bool with_seconds);

/// `Mon 22 Mar`.
std::string show_day(std::int64_t wall_time);

}  // namespace jobshop
