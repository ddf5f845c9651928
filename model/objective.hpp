#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "model/types.hpp"

namespace jobshop {

enum class Measure : std::uint8_t {
  kMakespan,
  kTardiness,
  kMaxTardiness,
  kLateJobs,
  kFlowTime,
  kSetupTime,
  kCost,
  kEarliness,
  kLeadTime
};

inline constexpr std::size_t kMeasureCount = 9;
inline constexpr std::array<std::string_view, kMeasureCount> kMeasureNames = {
    "makespan",   "tardiness", "max_tardiness", "late_jobs", "flow_time",
    "setup_time", "cost",      "earliness",     "lead_time"};

/// A whole number for each measure. A plan's measures are plain sums over ticks, `Job::weight` and
/// `Resource::cost`; `in_units` (measures.hpp) turns them into what users see.
struct Measures {
  std::array<Cost, kMeasureCount> values{};

  Cost& operator[](Measure measure) { return values[static_cast<std::size_t>(measure)]; }
  Cost operator[](Measure measure) const { return values[static_cast<std::size_t>(measure)]; }
  friend bool operator==(const Measures&, const Measures&) = default;
};

/// One level of the objective: a weighted sum of measures.
struct Level {
  Measures weights;    ///< None negative, and no factor common to all.
  double divisor = 1;  ///< Users see the sum divided by this.

  [[nodiscard]] Cost value(const Measures& measures) const {
    Cost sum = 0;
    for (std::size_t i = 0; i < kMeasureCount; ++i) sum += weights.values[i] * measures.values[i];
    return sum;
  }
};

/// A value for each level, the most important first, so that `<` means "better".
using Score = std::vector<Cost>;

struct Objective {
  std::vector<Level> levels;  ///< At least one.
  bool stated = false;        ///< False for the default.

  [[nodiscard]] Score score(const Measures& measures) const {
    Score result;
    result.reserve(levels.size());
    for (const Level& level : levels) result.push_back(level.value(measures));
    return result;
  }

  [[nodiscard]] bool uses(Measure measure) const {
    for (const Level& level : levels) {
      if (level.weights[measure] != 0) return true;
    }
    return false;
  }
};

}  // namespace jobshop
