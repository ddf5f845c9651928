#pragma once

#include "model/features.hpp"

// What each search, bound, presolve and fast path covers. A new rule or measure is declined by all of them
// until it is named here, so a shop that uses it may get a weak answer, but no wrong one.
namespace jobshop::scheduler::coverage {

// ---- Plans

/// The schedule builder, and with it dispatching, annealing, repair and stress tests. It measures by how much
/// an upper limit is missed, and its callers keep only plans that miss none.
inline constexpr Coverage kBuilder = {.exact = kBaseFeatures | kFloorRules, .ignored = kJustInTime};

/// Times plans backwards from the due dates.
inline constexpr Coverage kJustInTimeSearch = {kBaseFeatures | kFloorRules | kJustInTime};

/// The encoding, and with it exact search, Sadeh-Fox, large neighbourhood search and the search for
/// conflicts.
inline constexpr Coverage kEncoding = {(kBaseFeatures | kFloorRules | kJustInTime) -
                                       Features(Feature::kHandover)};

/// Tabu search. PlainView also asks that jobs are chains, and that only the makespan can differ between
/// plans.
inline constexpr Coverage kTabu = {
    .exact =
        Features(Feature::kAlternatives, Feature::kReleases, Feature::kPinnedResources, Measure::kMakespan),
    .ignored = Features(Feature::kNoPause, Feature::kSeveralNeeds, Measure::kTardiness,
                        Measure::kMaxTardiness, Measure::kLateJobs, Measure::kSetupTime, Measure::kCost)};

/// Shops in which any order is valid and a small delay costs little, so that annealing may breed.
inline constexpr Coverage kSmooth = {kBaseFeatures - kHardDates -
                                     Features(Feature::kCalendars, Feature::kSetups)};

// ---- Proofs

/// No measure is below 0, unless work was done before the shop's start.
inline constexpr Coverage kZeroBound = {.ignored = kBaseFeatures | kFloorRules | kJustInTime};

/// Bounds from paths, machines, groups and materials. Leaving a rule out is sound only if it makes no plan
/// possible.
inline constexpr Coverage kLowerBound = {
    .exact = (kBaseFeatures | kFloorRules | kJustInTime) - Features(Feature::kMaxLags, Feature::kDeadlines),
    .ignored = Features(Feature::kMaxLags, Feature::kDeadlines)};

/// It prices only what an operation's own needs hold for its own work. The floor's rules add to that, and
/// count in its earliest start.
inline constexpr Coverage kLagrangianBound = base_coverage(
    Features(Feature::kMaxLags, Feature::kDeadlines, Feature::kSetups) | kFloorRules | kJustInTime);

static_assert(kLowerBound.covers(kLagrangianBound.exact | kLagrangianBound.ignored),
              "it builds on that bound");

/// Proofs without search that a shop has no plan, or that a repair cannot keep a rule.
inline constexpr Coverage kPlainCauses = {.exact = kBaseFeatures | kFloorRules};

/// Shops in which some jobs that have no plan still have none when more are added. FirstPlan also asks that
/// no work shortens a setup.
inline constexpr Coverage kLessWorkIsEasier = {
    kBaseFeatures | Features(Feature::kSetters, Feature::kMachineNeeds, Feature::kAttendedStarts,
                             Feature::kAttendedRunningWork, Feature::kTransfers, Feature::kOutages,
                             Feature::kMinRun)};

// ---- Presolve

/// Dividing all times by their common factor keeps the optimum. CoarseShop knows the mixtures with closed
/// time for which it does not.
inline constexpr Coverage kCoarsening = {kBaseFeatures | kFloorRules | kJustInTime};

}  // namespace jobshop::scheduler::coverage
