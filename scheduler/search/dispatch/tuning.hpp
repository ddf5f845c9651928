#pragma once

#include <cstddef>
#include <cstdint>

#include "model/types.hpp"

// The tuning constants of dispatching, rule search and the Lagrangian heuristic.
namespace jobshop::scheduler::tuning {

// ---- Capacity grid

/// Jobs that should wait need periods to move to.
inline constexpr double kReachBeyondMakespan = 1.15;
/// Finer periods cost time, and tell the dispatcher no more than it can follow.
inline constexpr double kPeriodsPerOperation = 3;
inline constexpr double kMostPeriods = 600;

// ---- Dispatcher

/// Queue fronts are as long as this many priorities in all allow, within these lengths.
inline constexpr std::size_t kPrioritiesInAll = 5'000'000;
inline constexpr std::size_t kShortestFront = 16;
inline constexpr std::size_t kLongestFront = 512;
/// Up to this many of the best by priority are timed in full, since they may have to wait for their other
/// resources.
inline constexpr int kShortlist = 24;
/// Within this many operations of mean length of a hard date, an operation gains that much for each.
inline constexpr double kHurryWithin = 20;
inline constexpr double kHurry = 2;
/// A machine this many times slower than the fastest is left to the local search.
inline constexpr Time kTooSlow = 2;
/// Calibrates the unit of work, which is about a microsecond.
inline constexpr std::int64_t kPrioritiesPerWork = 60;

// ---- Lagrangian heuristic

/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kCellsPerWork = 2000;
/// Prices move after each of so many batches of subproblems. If all saw the same prices, all would rush to
/// the same gaps.
inline constexpr std::size_t kBatches = 4;
/// A price of 0 moves as if it were this much for an operation of mean length.
inline constexpr double kLeastPrice = 10;
/// A plan that groups families has about this part of the setups of a random one.
inline constexpr double kSetupsNotSaved = 0.3;
/// How far an excess spreads, in operations of mean length.
inline constexpr double kLeastSmoothing = 0.35;
inline constexpr double kSmoothingPerStep = 4.5;
/// Steps shrink from the largest to the smallest. More rounds fit the prices to each gap, which helps no real
/// plan.
inline constexpr int kRounds = 50;
inline constexpr double kLargestStep = 1.4;
inline constexpr double kSmallestStep = 0.02;
/// Time beyond the grid has no prices, so it must cost enough not to look like a way out.
inline constexpr float kBeyondGridFactor = 16;

// ---- Dispatching rules

/// A job with no work left on a loaded machine still has a finite worth.
inline constexpr double kLeastPricedWork = 0.02;
/// In operations of mean length: long enough to hold shifts and weekends in their usual proportion.
inline constexpr double kLoadWindow = 200;

// ---- Rule search

/// The chance that a try takes a wholly new rule, or new targets, rather than vary the best rule.
inline constexpr double kFreshRuleChance = 0.15;
inline constexpr double kFreshTargetsChance = 0.1;
/// By then the rule is at its best, and local search gains more from the time.
inline constexpr int kFruitlessTries = 150;
/// The Lagrangian heuristic needs many jobs for its averages to mean much, and memory for each operation and
/// period.
inline constexpr JobId kFewestJobsForHeuristic = 20;
inline constexpr OperationId kMostOperationsForHeuristic = 30'000;
/// Each of its runs is up to this much more or less cautious than the best so far.
inline constexpr double kSupplyChange = 0.025;

}  // namespace jobshop::scheduler::tuning
