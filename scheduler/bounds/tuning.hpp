#pragma once

#include <cstddef>

// The tuning constants of the lower bounds.
namespace jobshop::scheduler::tuning {

// ---- One machine

/// Each layer of weights costs a schedule, and shops seldom have more priorities than this.
inline constexpr std::size_t kMostLayers = 6;

// ---- Resource groups

/// Each set of alternatives looks through all the others, so only this many get a group of their own.
inline constexpr std::size_t kMostAlternativeSets = 300;
/// Nested sets repeat demands. This many repeats take some tens of milliseconds to bound.
inline constexpr std::size_t kMostRepeatedDemands = 100'000;
/// Each calendar costs a look-up in each query of a supply. Further ones count as always open.
inline constexpr std::size_t kMostCalendars = 8;
/// So does each outage. Further ones are left out.
inline constexpr std::size_t kMostOutages = 8;

// ---- Working times

/// Combinations of calendars multiply, so a need that would take them past this counts as always open.
inline constexpr std::size_t kMostModesTimed = 64;
/// Each stint costs a look-up in each attendant's calendar. Work that outlasts this many counts as
/// unattended.
inline constexpr int kMostStintsTimed = 64;

}  // namespace jobshop::scheduler::tuning
