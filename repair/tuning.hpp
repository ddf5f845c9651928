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

/// In operations. Beyond this the bound would take a second, and tell a planner nothing.
inline constexpr int kMostForFinalBound = 100'000;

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
/// A freeze goes before deadlines and lags, and a pin before the freeze, each by this factor.
inline constexpr double kIntruderInRules = 8;
/// In steps and changes, for delaying frozen work by a mean operation: more than that could win.
inline constexpr double kFrozenDelayPrice = 300;
/// Frozen work can still change its people, but most of its moves are in vain.
inline constexpr double kSkipFrozen = 0.9;
/// Each is a share of the moves that those before it leave: against a broken rule, back to the plan in force,
/// of an operation that has changed, and of one that a costly job waits for.
inline constexpr double kMendingShare = 0.4;
inline constexpr double kTakingBackShare = 0.1;
inline constexpr double kChangedShare = 0.25;
inline constexpr double kAimedShare = 0.5;
/// Jobs are drawn at random until one is costly. With few such jobs, any move is as good.
inline constexpr int kTriesForLateJob = 5;
/// How often the work that a move delays must keep its resources, and how often its place: both save changes.
inline constexpr double kRestrainedShare = 0.35;
/// How often work may leave its place rather than keep a machine idle. Each that does is a change.
inline constexpr double kGiveWayShare = 0.3;
/// Of the moves, those of the rest of a job; of a costly job's, those forward; and how far they go at most,
/// in doublings of a mean operation.
inline constexpr double kJobMoveShare = 0.25;
inline constexpr double kJobSoonerShare = 0.6;
inline constexpr double kJobMoveOctaves = 4.5;
/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kCountedPerWork = 30;

// ---- Improving

/// A small shop has few plans, and the planner should not wait for a search that has seen them all.
inline constexpr std::int64_t kLeastWork = 6000;
inline constexpr std::int64_t kWorkPerPair = 600;
/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kJudgedPerWork = 2;
/// What a phase leaves unused goes to those after it, and the rest to breaking ties.
inline constexpr double kSteppingAsideShare = 0.1;
inline constexpr double kMinConflictsShare = 0.2;
inline constexpr double kTiesShare = 0.02;
/// For each operation: building a search, and settling and judging its plan.
inline constexpr std::int64_t kWorkAroundPhase = 3;
/// A larger shop never comes down to its bound.
inline constexpr std::int64_t kMostForBound = 2000;
/// More ways to step aside seldom give a better start.
inline constexpr int kMostContainments = 60;
/// For each operation, the most that one of them may take.
inline constexpr std::int64_t kWorkToContain = 40;
/// In mean operations, for each doubling of a job's weight or so: how far ahead its work may go in a gap.
inline constexpr double kWeightBias = 10;
inline constexpr int kAnnealingRounds = 3;
/// Any hotter, and needless changes come faster than they are taken back.
inline constexpr double kHotInPrices = 0.7;
inline constexpr double kColdInPrices = 0.07;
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
/// How often work that is put back takes along what it then delays, which spares idle machines.
inline constexpr double kCarryShare = 0.8;
/// A job that has no place yet is tried whole, at this many times up to where it is.
inline constexpr int kPlacesForWholeJob = 6;
/// A broken rule gets as much attention as all costly jobs, times this.
inline constexpr double kHardConflictWeight = 4;
/// How often the step is about the very operation that misses its pin or deadline, and how much sooner than
/// just in time it then tries each step before it, in mean operations.
inline constexpr double kOwnCauseShare = 0.5;
inline constexpr std::array<double, 4> kMargins = {0.1, 0.5, 1.5, 4};
/// How often a step looks close to its conflict, and the chance that it then goes one more wait back.
inline constexpr double kNearCauseShare = 0.5;
inline constexpr double kFurtherCause = 0.7;
/// By then annealing gains more from the time that is left.
inline constexpr int kStepsWithoutHeadway = 200;
/// A sweep ends early once it has lost this many steps: later jobs hardly ever make up for that.
inline constexpr double kHopelessRise = 1;
/// Calibrates the unit of work, which is about a microsecond.
inline constexpr int kSweptPerWork = 10;

// ---- The price of a change

/// In place of that of a fresh search, which would outweigh a low price and buy changes that win nothing.
inline constexpr double kTieSlope = 0.0005;

/// By default a change must win a part of the damage per operation, so that a great upset is met by the
/// changes that matter most, and not by a new plan. In a small shop it need win only this many steps.
inline constexpr double kLeastPrice = 0.25;
inline constexpr double kShareOfDamage = 1.1;
inline constexpr double kFewestToShareDamage = 100;
/// What a replan leaves stays for good and adds up from day to day, so it asks less of a change.
inline constexpr double kReplanShareOfDamage = 0.1;
/// Where the plan was nearly on time, a little lateness is much. A change need then win only this share of
/// what the plan cost, but this many steps in any case.
inline constexpr double kReplanShareOfCost = 0.01;
inline constexpr double kLeastReplanPrice = 0.05;

/// A change counts in full in the near future: two shifts of open time, or in an undated shop this many mean
/// operations.
inline constexpr std::int64_t kNearSeconds = std::int64_t{16} * 3600;
inline constexpr double kNearOperations = 12;
/// The least that a later one counts. Any less, and changes pile up in next month.
inline constexpr double kFarWeight = 0.5;

// ---- Shift

/// Calibrates the unit of work, which is about a microsecond.
inline constexpr std::size_t kCellsPerWork = 500;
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
