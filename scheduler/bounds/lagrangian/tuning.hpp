#pragma once

#include <cstddef>

#include "model/types.hpp"

// The tuning constants of the Lagrangian bound.
namespace jobshop::scheduler::tuning {

// ---- Forest

/// A tree is worked out without a look at the clock, and needs a row of memory for each step.
inline constexpr int kMostStepsInTree = 256;

// ---- Job subproblem

/// A subproblem looks ahead until lateness alone costs this much more than its last choice did in all, and
/// then some periods further.
inline constexpr float kRoomForDearerPrices = 1.25F;
inline constexpr int kSparePeriods = 8;
/// In cells of a row.
inline constexpr int kEffortPerStep = 300;
inline constexpr int kEffortPerJobPeriod = 4;
inline constexpr int kEffortPerCalendarPeriod = 60;

// ---- Grids and steps

/// Rounding down takes half a period from each operation. So prices are found in long periods, where that is
/// quick, and then carried to ever shorter ones, while their steps shrink.
inline constexpr double kFirstPeriodsPerOperation = 8;
inline constexpr int kGrids = 5;
inline constexpr int kRoundsPerGrid = 50;
inline constexpr double kFirstStep = 0.5;
inline constexpr double kLastStep = 0.008;
/// Memory, and the time between two looks at the clock, grow with these.
inline constexpr OperationId kMostOperationsForBound = 30'000;
inline constexpr double kMostPeriodsForBound = 8000;
inline constexpr double kMostJobPeriods = 8'000'000;
inline constexpr double kMostResourcePeriods = 1'000'000;
inline constexpr double kMostModePeriodsInTree = 1'000'000;
inline constexpr std::size_t kMostStrides = 4'000'000;
/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kEffortPerWork = 1200;
inline constexpr int kEffortPerPrice = 6;

// ---- Prices

/// All jobs rush to the same gaps, so one round's excess says little. Each replaces this part of the trend.
inline constexpr float kTrendMemory = 0.1F;

// ---- Resource classes

/// Choices multiply, so a need that would take them past this is left out, which only lowers the bound.
inline constexpr std::size_t kMostModesPriced = 32;

}  // namespace jobshop::scheduler::tuning
