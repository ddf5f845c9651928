#pragma once

#include <cstdint>

namespace jobshop {

inline constexpr std::int64_t kSecondsPerMinute = 60;
inline constexpr std::int64_t kSecondsPerHour = 60 * kSecondsPerMinute;
inline constexpr std::int64_t kSecondsPerDay = 24 * kSecondsPerHour;
inline constexpr std::int64_t kSecondsPerWeek = 7 * kSecondsPerDay;
inline constexpr std::int64_t kSecondsPerYear = 365 * kSecondsPerDay + kSecondsPerDay / 4;
/// The wall time at which a Monday starts: 5 January 1970.
inline constexpr std::int64_t kFirstMonday = 4 * kSecondsPerDay;

/// Division that rounds down also below zero, and its remainder. The divisor is positive.
constexpr std::int64_t divide_down(std::int64_t value, std::int64_t divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}
constexpr std::int64_t wrap_into(std::int64_t value, std::int64_t divisor) {
  return value - divide_down(value, divisor) * divisor;
}

}  // namespace jobshop
