#pragma once

#include <cstddef>
#include <cstdint>

// The tuning constants of tabu search.
namespace jobshop::scheduler::tuning {

// ---- Elite pool

/// The pool takes as many members as this part of the run gives it, so a longer run breeds from more.
inline constexpr double kFillingPart = 0.01;
inline constexpr std::size_t kFewestMembers = 8;
inline constexpr std::size_t kMostMembers = 30;
/// The least distance at the start, as a part of that between unrelated local optima.
inline constexpr double kFirstSpacing = 0.55;
/// It shrinks with this power of the time left, so that the run ends with a close look at the best plans.
inline constexpr double kSpacingPower = 1.4;

// ---- Relinking

/// An operation on another machine counts as this many places.
inline constexpr int kOtherMachineDistance = 3;
/// A child nearer one parent needs less search to become good.
inline constexpr double kPartOfTheWay = 0.35;
/// A spliced stretch begins no nearer an end of the plan than this part of it, and spans twice that or more,
/// if it fits.
inline constexpr double kSpliceMargin = 0.15;
/// Gives up shaking after this many tries for each swap.
inline constexpr int kTriesPerSwap = 400;

// ---- Moves

/// Bans are kept by job. Beyond this many, jobs share slots, so that the table fits a cache.
inline constexpr unsigned kMostSlots = 128;
/// Short bans search closely but go round in circles, which an occasional long one breaks. So a ban lasts the
/// least tenure and an exponentially distributed extra, whose mean grows with the choice of moves on the
/// path.
inline constexpr int kLeastTenure = 3;
inline constexpr int kLeastMachineTenure = 5;
inline constexpr double kExtraTenurePerOperation = 0.2;
/// A unit of work sweeps about this many operations.
inline constexpr int kNodesPerWork = 350;
/// What weighing a place costs, in operations swept.
inline constexpr int kEffortPerPlace = 4;

// ---- Breeding

/// A search ends after this many moves without a gain. Short ones get a good plan early, and as the run goes
/// on they grow by one move for so many made.
inline constexpr std::int64_t kFirstPatiencePerOperation = 5;
inline constexpr std::int64_t kMovesPerPatience = 800;
inline constexpr std::int64_t kMostPatiencePerOperation = 40;
/// Each search's best is polished in windows of this part of the plan, with this part of the patience, until
/// so many in a row gain nothing.
inline constexpr double kPolishWindow = 0.45;
inline constexpr double kPolishPatience = 0.15;
inline constexpr int kPolishesInVain = 2;
/// The other children are spliced, which keeps whole stretches of time from each parent.
inline constexpr double kRelinkedShare = 0.4;
/// A child this near its parent would only lead back to it.
inline constexpr std::int64_t kNearParent = 10;

// ---- Window search

/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kOperationsSortedPerWork = 8;

// ---- Windows

/// A window must hold a queue worth reordering on each machine. Sizes vary, so that the edges do not stay
/// put.
inline constexpr int kSmallestWindow = 500;
inline constexpr int kWindowPerMachine = 8;
inline constexpr double kWindowOctaves = 1.5;
/// In moves without a gain. A fresh window then gains more than this one.
inline constexpr std::int64_t kWindowPatience = 1500;
/// Writing out a plan costs as much as a few moves for each operation, so it waits for this much work on
/// each.
inline constexpr std::int64_t kWorkBetweenPlans = 8;
/// From here on each gain is passed on at once, since the run may end.
inline constexpr double kNearlyOver = 0.97;

}  // namespace jobshop::scheduler::tuning
