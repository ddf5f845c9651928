#pragma once

#include <cstddef>

namespace jobshop::io::import_tuning {

/// Each import is a source of its own, and a Place counts only 256. Events and flags need a few.
inline constexpr std::size_t kMostImports = 200;
/// A message that lists more names is no longer read.
inline constexpr std::size_t kMostNamesListed = 8;
/// A column with more different words is free text, and no status or class of priority.
inline constexpr std::size_t kMostWords = 20;
/// Two columns name the same things if one has this share of the other's names. An export often lists the
/// routings of closed orders too, and orders that have no routing yet.
inline constexpr double kLeastSharedNames = 0.5;
/// A larger figure beside a work centre counts hours or pieces, not machines.
inline constexpr int kMostMachinesInCentre = 50;
/// An export whose first date is further off than this was not made today.
inline constexpr int kMostDaysAhead = 60;

}  // namespace jobshop::io::import_tuning
