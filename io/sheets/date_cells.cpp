#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "io/sheets/date_survey.hpp"
#include "io/sheets/sheet_cells.hpp"
#include "io/tables/cell_text.hpp"
#include "io/typed_text.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"
#include "model/time/date_text.hpp"
#include "model/time/units.hpp"

namespace jobshop::io {
namespace {

constexpr std::size_t kIsoDayLength = 10;

/// The first date of each kind.
struct OrderEvidence {
  std::optional<Text> day_first, month_first, open;

  void add(const SheetColumn& column, const SheetCells& cells) {
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      const std::optional<DateOrder> order = order_shown_by(column.cells[row]);
      if (!order || column.cells.is_set(row)) continue;
      std::optional<Text>& first = order == DateOrder::kDayFirst     ? day_first
                                   : order == DateOrder::kMonthFirst ? month_first
                                                                     : open;
      if (!first) first = {std::string(column.cells[row]), cells.place(column, row)};
    }
  }
};

/// A date that has lost its format: a spreadsheet's day number in this century, or `20270405`.
std::optional<std::string> date_of_number(std::string_view text) {
  constexpr double kDayOf1970 = 25'569, kDayOf2000 = 36'526, kDayOf2100 = 73'051;
  constexpr std::size_t kDigitsOfDay = 8;
  const std::optional<Decimal> number = parse_decimal(text);
  if (!number) return std::nullopt;
  if (text.size() == kDigitsOfDay && text.starts_with("20") && number->places == 0)
    return fmt::format("{}-{}-{}", text.substr(0, 4), text.substr(4, 2), text.substr(6));
  const double days = number->to_double();
  if (days < kDayOf2000 || days >= kDayOf2100) return std::nullopt;
  const double seconds = (days - kDayOf1970) * kSecondsPerDay;
  // A whole minute is meant wherever the decimals cannot tell it from this.
  const double last_digit =
      static_cast<double>(kSecondsPerDay) / static_cast<double>(power_of_ten(number->places));
  const double minute = std::round(seconds / kSecondsPerMinute) * kSecondsPerMinute;
  const std::int64_t wall_time = std::llround(std::abs(minute - seconds) <= last_digit ? minute : seconds);
  const std::string moment = show_wall_time(wall_time, wall_time % kSecondsPerMinute != 0);
  return number->places == 0 ? moment.substr(0, kIsoDayLength) : moment;
}

std::optional<TypedDate> date_in_cell(std::string_view text) {
  try {
    return read_date(text, DateOrder::kUnknown);
  } catch (const ValueError&) {
    return std::nullopt;
  }
}

class DateSettler {
 public:
  DateSettler(const SheetTask& task, SheetCells& cells) : task_(task), cells_(cells) {
    for (SheetColumn& each : cells.read) {
      if (each.column->kind == ColumnKind::kPoint) points_.push_back(&each);
    }
  }

  bool settle() {
    const bool dated = task_.reading.dated ? *task_.reading.dated : shows_dates();
    if (task_.options.date_order == DateOrder::kUnknown) {
      follow_own_order();
    } else {
      for (SheetColumn* column : points_)
        follow_order(*column, task_.options.date_order, /*only_open=*/false);
    }
    if (!dated) return false;
    for (SheetColumn* column : points_) {
      read_day_numbers(*column);
      if (task_.options.date_order == DateOrder::kUnknown) refuse_open_dates(*column);
      if (column->unit.seconds == kSecondsPerDay) {
        cut_midnights(*column);
      } else if (!task_.reading.verbatim && is_among(column->column->name, "due deadline")) {
        review_midnights(*column);
      }
    }
    return true;
  }

 private:
  [[nodiscard]] bool shows_dates() const {
    const bool is_shop_table = task_.schema.name == "shop";
    if (!is_shop_table && !task_.options.start.empty()) return true;
    for (const SheetColumn* column : points_) {
      for (std::size_t row = 0; row < column->cells.size(); ++row) {
        const std::string_view cell = column->cells[row];
        if (is_typed_like_date(cell) || (is_shop_table && column->column->name == "start" && !cell.empty()))
          return true;
      }
    }
    return false;
  }

  void follow_order(SheetColumn& column, DateOrder order, bool only_open) {
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      const std::string_view cell = column.cells[row];
      if (cell.empty() || (only_open && order_shown_by(cell) != DateOrder::kUnknown)) continue;
      try {
        if (const std::string iso = settled_date(std::string(cell), order); iso != cell)
          column.cells.replace(row, iso);
      } catch (const ValueError& error) {
        task_.diagnostics.error(cells_.source, cells_.place(column, row), error.what());
      }
    }
  }

