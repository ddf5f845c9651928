#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>

#include "repair/stress/failures.hpp"
#include "scheduler/solve.hpp"

// The options that several use cases share.
namespace jobshop::app {

/// A value in the syntax of a shop file. Empty text is "left out".
struct TextOption {
  std::string text;
  std::string name;  ///< What errors call it. A front end may put its own spelling here.
};

/// The time limits that hold unless one is given.
inline constexpr double kUsualSeconds = 10;
inline constexpr double kUsualRepairSeconds = 1;
inline constexpr double kUsualReplanSeconds = 5;

inline constexpr int kMostThreads = 1024;

/// What a search may spend. With a work limit alone, the same seed and threads give the same result.
struct Limits {
  std::optional<double> seconds;     ///< From `started`. Unset is the usual time, or none with a work limit.
  std::optional<std::int64_t> work;  ///< For each thread; a unit is about a microsecond.
  int threads = 0;                   ///< 0 is all cores.
  std::uint64_t seed = 0;
  std::stop_token stop;  ///< Ends the search with the best result so far.
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
  double reserved_seconds = 0;  ///< Of `seconds`, what the caller needs afterwards, as for writing.

  /// The time that is allowed in all, if it is limited.
  [[nodiscard]] std::optional<double> seconds_allowed(double usual) const;
  /// Throws InputError for a value that is out of range.
  [[nodiscard]] scheduler::Limits for_search(double usual_seconds) const;
  [[nodiscard]] double seconds_spent() const;
};

/// Random breakdowns, for the resources that state no `failures` of their own.
struct FailureOptions {
  TextOption every{.name = "failures_every"};  ///< The mean time between them.
  TextOption lasts{.name = "failures_last"};   ///< Their mean length.

  /// Throws InputError for what is no length on this clock.
  [[nodiscard]] repair::FailureDefaults read(const Clock& clock) const;
};

}  // namespace jobshop::app
