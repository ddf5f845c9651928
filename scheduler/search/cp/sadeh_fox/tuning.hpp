#pragma once

#include <cstdint>

#include "model/types.hpp"

// The tuning constants of the Sadeh-Fox search.
namespace jobshop::scheduler::tuning {

// ---- FSS

/// Starts that rate at least this share of the best are near ties, which the estimate cannot tell apart.
inline constexpr double kNearTie = 0.8;

// ---- Reservations

/// Finer buckets than this tell the orders nothing more.
inline constexpr Time kBucketsPerMeanWork = 12;
/// Operations times buckets, which keeps a state under a millisecond on large shops.
inline constexpr Time kMostCells = 150'000;
/// With fewer, all starts look alike.
inline constexpr Time kFewestBuckets = 16;

// ---- Widening due dates

/// Proving that due dates cannot be met can take for ever, so they are also widened after this part of the
/// run's limit: most patiently the dates as stated.
inline constexpr double kPatienceWithStatedDates = 0.3;
inline constexpr double kPatienceWithWidenedDates = 0.04;
/// On a large shop time passes without any sign that the dates are too tight.
inline constexpr std::int64_t kDeadEndsBeforeWidening = 20;

}  // namespace jobshop::scheduler::tuning
