#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <limits>
#include <stop_token>
#include <utility>

namespace jobshop::csp {

/// How long one thread may search: until a moment, for an amount of work, or until it is asked to stop.
/// Searches count their own work, in units of about a microsecond, so that a work limit repeats exactly.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;
  static constexpr std::int64_t kUnlimitedWork = std::numeric_limits<std::int64_t>::max();

  Budget() = default;
  explicit Budget(Clock::time_point deadline, std::int64_t work_limit = kUnlimitedWork,
                  std::stop_token stop = {})
      : deadline_(deadline), work_limit_(work_limit), stop_(std::move(stop)) {}

  static Budget of_work(std::int64_t work) { return Budget(Clock::time_point::max(), work); }

  /// At most `work` of what is left. The caller passes the part's `spent()` to `spend` afterwards.
  [[nodiscard]] Budget part(std::int64_t work) const {
    return Budget(deadline_, std::min(work, work_left()), stop_);
  }

  void spend(std::int64_t work) { spent_ += work; }

  /// Cheap enough for an inner loop: it reads the clock only after some work has been spent. Asking counts
  /// towards that too, or a loop whose parts stop at the deadline without spending would never see it.
  [[nodiscard]] bool exhausted() {
    if (spent_ >= next_look_-- && !interrupted_) {
      next_look_ = spent_ + kWorkBetweenLooks;
      interrupted_ = stop_.stop_requested() || Clock::now() >= deadline_;
    }
    return interrupted_ || spent_ >= work_limit_;
  }

  [[nodiscard]] std::int64_t spent() const { return spent_; }
  [[nodiscard]] std::int64_t work_left() const { return std::max<std::int64_t>(0, work_limit_ - spent_); }
  [[nodiscard]] Clock::time_point deadline() const { return deadline_; }
  [[nodiscard]] const std::stop_token& stop_token() const { return stop_; }

 private:
  static constexpr std::int64_t kWorkBetweenLooks = 32;

  Clock::time_point deadline_ = Clock::time_point::max();
  std::int64_t work_limit_ = kUnlimitedWork;
  std::stop_token stop_;
  std::int64_t spent_ = 0;
  std::int64_t next_look_ = 0;
  bool interrupted_ = false;
};

}  // namespace jobshop::csp
