#include "cli/options/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/framework/process.hpp"

namespace jobshop::cli {
namespace {

constexpr int kMostThreads = 1024;
/// Some thirty years. More would overflow the clock's nanoseconds.
constexpr double kLongestLimitSeconds = 1e9;

}  // namespace

void LimitOptions::declare(Arguments& arguments) {
  arguments.group("Limits");
  arguments.number(
      "--time-limit", "SECONDS", seconds,
      fmt::format("For the whole run, reading and writing included (default {})", default_seconds));
  arguments.whole("--work-limit", "N", work,
                  "Repeatable limit, about a microsecond a unit; alone it lifts the time limit", 1);
  arguments.whole("--threads", "N", threads, "Threads to search on (default: all cores)", 0, kMostThreads);
  arguments.whole("--seed", "N", seed, "Seed of the random choices (default 0)");
}

scheduler::Limits LimitOptions::limits(double reserved_seconds) const {
  scheduler::Limits result{
      .started = program_start(), .seconds = std::nullopt, .work = work, .stop = interrupt_token()};
  if (seconds || !work) {
    result.seconds =
        std::clamp(seconds.value_or(default_seconds) - reserved_seconds, 0.0, kLongestLimitSeconds);
  }
  return result;
}

}  // namespace jobshop::cli
