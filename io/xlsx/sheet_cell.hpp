#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/tables/table.hpp"
#include "model/clock.hpp"

// The values that are written to a worksheet.
namespace jobshop::io {

struct SheetCell {
  /// Dates and kElapsed are in days, as a worksheet counts them.
  enum class Shown : std::uint8_t {
    kText,
    kNumber,
    kTwoDecimals,
    kDay,
    kMinute,
    kSecond,
    kElapsed,
    kElapsedSeconds
  };

  Shown shown = Shown::kText;
  std::string text{};  ///< The value of kText; of the others about what is shown, for the column's width.
  double number = 0;
};

/// Never a formula, a number or a date, whatever it looks like.
inline SheetCell text_cell(std::string_view text) { return {.text = std::string(text)}; }

SheetCell rounded_cell(double number);

/// One of our tables' values. It becomes a number or a date where that reads back with the same meaning, and
/// else stays text, as the hour does that a change of the clocks repeats.
SheetCell table_cell(std::string_view value, ColumnKind kind);

/// Hours and minutes, or a plain number in an undated shop.
SheetCell length_cell(const Clock& clock, Time length);

}  // namespace jobshop::io
