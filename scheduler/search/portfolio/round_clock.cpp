#include "scheduler/search/portfolio/round_clock.hpp"

#include <algorithm>
#include <chrono>

#include "scheduler/search/portfolio/tuning.hpp"

namespace jobshop::scheduler {
namespace {

using SteadyClock = csp::Budget::Clock;

}  // namespace

RoundClock::RoundClock(const Limits& limits, OperationId operations)
    : limits_(limits),
      first_second_(seconds()),
      shortest_round_(std::max<std::int64_t>(tuning::kShortestRound, operations)) {
  double whole = tuning::kLongestRound * tuning::kRoundsInAll;
  if (limits.seconds) {
    const std::chrono::duration<double> allowed(*limits.seconds);
    deadline_ = limits.started + std::chrono::duration_cast<SteadyClock::duration>(allowed) -
                operations * tuning::kHandOver;
    whole = *limits.seconds * 1e6;
  }
  if (limits.work) whole = static_cast<double>(*limits.work);
  const auto longest =
      static_cast<std::int64_t>(std::min<double>(tuning::kLongestRound, whole / tuning::kRoundsInAll));
  longest_round_ = std::max(longest, shortest_round_);
}

csp::Budget RoundClock::begin_round() {
  so_far_ += round_;
  round_ = std::clamp(so_far_ / tuning::kRoundsSoFar, shortest_round_, longest_round_);
  if (limits_.work) {
    round_ = std::min(round_, *limits_.work - so_far_);
    return csp::Budget(deadline_, round_, limits_.stop);
  }
  const auto end = std::min(deadline_, SteadyClock::now() + std::chrono::microseconds(round_));
  return csp::Budget(end, csp::Budget::kUnlimitedWork, limits_.stop);
}

csp::Budget RoundClock::rest() const {
  return csp::Budget(deadline_, limits_.work.value_or(csp::Budget::kUnlimitedWork), limits_.stop);
}

bool RoundClock::over() const {
  return limits_.stop.stop_requested() || SteadyClock::now() >= deadline_ ||
         (limits_.work && so_far_ + round_ >= *limits_.work);
}

double RoundClock::seconds() const {
  return std::chrono::duration<double>(SteadyClock::now() - limits_.started).count();
}

double RoundClock::progress() const {
  double by_time = 0;
  if (limits_.seconds) {
    const double allowed = std::chrono::duration<double>(deadline_ - limits_.started).count() - first_second_;
    by_time = allowed > 0 ? std::min(1.0, (seconds() - first_second_) / allowed) : 1;
  }
  if (!limits_.work) return by_time;
  // The clock has a say only once it is well ahead of the work, when the run cannot repeat anyway.
  const double by_work =
      static_cast<double>(so_far_) / static_cast<double>(std::max<std::int64_t>(1, *limits_.work));
  return std::max(by_work, (2 * by_time) - 1);
}

}  // namespace jobshop::scheduler
