#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "io/sheets/cell_words.hpp"
#include "io/sheets/row_rules.hpp"
#include "io/sheets/sheet_cells.hpp"
#include "io/sheets/tuning.hpp"
#include "io/sheets/word_map.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/local_numbers.hpp"
#include "io/tables/schema.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

std::optional<double> summand_in(std::string_view cell) {
  const auto local = read_local_number(cell, ColumnKind::kNumber);
  const auto number = parse_decimal(local ? std::string_view(local->plain) : cell);
  return number ? std::optional(number->to_double()) : std::nullopt;
}

/// Whether the last cell is the sum of the others, or a formula without a value.
bool ends_in_sum(const CellList& cells) {
  constexpr double kRoundingOfTotals = 1e-3;
  const std::size_t last = cells.size() - 1;
  const std::optional<double> total = summand_in(cells[last]);
  if (!total) return cells.type(last) == CellType::kFault;
  double sum = 0;
  for (std::size_t row = 0; row < last; ++row) sum += summand_in(cells[row]).value_or(0);
  return *total > 0 && std::abs(sum - *total) <= kRoundingOfTotals * *total;
}

class SheetRowReader {
 public:
  SheetRowReader(Sheet& sheet, const SheetTask& task, SheetCells& cells)
      : sheet_(sheet), traits_(sheet.traits()), task_(task), cells_(cells), rules_(cells, task) {
    for (const SheetColumn& each : cells.read) {
      words_.emplace_back(each, task.reading);
      const bool is_required =
          std::ranges::count(task.schema.required, each.column) > 0 ||
          (task.schema.required.empty() && is_among(each.column->name, "operation resource"));
      if (each.position != 0 && is_required) required_.push_back(&each);
    }
  }

