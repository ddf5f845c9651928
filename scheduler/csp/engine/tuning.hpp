#pragma once

#include <cstddef>
#include <cstdint>

// The tuning of the engine: its search, and the propagators of scheduling.
namespace jobshop::csp::tuning {

// Restarts and learned clauses

/// Dead ends between restarts, times the Luby sequence: soon enough to undo early choices by what has been
/// learned since.
inline constexpr std::int64_t kRestartUnit = 100;
/// Learned clauses are halved at this many, and the limit then grows by a step. Few clauses propagate fast.
inline constexpr std::int64_t kFirstClauseLimit = 4000;
inline constexpr std::int64_t kClauseLimitStep = 100;
/// Clauses over so few levels are rare, and keep paying.
inline constexpr std::int32_t kLastingGlue = 2;
/// Proofs that a literal is redundant are rarely deeper, and looking costs time.
inline constexpr int kMinimisationDepth = 12;

// Activity

/// The share that a variable keeps at each dead end, so the last few dozen of them decide.
inline constexpr double kActivityDecay = 0.95;
/// A rank counts for less than a single dead end.
inline constexpr double kRankWeight = 0.5;

// Propagation

/// Steps in a unit of work. Measured on job shops, pools and shops with calendars.
inline constexpr std::int64_t kStepsPerWork = 40;
/// The budget is looked at this often within one propagation.
inline constexpr std::int64_t kStepsBetweenLooks = 20 * kStepsPerWork;
/// Changes on the trail. Bounds that creep round a cycle would otherwise fill the memory.
inline constexpr std::int64_t kLongestTrail = 3'000'000;
/// Only a walk through this many of a variable's changes is worth a mark for the next one.
inline constexpr int kWalkStride = 32;

// Scheduling

/// A new cycle passes through the node at which the run began, so that stays the anchor for a good while.
inline constexpr std::uint32_t kFirstAnchorMove = 32;
/// A reason about one moment is the most general, but a task gets past a long stretch only a length at a
/// time. Beyond this many such steps it takes one, so that the effort does not depend on the size of the
/// numbers.
inline constexpr std::int64_t kMostSmallSteps = 4;
/// Each open mode costs looks into its calendar. While there are more, nothing is concluded.
inline constexpr std::size_t kMostOpenModes = 32;
/// About what a look into a calendar costs.
inline constexpr std::int64_t kStepsPerLook = 4;

}  // namespace jobshop::csp::tuning
