#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

// How the limits that a user asked for are read.
namespace jobshop::scheduler {

inline constexpr int kMostThreads = 1024;

/// For Limits::seconds. A work limit alone lifts the time limit, so that the run repeats exactly.
inline std::optional<double> seconds_allowed(std::optional<double> asked, std::optional<std::int64_t> work,
                                             double usual) {
  constexpr double kLongestSeconds = 1e9;  // Some thirty years. More would overflow the clock's nanoseconds.
  if (work && !asked) return std::nullopt;
  return std::min(asked.value_or(usual), kLongestSeconds);
}

}  // namespace jobshop::scheduler