  void read() {
    std::size_t count = 0;
    while ((row_ = sheet_.next()) != nullptr) {
      // A view may give empty rows without end.
      if (traits_.has_fixed_header) check_count(++count);
      if (!is_sound() || is_footer() || !holds_data() || takes_units() || is_labelled_totals() ||
          !rules_.apply(*row_) || is_cancelled())
        continue;
      add_row();
    }
    drop_closing_totals();
    report_faults();
    rules_.warn_of_near_misses();
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i].report(cells_.read[i], cells_, task_);
    if (cancelled_ > 0) {
      task_.diagnostics.warn(cells_.source, {.line = first_cancelled_},
                             fmt::format("note: left out {}", counted(cancelled_, "cancelled row")));
    }
  }

 private:
  [[nodiscard]] std::string_view cell_of(const SheetColumn& column) const {
    if (column.position == 0 || column.position > row_->cells.size()) return {};
    const std::string_view cell = row_->cells[column.position - 1];
    // CSV has trimmed its cells, but for those that a guard protects.
    return traits_.separator != '\0' || task_.reading.verbatim ? cell : without_outer_blanks(cell);
  }
  [[nodiscard]] CellType type_of(const SheetColumn& column) const {
    return column.position == 0 ? CellType::kTyped : row_->type(column.position - 1);
  }

  void check_count(std::size_t count) const {
    if (count <= task_.schema.max_rows) return;
    throw InputError(cells_.source,
                     fmt::format("too many rows: the limit for the table {} is {}", task_.schema.name,
                                 task_.schema.max_rows),
                     row_->line);
  }

  void lose_row(std::size_t column, std::string_view cause) {
    cells_.lost_rows = true;
    task_.diagnostics.error(cells_.source, {.line = row_->line, .column = static_cast<std::uint32_t>(column)},
                            cause);
  }

  bool is_sound() {
    const std::span<const std::string_view> row = row_->cells;
    const std::vector<std::string>& headings = cells_.headings;
    if (!row_->fault.empty()) {
      lose_row(0, row_->fault);
      return false;
    }
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i].empty() || (i < headings.size() && !headings[i].empty())) continue;
      if (row.size() > headings.size() && traits_.separator != '\0') {
        lose_row(i + 1,
                 fmt::format("the row has more cells than the header, such as {}; put a value that holds "
                             "a '{}' in double quotes",
                             in_quotes(row[i]), traits_.separator));
        return false;
      }
      if (std::exchange(warned_of_nameless_, true)) continue;
      task_.diagnostics.warn(
          cells_.source, {.line = row_->line, .column = static_cast<std::uint32_t>(i + 1)},
          fmt::format("ignoring a column without a name, which holds {}", in_quotes(row[i])));
    }
    return true;
  }

  /// False for an empty row, and for the header again, as in exports that were joined.
  [[nodiscard]] bool holds_data() const {
    constexpr std::size_t kColumnsToTellByName = 3;  // With fewer, ids may well equal the headings.
    const auto is_empty = [&](const SheetColumn& each) { return cell_of(each).empty(); };
    const auto is_heading = [&](const SheetColumn& each) { return cell_of(each) == each.heading; };
    if (std::ranges::all_of(cells_.read, is_empty)) return false;
    return traits_.has_fixed_header || cells_.read.size() + cells_.info.size() < kColumnsToTellByName ||
           !std::ranges::all_of(cells_.read, is_heading) ||
           (cells_.read.size() < kColumnsToTellByName && !std::ranges::all_of(cells_.info, is_heading));
  }

  [[nodiscard]] bool is_footer() const {
    if (task_.reading.verbatim || traits_.has_fixed_header || cells_.headings.size() < 2) return false;
    const std::string_view footer = footer_in(row_->cells);
    if (footer.empty()) return false;
    task_.diagnostics.warn(cells_.source, {.line = row_->line},
                           "note: skipped the footer " + in_quotes(footer));
    return true;
  }

  /// From a second row of the header.
  bool takes_units() {
    if (!std::exchange(is_first_row_, false) || task_.reading.verbatim || !is_row_of_units(row_->cells))
      return false;
    const auto unit_of = [&](const SheetColumn& each) {
      return each.column->kind == ColumnKind::kLength ? unit_in_cell(cell_of(each)) : std::nullopt;
    };
    if (std::ranges::none_of(cells_.read, [&](const SheetColumn& each) { return unit_of(each).has_value(); }))
      return false;
    for (SheetColumn& each : cells_.read) {
      const std::optional<CellUnit> unit = unit_of(each);
      if (!unit || (each.choice != nullptr && each.choice->unit.given())) continue;
      if (each.column != &column::kPerPiece && parts_of_heading(cell_of(each)).per_piece) {
        lose_row(each.position, fmt::format("{} is in {}, which only per_piece can be; use {}",
                                            in_quotes(each.heading), in_quotes(cell_of(each)),
                                            how_to_choose(task_.reading, "per_piece", each.heading)));
      }
      if (unit->pieces != 1 || unit->is_rate || !each.unit.stated()) each.unit = *unit;
      each.unit.seconds = unit->seconds;
      each.guessed = true;
    }
    return true;
  }

  /// The text that stands in place of the row's ids, which must all be missing or counts but for it.
  [[nodiscard]] std::optional<std::string_view> sole_label() const {
    std::string_view label;
    for (const SheetColumn& each : cells_.read) {
      const std::string_view cell = cell_of(each);
      const bool is_id = each.column->kind == ColumnKind::kText && type_of(each) != CellType::kFault;
      if (!is_id || cell.empty() || parse_decimal(cell)) continue;
      if (!label.empty()) return std::nullopt;
      label = cell;
    }
    if (!label.empty()) return label;
    const std::string_view first = *std::ranges::find_if_not(row_->cells, &std::string_view::empty);
    return parse_decimal(first) ? "" : first;
  }

  [[nodiscard]] bool has_cell(std::string_view name) const {
    const SheetColumn* column = cells_.find(name);
    return column != nullptr && !cell_of(*column).empty();
  }

  void warn_of_totals(std::uint32_t line, std::string_view label) const {
    task_.diagnostics.warn(cells_.source, {.line = line},
                           "ignoring the row of totals" + (label.empty() ? "" : ", " + in_quotes(label)));
  }

  /// A row that says so, and lacks what any other row has.
  [[nodiscard]] bool is_labelled_totals() const {
    if (std::ranges::none_of(required_, [&](const SheetColumn* each) { return cell_of(*each).empty(); }))
      return false;
    const bool has_operation = has_cell("operation");
    const std::optional<std::string_view> label = sole_label();
    if (!label || (has_operation && has_cell("start"))) return false;
    const TotalsLabel kind = totals_label(*label);
    if (kind == TotalsLabel::kNone || (kind == TotalsLabel::kPartly && has_operation)) return false;
    warn_of_totals(row_->line, *label);
    return true;
  }

  /// A last row without a label, or with one that could also be an id, must show a sum.
  void drop_closing_totals() {
    if (cells_.lines.size() < 2 || required_.empty() || traits_.has_fixed_header || !last_may_be_totals())
      return;
    const auto shows_sum = [](const SheetColumn& each) {
      return (each.column == nullptr || each.column->kind != ColumnKind::kText) && ends_in_sum(each.cells);
    };
    if (std::ranges::none_of(cells_.read, shows_sum) && std::ranges::none_of(cells_.info, shows_sum)) return;
    warn_of_totals(cells_.lines.back(), "");
    cells_.lines.pop_back();
    for (SheetColumn& each : cells_.read) each.cells.drop_last();
    for (SheetColumn& each : cells_.info) each.cells.drop_last();
  }

  [[nodiscard]] bool last_may_be_totals() const {
    const std::size_t last = cells_.lines.size() - 1;
    bool labelled = false, has_number = false, lacks_id = false;
    for (const SheetColumn& each : cells_.read) {
      const std::string_view cell = each.cells[last];
      if (each.column->kind == ColumnKind::kPoint && !cell.empty()) return false;
      if (each.column->kind != ColumnKind::kText || each.cells.is_set(last)) continue;
      if (cell.empty()) {
        lacks_id = lacks_id || std::ranges::count(required_, &each) > 0;
      } else if (parse_decimal(cell)) {
        has_number = true;
      } else if (totals_label(cell) != TotalsLabel::kWholly || std::exchange(labelled, true)) {
        return false;
      }
    }
    // In what we wrote ourselves, `Total` is somebody's name.
    return labelled ? !task_.reading.verbatim || (last > 1 && !has_number) : lacks_id && !has_number;
  }

  bool is_cancelled() {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if (cells_.read[i].column != &column::kStatus) continue;
      const Text* given = rules_.value_for(i);
      const bool cancelled = given != nullptr ? usual_status(given->value) == "cancelled"
                                              : words_[i].is_needed() &&
                                                    words_[i].meaning(cell_of(cells_.read[i])) == "cancelled";
      if (cancelled && cancelled_++ == 0) first_cancelled_ = row_->line;
      return cancelled;
    }
    return false;
  }

  void add_row() {
    check_count(cells_.lines.size() + 1);
    cells_.lines.push_back(row_->line);
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < cells_.read.size(); ++i) {
      SheetColumn& column = cells_.read[i];
      if (const Text* given = rules_.value_for(i)) {
        column.cells.add(given->value, CellType::kTyped, /*is_set=*/true);
      } else if (words_[i].is_needed() && type_of(column) != CellType::kFault) {
        column.cells.add(words_[i].take(cell_of(column), cells_.place(column, cells_.lines.size() - 1)));
      } else {
        add_cell(column, task_.reading.verbatim && column.column->kind == ColumnKind::kText);
      }
      bytes += column.cells.bytes();
    }
    if (bytes > kMaxTableBytes) {
      throw InputError(cells_.source,
                       fmt::format("too large: the limit for a table is {} MiB", kMaxTableBytes / kMebibyte),
                       row_->line);
    }
    if (!cells_.info.empty()) add_info();
  }

  void add_cell(SheetColumn& column, bool as_it_is) {
    const std::string_view cell = cell_of(column);
    if (as_it_is || !has_no_break_space(cell)) {
      column.cells.add(cell, type_of(column));
    } else {
      column.cells.add(with_plain_spaces(cell), type_of(column));
    }
  }

  void add_info() {
    std::size_t bytes = 0;
    for (SheetColumn& column : cells_.info) {
      if (type_of(column) == CellType::kFault) {
        column.cells.add("", CellType::kFault);
      } else {
        add_cell(column, /*as_it_is=*/false);
      }
      bytes += column.cells.bytes();
    }
    if (bytes <= sheet_tuning::kMostInfoBytes &&
        cells_.lines.size() * cells_.info.size() <= sheet_tuning::kMostInfoCells)
      return;
    const auto largest =
        std::ranges::max_element(cells_.info, {}, [](const SheetColumn& each) { return each.cells.bytes(); });
    task_.diagnostics.warn(cells_.source, cells_.place(*largest),
                           fmt::format("ignoring the column {}: the table has too much to keep as info",
                                       in_quotes(largest->heading)));
    cells_.info.erase(largest);
  }

  void report_faults() {
    for (SheetColumn& column : cells_.read) {
      for (std::size_t row = 0; row < column.cells.size(); ++row) {
        if (column.cells.type(row) != CellType::kFault) continue;
        task_.diagnostics.error(cells_.source, cells_.place(column, row),
                                fmt::format("{}: {}", column.column->name, column.cells[row]));
        // What stands in for it should raise no second error.
        const bool is_needed =
            column.column->kind == ColumnKind::kLength || std::ranges::count(required_, &column) > 0;
        column.cells.replace(row, is_needed ? std::to_string(cells_.lines[row]) : "");
      }
    }
  }

  Sheet& sheet_;
  SheetTraits traits_;
  const SheetTask& task_;
  SheetCells& cells_;
  RowRules rules_;
  std::vector<WordMap> words_;
  std::vector<const SheetColumn*> required_;
  const SheetRow* row_ = nullptr;
  bool warned_of_nameless_ = false;
  std::size_t cancelled_ = 0;
  std::uint32_t first_cancelled_ = 0;
  bool is_first_row_ = true;
};

}  // namespace

void read_rows(Sheet& sheet, const SheetTask& task, SheetCells& cells) {
  SheetRowReader(sheet, task, cells).read();
}

}  // namespace jobshop::io
