#pragma once

#include <chrono>
#include <cstdint>

#include "model/types.hpp"

// The tuning constants of the portfolio.
namespace jobshop::scheduler::tuning {

// ---- Gains

/// How much of a searcher's recent gain each of its rounds replaces.
inline constexpr double kGainMemory = 0.1;

// ---- Round clock

/// In microseconds or units of work. A shorter round is mostly waiting, and a longer one shares findings
/// late.
inline constexpr std::int64_t kShortestRound = 500;
inline constexpr std::int64_t kLongestRound = 20'000;
/// A round is at most this part of the run so far, and of the whole run.
inline constexpr std::int64_t kRoundsSoFar = 8;
inline constexpr double kRoundsInAll = 100;
/// What passing on, checking and freeing a plan takes for each operation, with room to spare.
inline constexpr std::chrono::nanoseconds kHandOver{1500};

// ---- Shares of the searchers

/// Encodings up to these sizes are closed at once, often in seconds, and sometimes in minutes.
inline constexpr std::int64_t kTinyEncoding = 300;
inline constexpr std::int64_t kSmallEncoding = 2500;
inline constexpr std::int64_t kMediumEncoding = 6000;
/// Beyond this, building the encoding alone takes a good part of a usual run.
inline constexpr std::int64_t kLargeEncoding = 100'000;
/// Below the first gap a proof is often in reach, and above the second hardly ever.
inline constexpr double kNarrowGap = 0.005;
inline constexpr double kWideGap = 0.3;
/// Half a minute. Until then a wide gap in a medium shop is not closed, and local search still gains in fits.
inline constexpr std::int64_t kLongRun = 30'000'000;
/// A run has stalled when it is this many times as long as at its last gain.
inline constexpr std::int64_t kStalledFactor = 4;
/// In a shop with due dates, rules get this much of the run for each operation: the larger the shop, the less
/// local search can do in its time, and the more the plan that it starts from matters.
inline constexpr double kRulesPerOperation = 1.0 / 10'000;
inline constexpr double kLeastForRules = 0.03;
inline constexpr double kMostForRules = 0.75;
/// Tabu search on a plain shop below this size soon forgets where it started.
inline constexpr OperationId kOperationsForPlainRules = 1000;
/// The Lagrangian bound makes no plan better, so it gets little. In a small shop that is soon enough.
inline constexpr double kLagrangianShare = 0.15;
/// A share that leaves the other searchers next to nothing.
inline constexpr double kAll = 1000;
/// One thread in so many also runs the constraint searches.
inline constexpr int kThreadsPerSpecialist = 4;

// ---- The first plan

/// From here on, the first plan and the bound take long enough to be worth a thread each.
inline constexpr OperationId kOperationsForTwoThreads = 2000;
/// A plan is worth more than a time limit that is kept to the millisecond, so the first one may overrun it by
/// about this much work.
inline constexpr std::int64_t kWorkOfGrace = 50'000;
/// A proof that takes longer is rare, and the search for a first plan waits meanwhile.
inline constexpr std::int64_t kWorkToProbe = 300'000;

}  // namespace jobshop::scheduler::tuning
