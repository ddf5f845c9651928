#pragma once

#include <cstddef>
#include <cstdint>

// The tuning constants of the encoding and exact search.
namespace jobshop::scheduler::tuning {

// ---- Encoding

/// Each new variable comes with constraints that take about this long to post.
inline constexpr std::int64_t kWorkPerVariable = 1;
/// Frozen operations are only looked at.
inline constexpr std::int64_t kFrozenOperationsPerWork = 8;

// ---- Machines

/// The rules over whole sets take quadratic time, and with more tasks cost more than they prune.
inline constexpr std::size_t kMostTasksForGlobalRules = 100;

// ---- Pools

/// Two operations too large to share a pool get an order as on a machine, which makes for shorter proofs.
/// With more operations than this the pairs would cost too much.
inline constexpr std::size_t kMostHoldersForOrders = 100;

// ---- Turns

/// The search takes turns: it tries to beat the best plan, and then to refute a value just above the bound.
/// Turns grow, so that each kind gets its share whatever the length of the run.
inline constexpr std::int64_t kFirstTurn = 20'000;
inline constexpr std::int64_t kMainTurnsPerProbe = 4;

// ---- Branching

/// The share of its score that a question keeps at a dead end. None in this range is best, so the seed picks.
inline constexpr double kFastestDecay = 0.96;
inline constexpr double kSlowestDecay = 0.99;

}  // namespace jobshop::scheduler::tuning
