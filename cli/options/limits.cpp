#include "cli/options/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/framework/process.hpp"
#include "scheduler/limits.hpp"

namespace jobshop::cli {

void LimitOptions::declare(Arguments& arguments) {
  arguments.group("Limits");
  arguments.number(
      "--time-limit", "SECONDS", seconds,
      fmt::format("For the whole run, reading and writing included (default {})", default_seconds));
  arguments.whole("--work-limit", "N", work,
                  "Repeatable limit, about a microsecond a unit; alone it lifts the time limit", 1);
  arguments.whole("--threads", "N", threads, "Threads to search on (default: all cores)", 0,
                  scheduler::kMostThreads);
  arguments.whole("--seed", "N", seed, "Seed of the random choices (default 0)");
}

scheduler::Limits LimitOptions::limits(double reserved_seconds) const {
  scheduler::Limits result{.started = program_start(),
                           .seconds = scheduler::seconds_allowed(seconds, work, default_seconds),
                           .work = work,
                           .stop = interrupt_token()};
  if (result.seconds) result.seconds = std::max(0.0, *result.seconds - reserved_seconds);
  return result;
}

}  // namespace jobshop::cli