  void follow_own_order() {
    OrderEvidence seen;
    for (const SheetColumn* column : points_) seen.add(*column, cells_);
    if (seen.day_first && seen.month_first) {
      const std::string cause = fmt::format("{} has the month first, but {} in line {} has the day first",
                                            in_quotes(seen.month_first->value),
                                            in_quotes(seen.day_first->value), seen.day_first->place.line);
      // Where each date can be only one, nothing is misread.
      if (seen.open) task_.diagnostics.error(cells_.source, seen.month_first->place, cause);
      if (!seen.open) task_.diagnostics.warn(cells_.source, seen.month_first->place, cause);
      return;
    }
    const std::optional<DateWitness> witness = seen.open ? witness_for(seen) : std::nullopt;
    if (!witness) return;
    for (SheetColumn* column : points_) follow_order(*column, witness->order, /*only_open=*/true);
    task_.diagnostics.warn(
        cells_.source, seen.open->place,
        fmt::format("note: dates such as {} are read with the {} first, like {} in {}",
                    in_quotes(seen.open->value), witness->order == DateOrder::kDayFirst ? "day" : "month",
                    in_quotes(witness->date), witness->where));
  }

  [[nodiscard]] std::optional<DateWitness> witness_for(const OrderEvidence& seen) const {
    if (const std::optional<Text>& own = seen.day_first ? seen.day_first : seen.month_first) {
      return DateWitness{seen.day_first ? DateOrder::kDayFirst : DateOrder::kMonthFirst, own->value,
                         fmt::format("line {}", own->place.line)};
    }
    DateSurvey survey;
    if (task_.reading.survey_dates) task_.reading.survey_dates(survey);
    return survey.witness();
  }

  /// Once for the column, since one flag settles all of them.
  void refuse_open_dates(SheetColumn& column) {
    bool said = false;
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      const std::string_view cell = column.cells[row];
      const bool starts_with_year = cell.find_first_not_of("0123456789") > 2;
      if (starts_with_year || !is_typed_like_date(cell)) continue;
      try {
        read_date(cell, DateOrder::kUnknown);
      } catch (const ValueError& error) {
        if (!is_date_in_some_order(cell)) continue;
        if (!std::exchange(said, true)) {
          task_.diagnostics.error(
              cells_.source, cells_.place(column, row),
              fmt::format("{}: {}{}", column.column->name, error.what(),
                          task_.reading.is_import() ? ", or the import's date_order" : ""));
        }
        // What stands in for it should raise no second error.
        const TypedDate date = read_date(
            cell, is_date_in(cell, DateOrder::kDayFirst) ? DateOrder::kDayFirst : DateOrder::kMonthFirst);
        column.cells.replace(row, show_wall_time(date.wall_time(), false)
                                      .substr(0, date.time_of_day ? std::string::npos : kIsoDayLength));
      }
    }
  }

  void read_day_numbers(SheetColumn& column) {
    bool said = false;
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      if (column.cells[row] == "00000000") column.cells.replace(row, "");
      const std::optional<std::string> date = date_of_number(column.cells[row]);
      if (!date) continue;
      if (!std::exchange(said, true)) {
        task_.diagnostics.warn(cells_.source, cells_.place(column, row),
                               fmt::format("note: the numbers under {} are read as dates, so {} is {}",
                                           in_quotes(column.heading), column.cells[row], *date));
      }
      column.cells.replace(row, *date);
    }
  }

  static void cut_midnights(SheetColumn& column) {
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      if (column.cells.is_set(row) || column.cells[row].find(':') == std::string_view::npos) continue;
      const std::optional<TypedDate> date = date_in_cell(column.cells[row]);
      if (date && date->time_of_day == 0)
        column.cells.replace(row, show_wall_time(date->day, false).substr(0, kIsoDayLength));
    }
  }

  /// A workbook cannot tell a day from its midnight but by the format. Text says what it means.
  void review_midnights(SheetColumn& column) {
    bool has_moments = false, has_text = false;
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      if (column.cells.is_set(row) || column.cells[row].find(':') == std::string_view::npos) continue;
      const std::optional<TypedDate> date = date_in_cell(column.cells[row]);
      if (!date || date->time_of_day != 0) return;
      (column.cells.type(row) == CellType::kMoment ? has_moments : has_text) = true;
    }
    if (has_text) {
      task_.diagnostics.warn(
          cells_.source, cells_.place(column),
          fmt::format("the times under {} are all midnight, which is the start of each day; if "
                      "the whole day is meant, use {}",
                      in_quotes(column.heading),
                      how_to_choose(task_.reading, column.column->name, column.heading, "day")));
    } else if (has_moments) {
      cut_midnights(column);
      task_.diagnostics.warn(
          cells_.source, cells_.place(column),
          fmt::format("note: the times under {} are all midnight, so each is read as that whole day",
                      in_quotes(column.heading)));
    }
  }

  const SheetTask& task_;
  SheetCells& cells_;
  std::vector<SheetColumn*> points_;
};

}  // namespace

bool settle_dates(const SheetTask& task, SheetCells& cells) { return DateSettler(task, cells).settle(); }

}  // namespace jobshop::io
