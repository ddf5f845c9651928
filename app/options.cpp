#include "app/options.hpp"

#include <algorithm>
#include <cmath>

#include "model/diagnostics.hpp"

namespace jobshop::app {
namespace {

std::optional<Time> mean_length(const Clock& clock, const TextOption& option) {
  if (option.text.empty()) return std::nullopt;
  try {
    const Time length = clock.read_length(option.text);
    if (length <= 0) throw ValueError("it must be more than 0");
    return length;
  } catch (const ValueError& error) {
    throw InputError(option.name + ": " + error.what());
  }
}

}  // namespace

std::optional<double> Limits::seconds_allowed(double usual) const {
  constexpr double kLongestSeconds = 1e9;  // Some thirty years. More would overflow the clock's nanoseconds.
  if (work && !seconds) return std::nullopt;
  return std::min(seconds.value_or(usual), kLongestSeconds);
}

scheduler::Limits Limits::for_search(double usual_seconds) const {
  if (seconds && (std::isnan(*seconds) || *seconds < 0)) throw InputError("the time limit must be 0 or more");
  if (work && *work < 1) throw InputError("the work limit must be 1 or more");
  if (threads < 0 || threads > kMostThreads) {
    throw InputError("the threads must be from 0 to " + std::to_string(kMostThreads));
  }
  std::optional<double> allowed = seconds_allowed(usual_seconds);
  if (allowed) allowed = std::max(0.0, *allowed - reserved_seconds);
  return {.started = started, .seconds = allowed, .work = work, .stop = stop};
}

double Limits::seconds_spent() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
}

repair::FailureDefaults FailureOptions::read(const Clock& clock) const {
  return {.every = mean_length(clock, every), .lasts = mean_length(clock, lasts)};
}

}  // namespace jobshop::app
