#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "scheduler/csp/min_conflicts/min_conflicts.hpp"

// The tuning constants of repair.
namespace jobshop::repair::tuning {

// ---- Cooling

/// Short, so that cooling is smooth within a limit of one second.
inline constexpr std::int64_t kWorkAtOneTemperature = 500;

// ---- Telling

/// A working day with less than this left is nearly over, and the floor needs to hear of the next one.
inline constexpr std::int64_t kLeastNoticeSeconds = std::int64_t{4} * 3600;
/// The near future of a shop without days, in operations of mean length: about what a shift holds.
inline constexpr std::int64_t kOperationsInNearFuture = 5;

// ---- Phases

/// Of what is left, where a phase may need another after it.
inline constexpr double kShareForKeepingRules = 0.4;
inline constexpr double kShareForCappedResolve = 0.5;
inline constexpr double kShareForFirstPlan = 0.9;

// ---- Giving up the fewest rules

/// A solver does not tell its work, so it is reckoned from its steps.
inline constexpr std::int64_t kWorkPerSolve = 500;
inline constexpr std::int64_t kWorkPerState = 10;
/// The rest is kept for taking back the needless changes in the plan that it finds.
inline constexpr double kShareOfOneProof = 0.6;

// ---- Disturbance

/// In steps, for each operation still to start: more than any plan could win by breaking a rule.
inline constexpr double kRulePrice = 1000;
/// How much more a rule that is missed by far costs, which shows the search the way to it.
inline constexpr double kMissShare = 0.25;
/// Each is a share of the moves that those before it leave: against a broken rule, back to the plan in force,
/// of an operation that has changed, and of one that a costly job waits for.
inline constexpr double kMendingShare = 0.4;
inline constexpr double kTakingBackShare = 0.1;
inline constexpr double kChangedShare = 0.4;
inline constexpr double kAimedShare = 0.5;
/// Jobs are drawn at random until one is costly. With few such jobs, any move is as good.
inline constexpr int kTriesForLateJob = 5;
/// How often the work that a move delays must keep its resources, and how often its place: both save changes.
inline constexpr double kRestrainedShare = 0.35;
/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kCountedPerWork = 30;

// ---- Improving

/// A small shop has few plans, and the planner should not wait for a search that has seen them all.
inline constexpr std::int64_t kLeastWork = 6000;
inline constexpr std::int64_t kWorkPerPair = 600;
/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kJudgedPerWork = 2;
/// What a phase leaves unused goes to those after it, and the rest to breaking ties.
inline constexpr double kSteppingAsideShare = 0.4;
inline constexpr double kMinConflictsShare = 0.055;
inline constexpr double kAnnealingShare = 0.525;
inline constexpr int kAnnealingRounds = 4;
/// Any hotter, and needless changes come faster than they are taken back.
inline constexpr double kHotInPrices = 0.5;
inline constexpr double kColdInPrices = 0.12;
/// Up to this size a search has the time to forget its start, and so it begins hot.
inline constexpr std::int64_t kFewOperations = 60;
/// In operations of mean length: how much delay work puts up with before it steps aside.
inline constexpr std::array<double, 5> kTolerances = {0, 0.3, 0.7, 1.5, 3};
/// In steps. Pricing leans towards early jobs, so it does not see an exact tie as one.
inline constexpr double kNearTie = 2;
/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kTimedPerWork = 10;

// ---- Min-conflicts

/// Short bans and little noise: the plan in force is good, and the search should stay near it.
inline constexpr csp::MinConflictsSettings kRepairSettings{.tabu_tenure = 5, .noise = 0.002};
/// The places tried on each resource, from where the operation is.
inline constexpr int kPlacesAhead = 6;
inline constexpr int kPlacesBehind = 3;
/// By then annealing gains more from the time that is left.
inline constexpr int kStepsWithoutHeadway = 200;
/// A sweep ends early once it has lost this many steps: later jobs hardly ever make up for that.
inline constexpr double kHopelessRise = 10;
/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kSweptPerWork = 10;

// ---- The price of a change

/// By default a change must win a part of the damage per operation, so that a great upset is met by the
/// changes that matter most, and not by a new plan. In a small shop it need win only this many steps.
inline constexpr double kLeastPrice = 0.25;
inline constexpr double kShareOfDamage = 0.125;
inline constexpr double kFewestToShareDamage = 100;

// ---- Shift

/// Holding work back for a maximum lag can delay the very operation that it waits for. A lag that is still
/// missed after this many tries is taken to be such a circle.
inline constexpr int kTriesForOneLag = 12;
/// Each try times the whole shop.
inline constexpr int kTriesForAllLags = 200;

// ---- Shifter

/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kShiftedPerWork = 4;

// ---- Staffings

/// Each choice of resources is timed in full. Beyond this many, one need changes at a time.
inline constexpr std::size_t kMostStaffings = 64;

}  // namespace jobshop::repair::tuning
