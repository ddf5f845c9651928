#include <fmt/format.h>

#include <optional>

#include "io/sheets/sheet_cells.hpp"
#include "io/tables/local_numbers.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// What the table has shown of one decimal mark.
struct MarkUse {
  bool certain = false;
  std::optional<Text> doubtful;  ///< The first number that could also be thousands.

  void add(const LocalNumber& number, std::string_view cell, Place place) {
    if (number.as_thousands.empty()) {
      certain = certain || number.mark != DecimalMark::kUnknown;
    } else if (!doubtful || place.line < doubtful->place.line) {
      doubtful = {std::string(cell), place};
    }
  }
};

void report_ambiguous_number(const Text& cell, DecimalMark mark, const std::string& source,
                             Diagnostics& diagnostics) {
  const bool point = mark == DecimalMark::kPoint;
  diagnostics.error(source, cell.place,
                    fmt::format("{} is ambiguous: with --decimal-mark {} it has decimals, and with "
                                "--decimal-mark {} it is {}",
                                in_quotes(cell.value), point ? "point" : "comma", point ? "comma" : "point",
                                read_local_number(cell.value, ColumnKind::kLength)->as_thousands));
}

}  // namespace

void settle_numbers(DecimalMark usual_mark, const SheetTask& task, SheetCells& cells) {
  const DecimalMark stated = task.options.decimal_mark;
  MarkUse point, comma;
  for (SheetColumn& column : cells.read) {
    if (column.column->kind == ColumnKind::kText) continue;
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      if (column.cells.type(row) != CellType::kTyped || column.cells.is_set(row)) continue;
      const std::optional<LocalNumber> number = read_local_number(column.cells[row], column.column->kind);
      if (!number) continue;
      const bool is_thousands =
          stated != DecimalMark::kUnknown && stated != number->mark && !number->as_thousands.empty();
      (number->mark == DecimalMark::kPoint ? point : comma)
          .add(*number, column.cells[row], cells.place(column, row));
      const std::string& plain = is_thousands ? number->as_thousands : number->plain;
      if (plain != column.cells[row]) column.cells.replace(row, plain);
    }
  }
  if (stated != DecimalMark::kUnknown) return;
  // Thousands are never guessed: a wrong guess would be off by a factor of a thousand.
  const auto settle = [&](DecimalMark mark, const MarkUse& use, const MarkUse& other) {
    if (use.doubtful && (other.certain || (!use.certain && mark != usual_mark)))
      report_ambiguous_number(*use.doubtful, mark, cells.source, task.diagnostics);
  };
  settle(DecimalMark::kPoint, point, comma);
  settle(DecimalMark::kComma, comma, point);
}

}  // namespace jobshop::io
