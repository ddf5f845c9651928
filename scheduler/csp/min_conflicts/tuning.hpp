#pragma once

#include <cstddef>
#include <cstdint>

// The tuning of min-conflicts on general problems.
namespace jobshop::csp::tuning {

// Leaving a local minimum

/// A descent takes a few steps for each variable, so a spell of this many without progress is stuck.
inline constexpr std::int64_t kStuckSteps = 100, kStuckStepsPerVariable = 20;
/// Tabu and annealing get out by themselves, so a restart is their last resort.
inline constexpr std::int64_t kStuckSpellsPerRestart = 100;
/// Steps. Enough to keep a move from being undone at once; small domains have few values to spare.
inline constexpr int kTabuTenure = 2;
/// A rare random value, and a rare step up, break the circles that so short a ban allows.
inline constexpr double kTabuNoise = 0.01, kTabuTemperature = 0.2;
/// From taking one more conflict a fifth of the time, to hardly ever by the next restart.
inline constexpr double kAnnealingTemperature = 0.6, kCoolingPerSpell = 0.02;
/// The tabu list has many times more slots than the longest useful tenure.
inline constexpr unsigned kTabuSlotBits = 11;
/// It cannot prove an optimum, so an optimisation ends after so many steps without a cheaper solution.
inline constexpr std::int64_t kPatience = 200'000;

// Choosing a value

/// A larger domain is sampled, unless look-ups in Occupancy are all that its values cost.
inline constexpr std::int64_t kMostValuesEvaluated = 2048;
inline constexpr int kSampledValues = 32;
/// The greedy start settles for the best of so many draws. Late queens need some tens of them.
inline constexpr int kGreedyDraws = 256;
/// Going round the pool tells which cells will be wanted next, and a draw is all waiting for memory.
inline constexpr std::size_t kDrawsAhead = 8;
/// An all-different gets a cell for each value in its span, unless most would stay empty.
inline constexpr std::int64_t kMostCellsPerTerm = 64;
/// Cells are numbered in 32 bits.
inline constexpr std::int64_t kMostCells = std::int64_t{1} << 31;
/// A step is one look-up; evaluating a rule takes several.
inline constexpr std::int64_t kLookUpsPerWork = 250, kLookUpsPerVariableOfRule = 3, kLookUpsPerDraw = 20;

}  // namespace jobshop::csp::tuning
