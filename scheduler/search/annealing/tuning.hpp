#pragma once

#include <cstdint>

// The tuning constants of simulated annealing.
namespace jobshop::scheduler::tuning {

// ---- Steps

/// The operations that are timed, and the jobs that are measured, in one unit of work.
inline constexpr int kTimingsPerWork = 12;
inline constexpr int kJobsPerWork = 200;
/// How often a plan that misses a hard date gets a move aimed at that.
inline constexpr double kMendingShare = 0.3;
/// How often a move aims at a chain that costs. The others make room for later gains.
inline constexpr double kAimedShare = 0.9;
/// The chains change slowly, and finding them costs about one whole sweep.
inline constexpr std::int64_t kSweepsBetweenPressures = 10;
/// Measuring a plan takes time for each job. Unless the price is a new low, it waits for this many timings
/// each.
inline constexpr std::int64_t kTimingsBetweenMeasures = 4;
/// Gains further on seldom make up for a sweep that is this far over what will be accepted.
inline constexpr double kHopeMargin = 0.3;

// ---- Cycles and breeding

/// Long against reading the progress, and short against a cycle.
inline constexpr std::int64_t kWorkAtOneTemperature = 2000;
/// In moves for each operation. Beyond the longest, more cycles do better than a longer one.
inline constexpr double kFirstCycle = 30;
inline constexpr double kLongestCycle = 500;
inline constexpr double kCycleGrowth = 3;
/// A cycle should heat the plan only as far as it has time to mend: to 1 if it has this many moves for each
/// operation, and further with the root of its length.
inline constexpr double kCycleForUnitHeat = 700;
/// Colder than this, hardly any move is accepted that descent would not take.
inline constexpr double kColdest = 0.07;
/// After a cycle in vain, the next is up to this many doublings hotter.
inline constexpr double kStuckOctaves = 3;
/// Waste counts in full at first, and fades out between these points, so that a cycle ends on the true
/// objective.
inline constexpr double kThriftFades = 0.7;
inline constexpr double kThriftEnds = 0.95;
/// Once a cycle has cooled this far, it takes up better plans that others find, at these intervals.
inline constexpr double kFirstJoin = 0.5;
inline constexpr double kBetweenJoins = 0.1;
/// Breeding needs a run with this many moves for each operation. A longer one gives the cycles more moves, by
/// its root, and the population more members, by the root of the cycles for each operation.
inline constexpr double kLeastForBreeding = 1500;
inline constexpr double kChildCycleFactor = 0.13;
inline constexpr double kPopulationFactor = 8;
inline constexpr double kSmallestPopulation = 4;
inline constexpr double kLargestPopulation = 30;
/// A founder must forget the dispatched plan, and a child must not forget its parents.
inline constexpr double kFounderHeat = 3;
inline constexpr double kChildHeat = 0.6;
inline constexpr double kChildHeatOctaves = 2;
/// A child is too short-lived to spend long at kColdest.
inline constexpr double kChildColdest = 0.12;
/// Others' plans enter the population from this point of the run on. Sooner, all threads would search alike.
inline constexpr double kFirstImport = 0.5;

// ---- Move evaluator

/// An operation gives way rather than keep its machine idle for this part of a mean operation.
inline constexpr double kLongestIdle = 0.25;
/// Passing this many undisturbed operations takes as long as timing one.
inline constexpr int kPassesPerTiming = 8;

// ---- Moves

/// A move drags at most this many operations of a chain along; more would hardly ever be accepted.
inline constexpr int kLongestDrag = 12;
/// A move passes up to 2 to this power of places in a queue. Further ones are seldom accepted.
inline constexpr double kFarthestOctaves = 4.5;
/// A whole job has to go further than one operation for its end to change.
inline constexpr int kJobStepFactor = 3;
/// The mix of moves follows what each gains for its time. The rest moves a whole job earlier.
inline constexpr int kEarlierPercent = 24;
inline constexpr int kLaterPercent = 16;
inline constexpr int kReassignPercent = 19;
inline constexpr int kExchangePercent = 24;
inline constexpr int kExchangeJobsPercent = 4;
inline constexpr int kJobLaterPercent = 5;
/// In a smooth shop the larger moves seldom pay for an operation that has no choice of resources.
inline constexpr double kOnlyShifts = 0.9;
/// The chances of a move's variants. Each is the better one in some plans, so none is ruled out.
inline constexpr double kAnyResource = 0.5;
inline constexpr double kPullPredecessors = 0.85;
inline constexpr double kPullSuccessors = 0.4;
inline constexpr double kInsist = 0.2;
inline constexpr double kCarry = 0.95;
inline constexpr double kSwapResources = 0.95;
inline constexpr double kGiveWay = 0.9;
/// Moves of single operations seldom fill a load, and cannot move one. So this share of the moves of work in
/// a load is about loads, and of those this share moves a whole one.
inline constexpr double kRegroupLoad = 0.5;
inline constexpr double kWholeLoad = 0.3;
/// In places of the queue. A load of the same family that is further off is too far to join.
inline constexpr int kLongestLookForLoad = 40;
/// Rivals for people and materials share no queue, so no other move aims at their order. Most such moves are
/// forwards, since they start from work that a costly job waits for.
inline constexpr double kPassRival = 0.08;
inline constexpr double kPassRivalForwards = 0.7;
/// In places of the list.
inline constexpr int kLongestLookForRival = 500;

// ---- Population

/// At the start of a run, plans are too alike within this part of the first spread.
inline constexpr double kLeastSpread = 0.3;
/// Most children take a few whole jobs from their second parent. The others take all from some moment on.
inline constexpr double kByJobs = 0.6;
inline constexpr double kPartOfJobs = 0.15;

// ---- Just in time

/// In the units of Pricing. A move that loses more on the other measures is not worth timing backwards.
inline constexpr double kMostRegularLoss = 3;
/// For each operation: two passes back and forth, and their scores.
inline constexpr std::int64_t kWorkToTimeBackwards = 1;

}  // namespace jobshop::scheduler::tuning
