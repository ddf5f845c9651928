#pragma once

#include <cstddef>
#include <cstdint>

// The tuning constants of the search for conflicts and remedies.
namespace jobshop::scheduler::tuning {

// ---- Conflict

/// An obvious conflict is reported at once: about a third of a second goes into trimming it and its remedies.
inline constexpr std::int64_t kObviousConflictWork = 300'000;

// ---- Narrowing

/// Searches start short, since most drops are easy to judge and each makes the others easier.
inline constexpr std::int64_t kFirstProbeWork = 20'000;
inline constexpr std::int64_t kProbeGrowth = 4;

/// Finding short cuts through a table of setups takes the cube of the kinds of work. With more kinds than
/// this, each counts as one.
inline constexpr std::size_t kMostSetupKinds = 60;

// ---- Probe

/// For copying the shop and looking for a plain cause.
inline constexpr std::int64_t kProbeWorkPerOperation = 2;

// ---- Remedies

/// The conflict is known by now, and its wording is not worth a long wait.
inline constexpr std::int64_t kWorkPerQuestion = 100'000;
/// More would hide the other kinds in a long sentence.
inline constexpr int kMostRemediesOfAKind = 3;

}  // namespace jobshop::scheduler::tuning
