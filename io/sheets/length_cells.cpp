#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "io/sheets/sheet_cells.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"
#include "model/time/exact_length.hpp"
#include "model/time/scanner.hpp"
#include "model/time/units.hpp"

namespace jobshop::io {
namespace {

__extension__ using WideCount = __int128;

/// A length in some unit.
struct LengthRatio {
  WideCount above, below;
};

/// Cut off far below what rounding up to a tick forgives.
std::string exact_text(LengthRatio length) {
  constexpr int kPlaces = 15;
  std::string text = fmt::format("{}.", length.above / length.below);
  WideCount rest = length.above % length.below;
  for (int place = 0; place < kPlaces && rest != 0; ++place, rest %= length.below) {
    rest *= 10;
    text += static_cast<char>('0' + rest / length.below);
  }
  if (text.ends_with('.')) text.pop_back();
  return text;
}

/// Rounded up to the thousandth that an undated shop counts in, as a dated one rounds up to its grain.
std::string text_in_thousandths(LengthRatio length) {
  constexpr WideCount kTicks = 1000, kForgiven = 1'000'000;
  const WideCount scaled = length.above * kTicks;
  const bool has_rest = scaled % length.below * kForgiven > length.below;
  return exact_text({scaled / length.below + (has_rest ? 1 : 0), kTicks});
}

std::string_view take_figure(Scanner& scanner) {
  return scanner.take_while([](char c) { return is_ascii_digit(c) || c == '.'; });
}

/// `1h30m`, without the parts that are zero.
void append_length_part(std::string& text, std::string_view figure, std::string_view unit) {
  const std::optional<Decimal> number = parse_decimal(figure);
  if (number && number->digits != 0) text.append(show_decimal(number->digits, number->places)).append(unit);
}

/// `PT1H30M` or `P0DT1H30M0S`.
std::optional<std::string> from_iso_duration(std::string_view cell) {
  Scanner scanner(cell);
  if (!scanner.take_any("P") || scanner.done()) return std::nullopt;
  std::string text;
  for (bool in_time = false; !scanner.done();) {
    in_time = scanner.take_any("T") || in_time;
    const std::string_view figure = take_figure(scanner);
    const std::string_view unit = !in_time                ? (scanner.take_any("D") ? "d" : "")
                                  : scanner.take_any("H") ? "h"
                                  : scanner.take_any("M") ? "m"
                                  : scanner.take_any("S") ? "s"
                                                          : "";
    if (unit.empty() || !parse_decimal(figure)) return std::nullopt;
    append_length_part(text, figure, unit);
  }
  return text.empty() ? "0s" : text;
}

/// `26:30:00`, a data frame's `1 days 02:30:00`, or `1:30` whose first part is in the unit.
std::optional<std::string> from_clock_form(std::string_view cell, std::int64_t unit) {
  constexpr std::size_t kMostDigits = 9;
  Scanner scanner(cell);
  std::optional<std::int64_t> first = scanner.take_number(1, kMostDigits);
  scanner.skip_blanks();
  if (first && is_among(scanner.take_word(), "day days")) {
    scanner.take_any(",");
    scanner.skip_blanks();
    const auto hours = scanner.take_number(1, 2);
    first = hours ? std::optional(*first * (kSecondsPerDay / kSecondsPerHour) + *hours) : std::nullopt;
  }
  if (!first || !scanner.take_any(":")) return std::nullopt;
  const auto is_sixtieths = [](std::string_view figure) {
    return figure.size() >= 2 && figure[0] < '6' && parse_decimal(figure) &&
           figure.substr(0, figure.find('.')).size() == 2;
  };
  const std::string_view second = take_figure(scanner);
  const bool has_third = scanner.take_any(":");
  const std::string_view third = take_figure(scanner);
  if (!scanner.done() || !is_sixtieths(second) || (has_third && !is_sixtieths(third))) return std::nullopt;
  const bool in_hours = has_third || unit == kSecondsPerHour;
  if (!in_hours && unit != kSecondsPerMinute) return "";
  std::string text;
  append_length_part(text, std::to_string(*first), in_hours ? "h" : "m");
  append_length_part(text, second, in_hours ? "m" : "s");
  append_length_part(text, third, "s");
  return text.empty() ? "0s" : text;
}

/// Of `1h30m`; none for a plain number, and for what is no length.
std::optional<LengthRatio> seconds_spelled(std::string_view cell) {
  constexpr std::string_view kMillion = "1000000";
  if (cell.empty() || is_ascii_digit(cell.back()) || parse_decimal(cell)) return std::nullopt;
  try {
    return LengthRatio{ExactLength(cell, {1, 1}).times(kMillion).rounded_up(), Scanner::value_of(kMillion)};
  } catch (const ValueError&) {
    return std::nullopt;
  }
}

class LengthSettler {
 public:
  LengthSettler(const SheetTask& task, SheetCells& cells) : task_(task), cells_(cells) {}

