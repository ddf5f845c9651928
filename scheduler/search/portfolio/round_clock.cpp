#include "scheduler/search/portfolio/round_clock.hpp"

#include <algorithm>
#include <chrono>

#include "scheduler/search/portfolio/tuning.hpp"

namespace jobshop::scheduler {

RoundClock::RoundClock(const Limits& limits, OperationId operations)
    : limits_(limits),
      whole_(limits.budget(operations * tuning::kHandOver)),
      first_second_(seconds()),
      shortest_round_(std::max<std::int64_t>(tuning::kShortestRound, operations)) {
  double whole = limits.seconds ? *limits.seconds * 1e6 : tuning::kLongestRound * tuning::kRoundsInAll;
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
    return csp::Budget(whole_.deadline(), round_, limits_.stop);
  }
  const auto end = std::min(whole_.deadline(), csp::Budget::Clock::now() + std::chrono::microseconds(round_));
  return csp::Budget(end, csp::Budget::kUnlimitedWork, limits_.stop);
}

bool RoundClock::over() const {
  return limits_.stop.stop_requested() || csp::Budget::Clock::now() >= whole_.deadline() ||
         (limits_.work && so_far_ + round_ >= *limits_.work);
}

double RoundClock::progress() const {
  double by_time = 0;
  if (limits_.seconds) {
    const double allowed =
        std::chrono::duration<double>(whole_.deadline() - limits_.started).count() - first_second_;
    by_time = allowed > 0 ? std::min(1.0, (seconds() - first_second_) / allowed) : 1;
  }
  if (!limits_.work) return by_time;
  // The clock has a say only once it is well ahead of the work, when the run cannot repeat anyway.
  const double by_work =
      static_cast<double>(so_far_) / static_cast<double>(std::max<std::int64_t>(1, *limits_.work));
  return std::max(by_work, (2 * by_time) - 1);
}

}  // namespace jobshop::scheduler
