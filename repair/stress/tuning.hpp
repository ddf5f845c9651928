#pragma once

#include <cstdint>

// The tuning constants of stress tests and robust planning.
namespace jobshop::repair::tuning {

// ---- Robust planning

/// Each of what the stages before it leave.
inline constexpr double kPlainShare = 0.25;
inline constexpr double kCautiousShare = 0.65;
inline constexpr double kSampledShare = 0.93;
/// One buffer for all jobs does better than each job's own delay, which says more of the plan than of the
/// job.
inline constexpr double kBufferInDelays = 1.3;
/// Cool, since each move costs a run of every sample and the start is good.
inline constexpr double kHotOnSamples = 0.3;
inline constexpr double kColdOnSamples = 0.02;
/// Operations timed for one look at a plan, over all its samples.
inline constexpr int kTimingsToJudge = 150'000;
inline constexpr int kTimingsToSearch = 20'000;
inline constexpr int kFewestSamples = 8;
inline constexpr int kMostSamplesToJudge = 2000;
inline constexpr int kMostSamplesToSearch = 400;
/// Enough for the annealing to have seen what a small shop has to offer.
inline constexpr std::int64_t kMovesPerPair = 100;

// ---- Stress

/// The samples' share of the limits; the rest goes to finding the harm of each resource.
inline constexpr double kShareForSamples = 0.5;
/// Each job's end is kept for each sample, so a huge shop gets fewer.
inline constexpr int kMostJobEnds = 20'000'000;

}  // namespace jobshop::repair::tuning
