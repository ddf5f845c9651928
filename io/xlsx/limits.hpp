#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "io/files/input.hpp"

namespace jobshop::io {

// The format's own limits.
inline constexpr std::uint32_t kWorksheetRows = 1'048'576;
inline constexpr std::uint32_t kWorksheetColumns = 16'384;
inline constexpr std::size_t kCellCharacters = 32'767;
inline constexpr std::size_t kSheetNameCharacters = 31;

// Ours, for all that is read of one workbook. They admit 100,000 rows of 40 columns, and keep a refusal
// within a few seconds and well under a gigabyte.
inline constexpr std::size_t kMaxUnpackedBytes = 256 * kMebibyte;
inline constexpr std::size_t kMaxWorkbookCells = 5'000'000;
/// Parsing takes time by the tag and attribute more than by the byte. A cell has up to six.
inline constexpr std::size_t kMaxWorkbookMarkup = 24'000'000;
/// Empty cells to the left of a value take no room in the file, but each takes time to pass.
inline constexpr std::size_t kMaxWorkbookGaps = 50'000'000;
/// A shared or merged text counts each time that it is used.
inline constexpr std::size_t kMaxWorkbookText = 128 * kMebibyte;
inline constexpr std::size_t kMaxWorkbookSheets = 1'000;
/// For the lists of sheets, parts and styles, whose entries take more room in memory than in the file.
inline constexpr std::size_t kMaxIndexBytes = 32 * kMebibyte;

/// Counts what reading a workbook has taken. Each method throws InputError past its limit.
class WorkbookBudget {
 public:
  explicit WorkbookBudget(std::string source) : source_(std::move(source)) {}

  void add_unpacked(std::size_t bytes) { add(unpacked_, bytes, kMaxUnpackedBytes, "MiB, unpacked"); }
  void add_text(std::size_t bytes) { add(text_, bytes, kMaxWorkbookText, "MiB of text in cells"); }
  void add_cells(std::size_t count) { add(cells_, count, kMaxWorkbookCells, "cells"); }
  void add_gaps(std::size_t count) { add(gaps_, count, kMaxWorkbookGaps, "empty cells between values"); }
  void add_markup(std::size_t count) { add(markup_, count, kMaxWorkbookMarkup, "XML tags and attributes"); }

  /// A limit whose unit starts with `MiB` is given in bytes.
  [[noreturn]] void refuse(std::size_t limit, std::string_view unit) const {
    throw InputError(source_, "too large: the limit for a workbook is " +
                                  std::to_string(unit.starts_with("MiB") ? limit / kMebibyte : limit) + " " +
                                  std::string(unit) + "; save the sheets that you need as CSV");
  }

 private:
  void add(std::size_t& used, std::size_t more, std::size_t limit, const char* unit) const {
    if (more > limit - used) refuse(limit, unit);
    used += more;
  }

  std::string source_;
  std::size_t unpacked_ = 0, text_ = 0, cells_ = 0, gaps_ = 0, markup_ = 0;
};

}  // namespace jobshop::io
