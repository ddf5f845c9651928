#include "io/xlsx/sheet_cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <memory>
#include <optional>

#include "io/tables/cell_text.hpp"
#include "io/tables/local_numbers.hpp"
#include "io/xlsx/cell_values.hpp"
#include "model/time/date_text.hpp"
#include "model/time/units.hpp"

namespace jobshop::io {
namespace {

double in_worksheet_days(std::int64_t seconds) {
  return static_cast<double>(seconds) / static_cast<double>(kSecondsPerDay);
}

std::optional<SheetCell> exact_number_cell(std::string_view value) {
  const auto digits = static_cast<std::size_t>(std::ranges::count_if(value, is_ascii_digit));
  if (digits == 0 || digits > kSignificantDigits) return std::nullopt;
  double number = 0;
  const char* const end = std::to_address(value.end());
  if (std::from_chars(std::to_address(value.begin()), end, number, std::chars_format::fixed).ptr != end ||
      !is_ascii_digit(value.back())) {
    return std::nullopt;
  }
  return SheetCell{SheetCell::Shown::kNumber, std::string(value), number};
}

std::optional<SheetCell> exact_date_cell(std::string_view value) {
  constexpr std::string_view kLongest = "2027-03-22 06:00:00";
  const std::optional<std::int64_t> day = read_iso_day(value.substr(0, kIsoDayBytes));
  if (!day || value.size() > kLongest.size()) return std::nullopt;
  const bool has_time = value.size() > kIsoDayBytes;
  const std::optional<std::int64_t> time = has_time ? read_time_of_day(value.substr(kIsoDayBytes + 1)) : 0;
  const std::int64_t serial = *day / kSecondsPerDay + kSerialOf1970;
  if (!time || serial < kFirstSureSerial || serial >= kLastSerial) return std::nullopt;
  const SheetCell::Shown shown = !has_time ? SheetCell::Shown::kDay
                                 : value.size() == kLongest.size() || *time % kSecondsPerMinute != 0
                                     ? SheetCell::Shown::kSecond
                                     : SheetCell::Shown::kMinute;
  return SheetCell{shown, std::string(value), in_worksheet_days(serial * kSecondsPerDay + *time)};
}

}  // namespace

SheetCell rounded_cell(double number) {
  return {SheetCell::Shown::kTwoDecimals, fmt::format("{:.2f}", number), number};
}

SheetCell table_cell(std::string_view value, ColumnKind kind) {
  if (kind == ColumnKind::kText || value.empty()) return text_cell(value);
  if (auto date = kind == ColumnKind::kPoint ? exact_date_cell(value) : std::nullopt) return std::move(*date);
  if (auto number = exact_number_cell(value)) return std::move(*number);
  SheetCell cell = text_cell(value);
  // As text in a workbook, `2.125h` could be thousands of hours, but `2.1250h` cannot.
  if (const auto local = read_local_number(value, kind);
      local && !local->as_thousands.empty() && local->mark == DecimalMark::kPoint) {
    cell.text.insert(value.find('.') + 4, "0");
  }
  return cell;
}

SheetCell length_cell(const Clock& clock, Time length) {
  if (!clock.dated()) return table_cell(clock.show_length(length), ColumnKind::kLength);
  const bool in_seconds = clock.seconds_per_tick() == 1;
  const std::int64_t seconds = std::min(length, kLongestTime) * clock.seconds_per_tick();
  return {in_seconds ? SheetCell::Shown::kElapsedSeconds : SheetCell::Shown::kElapsed,
          fmt::format("{}:00{}", seconds / kSecondsPerHour, in_seconds ? ":00" : ""),
          in_worksheet_days(seconds)};
}

}  // namespace jobshop::io
