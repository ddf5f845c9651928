#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>

#include "io/sheets/sheet_cells.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// A column such as `Step` may hold names, which are then the ids, or else no order at all.
void review_sequence(const SheetTask& task, SheetCells& cells) {
  const auto sequence = std::ranges::find(cells.read, &column::kSequence, &SheetColumn::column);
  if (sequence == cells.read.end() || !task.reading.guesses) return;
  bool has_names = false, has_numbers = false;
  for (std::size_t row = 0; row < sequence->cells.size(); ++row) {
    const std::string_view cell = sequence->cells[row];
    if (!cell.empty()) (std::ranges::any_of(cell, is_ascii_letter) ? has_names : has_numbers) = true;
  }
  if (!has_names) return;
  if (cells.find("operation") == nullptr) {
    sequence->column = &column::kOperation;
    sequence->guessed = true;
  } else if (sequence->guessed && !has_numbers && task.reading.keeps_info) {
    sequence->column = nullptr;
    cells.info.push_back(std::move(*sequence));
    cells.read.erase(sequence);
  }
}

/// The first row that has the same `key` as an earlier one of its route, but another `value`.
std::optional<std::size_t> row_that_differs(const SheetCells& cells, const CellList& key,
                                            const CellList& value, bool names_only) {
  const SheetColumn* jobs = cells.find("job");
  const SheetColumn* routings = cells.find("routing");
  std::unordered_map<std::string, std::string_view> values;
  for (std::size_t row = 0; row < key.size(); ++row) {
    if (value[row].empty() || (names_only && std::ranges::none_of(key[row], is_ascii_letter))) continue;
    std::string step(key[row]);
    for (const SheetColumn* owner : {jobs, routings}) {
      if (owner != nullptr) step.append(1, '\0').append(owner->cells[row]);
    }
    if (values.try_emplace(std::move(step), value[row]).first->second != value[row]) return row;
  }
  return std::nullopt;
}

/// A name such as Mill may come twice in a route, and then cannot be the id.
void review_step_names(const SheetTask& task, SheetCells& cells) {
  const auto names = std::ranges::find(cells.read, &column::kOperation, &SheetColumn::column);
  const SheetColumn* sequence = cells.find("sequence");
  if (names == cells.read.end() || sequence == nullptr || task.reading.verbatim || !task.reading.keeps_info)
    return;
  const std::optional<std::size_t> again = row_that_differs(cells, names->cells, sequence->cells, true);
  // Steps that share a number would become a choice of machines.
  if (!again || row_that_differs(cells, sequence->cells, names->cells, false)) return;
  task.diagnostics.warn(
      cells.source, cells.place(*names, *again),
      fmt::format(
          "note: {} comes twice in a route, so the numbers under {} are the ids, and {} is kept as info",
          in_quotes(names->cells[*again]), in_quotes(sequence->heading), in_quotes(names->heading)));
  names->column = nullptr;
  names->explained = true;
  cells.info.push_back(std::move(*names));
  cells.read.erase(names);
}

}  // namespace

void review_steps(const SheetTask& task, SheetCells& cells) {
  review_sequence(task, cells);
  review_step_names(task, cells);
}

}  // namespace jobshop::io
