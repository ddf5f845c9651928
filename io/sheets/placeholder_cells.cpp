#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "io/sheets/cell_words.hpp"
#include "io/sheets/sheet_cells.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

void clear_placeholders(CellList& cells) {
  for (std::size_t row = 0; row < cells.size(); ++row) {
    if (is_placeholder(cells[row]) && !cells.is_set(row)) cells.replace(row, "");
  }
}

/// Any text is a good name, so what is taken for none is said.
void clear_placeholders_for_names(SheetColumn& column, const SheetTask& task, const SheetCells& cells) {
  const bool is_resource = column.column == &column::kResource;
  const bool stay = cells.stands_alone && column.column->since == 1;
  if (stay && !is_resource) return;
  std::vector<std::string> told;
  for (std::size_t row = 0; row < column.cells.size(); ++row) {
    const std::string_view cell = column.cells[row];
    if (!is_placeholder(cell) || column.cells.is_set(row) ||
        (is_resource && std::ranges::count(task.reading.odd_resources, cell) > 0))
      continue;
    if (std::ranges::count(told, cell) == 0) {
      told.emplace_back(cell);
      task.diagnostics.warn(
          cells.source, cells.place(column, row),
          stay ? fmt::format(
                     "{} is read as the name of a resource; if the step needs none, leave the cell empty",
                     in_quotes(cell))
               : fmt::format("{}{} under {} is read as an empty cell{}",
                             is_resource ? "" : "note: ", in_quotes(cell), in_quotes(column.heading),
                             is_resource ? ", so such a step needs no machine" : ""));
    }
    if (!stay) column.cells.replace(row, "");
  }
}

/// A data frame writes `1.0` for the machine `1` once its column has a gap.
void join_machine_numbers(SheetColumn& column, const SheetTask& task, const SheetCells& cells) {
  std::unordered_set<std::string> names;
  bool told = false;
  for (std::size_t row = 0; row < column.cells.size(); ++row) {
    const std::string_view cell = column.cells[row];
    if (!cell.ends_with(".0")) continue;
    if (names.empty()) {
      for (std::size_t each = 0; each < column.cells.size(); ++each) names.emplace(column.cells[each]);
    }
    const std::string whole(cell.substr(0, cell.size() - 2));
    if (!std::ranges::all_of(whole, is_ascii_digit) || whole.empty() || !names.contains(whole)) continue;
    if (!std::exchange(told, true)) {
      task.diagnostics.warn(cells.source, cells.place(column, row),
                            fmt::format("note: {} is read as the resource {}, and others likewise",
                                        in_quotes(cell), in_quotes(whole)));
    }
    column.cells.replace(row, whole);
  }
}

}  // namespace

void settle_placeholders(const SheetTask& task, SheetCells& cells) {
  if (!task.reading.guesses) return;
  const bool has_loose_names = !task.reading.verbatim && is_among(task.schema.name, "jobs operations");
  for (SheetColumn& column : cells.read) {
    if (column.column->kind != ColumnKind::kText) {
      clear_placeholders(column.cells);
    } else if (has_loose_names && is_among(column.column->name, "resource family feeds keeps_until")) {
      clear_placeholders_for_names(column, task, cells);
      if (column.column == &column::kResource && !cells.stands_alone)
        join_machine_numbers(column, task, cells);
    }
  }
}

}  // namespace jobshop::io
