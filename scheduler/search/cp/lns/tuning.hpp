#pragma once

#include <cstddef>
#include <cstdint>

// The tuning constants of large neighbourhood search.
namespace jobshop::scheduler::tuning {

// ---- First plan

/// In operations. Small batches leave the urgent jobs the first gaps.
inline constexpr std::size_t kSmallestBatch = 16;
/// Each batch costs a pass over the whole shop, so batches grow with it.
inline constexpr std::size_t kMostBatches = 500;
/// Enough for a batch that fits easily. It doubles after each attempt that runs out.
inline constexpr std::int64_t kWorkPerFreeOperation = 1000;
/// At first a batch looks for gaps among this many of the operations that are placed.
inline constexpr std::size_t kFirstNeighbours = 600;
/// With setters or attendants each of them meets the batch on several more resources, at two Booleans each.
inline constexpr std::size_t kFirstNeighboursWithPeople = 60;
/// The first attempt fills gaps, and the second lets the placed operations shift.
inline constexpr std::int32_t kFailuresBeforeFreeing = 2;

// ---- Fragment search

/// For encoding an operation that only shifts, and for passing changes on through it.
inline constexpr std::int64_t kWorkPerShiftingOperation = 20;
/// Closing the gaps of a plan needs little search: only pools leave anything to choose.
inline constexpr std::int64_t kWorkToCloseGaps = 50'000;

// ---- Fragments

/// Many quick fragments gain more than a few thorough ones, until they stop gaining. So each fragment without
/// a gain gets the next one a little more work, and a gain takes back twenty such steps.
inline constexpr double kLeastFragmentWork = 5000;
inline constexpr double kMostFragmentWork = 300'000;
inline constexpr double kEffortAfterNoGain = 1.005;
inline constexpr double kEffortAfterGain = 0.9;
/// After so many fragments without a gain, half of them settle for another plan that is just as good.
inline constexpr std::int64_t kFragmentsBeforeDrifting = 5;
/// A neighbourhood grows by this after a fragment that was searched to the end, and else shrinks: small
/// steps, since single fragments vary much.
inline constexpr double kFragmentSizeStep = 1.08;
/// Fewer free operations have hardly another order to take.
inline constexpr double kSmallestFragment = 3;
/// What a neighbourhood's gains keep with each fragment. Which one pays changes as the plan gets better.
inline constexpr double kNeighbourhoodMemory = 0.97;

// ---- Neighbourhoods

/// A region holds up to this many operations for each free one. More give longer moves but dearer fragments.
inline constexpr std::int32_t kMostSpread = 12;
/// How many operations behind the region may shift when the objective sums over jobs. Gains show near by.
inline constexpr std::int32_t kShiftingBehind = 200;

}  // namespace jobshop::scheduler::tuning
