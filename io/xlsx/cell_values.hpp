#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/sheets/sheet.hpp"

// A worksheet stores dates and lengths as numbers of days, and only a cell's format tells them apart.
namespace jobshop::io {

/// The day that a workbook counts from.
enum class DateSystem : std::uint8_t { k1900, k1904 };

/// 1970-01-01 in the system of 1900.
inline constexpr std::int64_t kSerialOf1970 = 25'569;
/// 1900-03-01. Programs disagree on earlier days, since Excel takes 1900 for a leap year.
inline constexpr std::int64_t kFirstSureSerial = 61;
/// 9999-12-31.
inline constexpr std::int64_t kLastSerial = 2'958'465;

/// Spreadsheets show no more, and the rest is the noise of binary fractions.
inline constexpr std::size_t kSignificantDigits = 15;
inline constexpr std::size_t kIsoDayBytes = 10;

/// The wall time at which a day such as `2027-04-05` starts.
std::optional<std::int64_t> read_iso_day(std::string_view text);

struct NumberFormat {
  enum class Shows : std::uint8_t { kNumber, kDay, kMoment, kTimeOfDay, kElapsed };

  Shows shows = Shows::kNumber;
  std::uint8_t least_digits = 0;             ///< Of a format such as `0000`.
  CellType number_type = CellType::kNumber;  ///< With the unit of a format such as `0.0 "h"`.
};

NumberFormat built_in_format(std::uint32_t id);
NumberFormat format_of_code(std::string_view code);

/// Appends a stored number as its CellType spells it, or else why it has no value.
CellType append_stored_number(std::string& text, std::string_view stored, NumberFormat format,
                              DateSystem system);

/// The same for a date that is stored in ISO 8601.
CellType append_stored_date(std::string& text, std::string_view stored, NumberFormat format);

}  // namespace jobshop::io