  void settle(bool dated) {
    std::vector<SheetColumn*> times;
    for (SheetColumn& each : cells_.read) {
      const bool is_length = each.column->kind == ColumnKind::kLength;
      if (is_length) {
        take_shown_units(each);
        respell(each);
      }
      if (is_length || (!dated && each.unit.stated())) times.push_back(&each);
    }
    const std::int64_t common = dated ? 0 : common_unit(times);
    for (SheetColumn* column : times) {
      if (common != 0 || column->unit.stated()) convert(*column, common);
    }
  }

 private:
  /// A number that a workbook shows as `2.0 h` is read as if that had been typed.
  void take_shown_units(SheetColumn& column) {
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      const std::string_view shown = unit_shown_by(column.cells.type(row));
      if (shown.empty() || shown == column.unit.symbol() || column.unit.is_rate) continue;
      if (column.unit.pieces != 1 || (shown == "d" && !column.column->name.ends_with("_lag"))) {
        task_.diagnostics.error(
            cells_.source, cells_.place(column, row),
            shown == "d"
                ? std::string("the cell is in days, but a day of work may be 8 hours or 24; give it in hours")
                : fmt::format("the cell shows the unit {}, but its column is in {}", shown,
                              column.unit.text()));
        return;
      }
      column.cells.replace(row, std::string(column.cells[row]).append(shown));
    }
  }

  void respell(SheetColumn& column) {
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      const std::string_view cell = column.cells[row];
      if (!cell.starts_with('P') && cell.find(':') == std::string_view::npos) continue;
      const auto text =
          cell.starts_with('P') ? from_iso_duration(cell) : from_clock_form(cell, column.unit.seconds);
      if (!text) continue;
      if (text->empty()) {
        task_.diagnostics.error(
            cells_.source, cells_.place(column, row),
            fmt::format("{} could be hours and minutes, or minutes and seconds; say that it "
                        "starts with h or min, as in {}",
                        in_quotes(cell),
                        how_to_choose(task_.reading, column.column->name, column.heading, "h")));
      }
      column.cells.replace(row, text->empty() ? "1" : *text);
    }
  }

  /// The seconds in what an undated shop is to count; 0 if the table states no unit.
  std::int64_t common_unit(const std::vector<SheetColumn*>& times) {
    const bool is_whole_shop = is_one_table(task_.schema);
    std::set<std::int64_t> units;
    bool spelled = false;
    for (const SheetColumn* column : times) {
      if (column->cells.bytes() > 0) units.insert(column->unit.seconds);
      for (std::size_t row = 0; row < column->cells.size() && is_whole_shop && !spelled; ++row)
        spelled = seconds_spelled(column->cells[row]).has_value();
    }
    if (!spelled && (units.empty() || *units.rbegin() == 0)) return 0;
    CellUnit common{.seconds = kSecondsPerMinute};
    if (is_whole_shop && units.size() == 1 && !spelled) common.seconds = *units.begin();
    if (const std::int64_t asked = seconds_in_unit(task_.options.unit); is_whole_shop && asked != 0)
      common.seconds = asked;
    task_.diagnostics.warn(cells_.source, {.line = cells_.header_line},
                           fmt::format("note: the shop has no dates, so all of its times count in {}{}",
                                       common.symbol(), is_whole_shop ? "; --unit names another unit" : ""));
    return common.seconds;
  }

  /// In the column's unit, for one piece.
  std::optional<LengthRatio> plain_length(SheetColumn& column, std::size_t row) {
    const std::optional<Decimal> number = parse_decimal(column.cells[row]);
    if (!number || number->digits < 0 || column.cells.is_set(row)) return std::nullopt;
    const WideCount scale = power_of_ten(number->places);
    if (!column.unit.is_rate) return LengthRatio{number->digits, scale * column.unit.pieces};
    if (number->digits != 0) return LengthRatio{scale, number->digits};
    task_.diagnostics.error(cells_.source, cells_.place(column, row), "at a rate of 0 the work never ends");
    return std::nullopt;
  }

  /// To the common unit, or without one to a text with the column's own.
  void convert(SheetColumn& column, std::int64_t common) {
    const std::int64_t own = column.unit.seconds;
    const bool is_lag = column.column->name.ends_with("_lag");
    if (own == kSecondsPerDay && common != own && !is_lag && column.cells.bytes() > 0) {
      task_.diagnostics.error(
          cells_.source, cells_.place(column),
          fmt::format("{} is in days, but a day of work may be 8 hours or 24; give it in hours",
                      in_quotes(column.heading)));
      return;
    }
    const auto text_of = column.column == &column::kPerPiece ? exact_text : text_in_thousandths;
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      const auto plain = column.unit.stated() ? plain_length(column, row) : std::nullopt;
      if (plain && (common == 0 || own == 0)) {
        column.cells.replace(row, exact_text(*plain).append(column.unit.symbol()));
      } else if (plain) {
        column.cells.replace(row, text_of({plain->above * own, plain->below * common}));
      } else if (const auto seconds = common == 0 ? std::nullopt : seconds_spelled(column.cells[row])) {
        column.cells.replace(row, text_of({seconds->above, seconds->below * common}));
      }
    }
  }

  const SheetTask& task_;
  SheetCells& cells_;
};

}  // namespace

void settle_lengths(bool dated, const SheetTask& task, SheetCells& cells) {
  LengthSettler(task, cells).settle(dated);
}

}  // namespace jobshop::io
