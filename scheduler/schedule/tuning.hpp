#pragma once

#include <cstddef>
#include <cstdint>

// The tuning constants of the schedule builder and its pricing.
namespace jobshop::scheduler::tuning {

// ---- Builder

/// Work that can never run weighs as much as missing a date by this many operations of mean length.
inline constexpr double kNeverRunsInOperations = 100;

// ---- Calendars

/// Decades of daily shifts, in a table that still fits a cache.
inline constexpr std::size_t kMostStretches = std::size_t{1} << 14U;
/// Enough that a look-up rarely has to step on to the next stretch.
inline constexpr std::size_t kBucketsPerStretch = 16;

// ---- Compiled shop

/// All dense setup tables together stay within this many entries.
inline constexpr std::size_t kMostSetupEntries = std::size_t{1} << 22U;

// ---- Pricing

/// How much more a settled level weighs than the level in focus; and how much less each later level does.
inline constexpr double kSettledFactor = 8;
inline constexpr double kLaterFactor = 1e-3;
/// A missed hard date must outweigh what it could gain on any level.
inline constexpr double kViolationFactor = 50;
/// A move changes a maximum, a count, a setup or a cost by only a part of one operation's worth.
inline constexpr double kTypicalPart = 0.25;
/// The slopes: for each job that ends within an operation of a maximum, for any job's end, and for a late job
/// within this many operations of being on time.
inline constexpr double kCrowding = 0.2;
inline constexpr double kTieSlope = 0.008;
inline constexpr double kNearlyOnTime = 10;
/// For setups or slower work as long as a mean operation.
inline constexpr double kWastePrice = 2;

// ---- Sequence

/// Resource states stand about as many positions apart as they have cells, so they cost no more than the list
/// does.
inline constexpr std::size_t kShortestStride = 16;

// ---- The floor's rules

/// Work that must run unbroken gives up after this many stretches that are too short: a year or so of shifts.
inline constexpr int kMostFalseStarts = 400;
/// Choices for several needs multiply. Most are cut off early, and of the rest this many are timed.
inline constexpr int kMostTeams = 256;
/// Each try to start just far enough behind the last lot is nearly right. After these it waits for that lot.
inline constexpr int kTriesForLots = 6;
/// Stints may leave a large pool any number of steps. Beyond these the earliest merge, which costs little.
inline constexpr std::int32_t kPoolStepsForDuties = 64;
/// Holds of timings that were not kept pile up to this many for each in use, so that clearing them is rare.
inline constexpr std::size_t kHoldsForEachInUse = 3;
/// Timing takes several times as long here, so states are kept this much closer together.
inline constexpr std::size_t kCloserStates = 4;
/// Most plans settle in two or three passes back from their jobs' limits. After these, the plan stays as it
/// was.
inline constexpr int kBackwardPasses = 6;
/// What timing an operation costs here, against the usual one.
inline constexpr int kFloorEffort = 5;

}  // namespace jobshop::scheduler::tuning
