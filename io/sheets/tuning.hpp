#pragma once

#include <cstddef>
#include <cstdint>

namespace jobshop::io::sheet_tuning {

/// Titles and notes above a table are short, and each line that is tried costs time.
inline constexpr std::uint32_t kRowsToSearch = 100;
/// Longer text is a sentence, and is not compared with the names of columns.
inline constexpr std::size_t kLongestHeading = 200;
/// Enough for the widest export that anybody reads, and short enough for a message.
inline constexpr std::size_t kMostHeadingsShown = 60;

/// Info changes no plan, so it must never be what makes a table too large or slow. Each of its cells takes
/// some 150 bytes in a shop.
inline constexpr std::size_t kMostInfoColumns = 250;
inline constexpr std::size_t kMostInfoCells = 4'000'000;
inline constexpr std::size_t kMostInfoBytes = std::size_t{64} << 20;

/// Dates that have not shown their order in this many rows never will, and a view may have no end.
inline constexpr std::size_t kRowsToSurvey = 200'000;

/// This many cells show what kind of values a column has.
inline constexpr std::size_t kCellsToSample = 200;

}  // namespace jobshop::io::sheet_tuning
