#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "model/guide.hpp"
#include "model/shop.hpp"

// An earlier plan against what has happened since.
namespace jobshop {

/// What needs a planner's attention most comes first.
enum class Standing : std::uint8_t {
  kNotStarted,  ///< Though it was to start before `now`.
  kBehind,
  kEarly,
  kOnTime,
  kUntimed,    ///< It has started, as it should have, but nobody booked when.
  kUnplanned,  ///< The plan lacks it.
  kWaiting,    ///< Its start is still to come.
};

inline constexpr std::size_t kStandingCount = static_cast<std::size_t>(Standing::kWaiting) + 1;

/// `not_started`, `behind` and so on.
std::string_view standing_name(Standing standing);

/// Of an operation or a job. Times that are not known are kNever; an assumed one is not known.
struct AgainstPlan {
  Standing standing = Standing::kWaiting;
  Progress progress = Progress::kNotStarted;
  bool assumed = false;  ///< Some of its times were not booked.
  Span planned{kNever, kNever};
  Span actual{kNever, kNever};
  /// Negative if it is ahead. Until it is done and booked, this is the least that can be said.
  std::optional<Time> behind{};
  bool on_other_machine = false;  ///< By a booking.
};

struct PlanProgress {
  std::vector<AgainstPlan> operations;
  std::vector<AgainstPlan> jobs;
};

/// `booked` is the shop as it was stated, and `settled` is that shop after `settle_progress`, if need be.
PlanProgress plan_progress(const Shop& booked, const Shop& settled, const Guide& guide);

/// With begun work that waits for a machine as running.
inline Progress progress_of(const Operation& operation) {
  return operation.details->resumes && !operation.started() ? Progress::kRunning : operation.progress;
}

}  // namespace jobshop
