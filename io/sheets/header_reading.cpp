#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "io/sheets/guess_trial.hpp"
#include "io/sheets/header.hpp"
#include "io/sheets/tuning.hpp"
#include "io/sheets/vocabulary.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

bool takes_unit(const Column& column) {
  return column.kind == ColumnKind::kLength || column.kind == ColumnKind::kPoint;
}

class HeaderReader {
 public:
  HeaderReader(Sheet& sheet, const SheetTask& task)
      : sheet_(sheet), task_(task), schema_(task.schema), reading_(task.reading), cells_{sheet.source()} {}

  SheetCells read() && {
    const HeaderRow header = find_header_row(sheet_, heading_count(schema_, reading_));
    if (header.headings.empty()) refuse_headless(header.sheet_is_empty);
    cells_.header_line = header.line;
    cells_.headings = header.headings;
    for (std::uint32_t i = 0; i < header.headings.size(); ++i)
      columns_.push_back({header.headings[i], i + 1});

    for (const ColumnChoice& choice : reading_.columns) follow(choice);
    take_exact_names();
    const bool has_own_names =
        reading_.columns.empty() &&
        std::ranges::all_of(schema_.required, [&](const Column* each) { return has(each); });
    cells_.stands_alone = has_own_names && !reading_.is_import() &&
                          (!is_one_table(schema_) || has(&column::kDuration) || has(&column::kPerPiece));
    if (reading_.guesses) guess_columns(columns_, schema_, reading_);
    check_contests();
    if (has_own_names && reading_.trial != nullptr) submit_to_trial(*reading_.trial);
    add_set_columns();
    check_required();
    if (failed_) task_.diagnostics.throw_if_errors();

    if (!sheet_.traits().has_fixed_header) pass_titles(header.rows_above);
    sort_columns();
    return std::move(cells_);
  }

 private:
  [[nodiscard]] bool has(const Column* column) const {
    return std::ranges::count(columns_, column, &SheetColumn::column) > 0;
  }

  void fail(std::string_view source, Place place, std::string_view cause) {
    task_.diagnostics.error(source, place, cause);
    failed_ = true;
  }
  void fail(std::string_view cause) { fail(cells_.source, {.line = cells_.header_line}, cause); }

  [[noreturn]] void refuse_headless(bool is_empty) const {
    const bool is_file = sheet_.traits().separator != '\0';
    if (is_empty) throw InputError(cells_.source, fmt::format("the {} is empty", is_file ? "file" : "sheet"));
    const auto names = column_names(schema_.required.empty() ? schema_.columns : schema_.required);
    throw InputError(cells_.source,
                     fmt::format("found no header row; it must name the columns, such as {}",
                                 in_words({names.begin(), names.end()})),
                     1);
  }

  const Column* column_meant(const Text& name) {
    const Column* column = column_named(name.value, schema_.columns);
    if (column == nullptr) {
      fail(reading_.source, name.place,
           fmt::format("the table {} has no column {}{}", schema_.name, in_quotes(name.value),
                       suggest_word(name.value, column_names(schema_.columns))));
    }
    return column;
  }

  void follow(const ColumnChoice& choice) {
    const bool is_info = folded_name(choice.column.value) == "info";
    const Column* column = is_info ? nullptr : column_meant(choice.column);
    // An export may lose a column of notes, and still be the same to us.
    if (is_info && reading_.is_import() && headings_named(choice.heading.value, cells_.headings).empty())
      return;
    const std::optional<std::size_t> index = heading_meant(choice.heading, cells_, task_);
    failed_ = failed_ || !index;
    if (column != nullptr) chosen_.push_back(column);
    if (!index) return;
    if (is_info) columns_[*index].explained = true;
    if (column == nullptr) return;
    if (has(column)) {
      fail(reading_.source, choice.column.place, fmt::format("the column '{}' is given twice", column->name));
      return;
    }
    // One heading may serve two columns.
    SheetColumn& chosen =
        columns_[*index].column == nullptr ? columns_[*index] : columns_.emplace_back(columns_[*index]);
    chosen.column = column;
    chosen.choice = &choice;
    choose_unit(choice, chosen);
  }

  void choose_unit(const ColumnChoice& choice, SheetColumn& chosen) {
    const Column& column = *chosen.column;
    const HeadingParts parts = parts_of_heading(chosen.heading);
    chosen.unit = takes_unit(column) ? parts.unit : CellUnit();
    chosen.guessed = chosen.unit.stated() && !choice.unit.given() && !reading_.is_import();
    if (choice.unit.given()) {
      const std::optional<CellUnit> unit = read_cell_unit(choice.unit.value);
      if (!unit || !takes_unit(column)) {
        fail(reading_.source, choice.unit.place,
             unit ? fmt::format("the column '{}' is no time, and so takes no unit", column.name)
                  : fmt::format("unknown unit {}; write s, min or h, or for per_piece also h/100 or pcs/h",
                                in_quotes(choice.unit.value)));
        return;
      }
      chosen.unit = *unit;
    }
    if (&column == &column::kPerPiece || !takes_unit(column)) return;
    if (chosen.unit.is_rate || chosen.unit.pieces != 1) {
      fail(reading_.source, choice.heading.place,
           fmt::format("{} is in {}, which only per_piece can be", in_quotes(chosen.heading),
                       chosen.unit.text()));
    } else if (parts.per_piece) {
      task_.diagnostics.warn(reading_.source, choice.heading.place,
                             fmt::format("{} looks like a time for each piece, but as {} it counts only once",
                                         in_quotes(chosen.heading), column.name));
    }
  }

  void take_exact_names() {
    for (SheetColumn& each : columns_) {
      if (each.column != nullptr || each.explained) continue;
      const Column* column = column_named(each.heading, schema_.columns);
      if (std::ranges::count(chosen_, column) > 0) continue;
      each.column = column;
      each.explained = column == nullptr && column_named(each.heading, schema_.derived) != nullptr;
    }
  }

  void check_contests() {
    for (const Column* column : schema_.columns) {
      std::vector<SheetColumn*> rivals;
      for (SheetColumn& each : columns_) {
        if (each.column == column) rivals.push_back(&each);
      }
      if (rivals.size() < 2) continue;
      if (!rivals.front()->guessed) {
        fail(fmt::format("the column '{}' is there twice", column->name));
        continue;
      }
      std::vector<std::string> headings;
      headings.reserve(rivals.size());
      for (const SheetColumn* rival : rivals) headings.push_back(in_quotes(rival->heading));
      const std::string cause =
          fmt::format("{} could each be the column '{}'", in_words(headings), column->name);
      const std::string way = how_to_choose(reading_, column->name, rivals.front()->heading);
      if (!cells_.stands_alone || bears_on_plan(*column)) {
        fail(fmt::format("{}; say which, as in {}", cause, way));
        continue;
      }
      task_.diagnostics.warn(cells_.source, cells_.place(*rivals.front()),
                             fmt::format("{}, and are only kept as info; say which, as in {}", cause, way));
      for (SheetColumn* rival : rivals) keep_unread(*rival);
    }
  }

  static void keep_unread(SheetColumn& each) {
    each.column = nullptr;
    each.explained = true;
  }

  [[nodiscard]] bool bears_on_plan(const Column& column) const {
    const auto has_any = [&](std::string_view names) {
      return std::ranges::any_of(columns_, [&](const SheetColumn& each) {
        const Column* meant = each.column != nullptr ? each.column : each.perhaps;
        return meant != nullptr && is_among(meant->name, names);
      });
    };
    if (!is_one_table(schema_))
      return column.name != "quantity" || !reading_.counts_pieces || reading_.counts_pieces();
    if (column.name == "quantity") return has_any("per_piece transfer pieces_done");
    if (column.name == "family") return has_any("setup");
    return column.name != "weight" || has_any("due");
  }

  /// Files that had no use for the names of a later format may hold anything under them.
  void submit_to_trial(GuessTrial& trial) {
    for (const Column* column : schema_.columns) {
      const auto each = std::ranges::find(columns_, column, &SheetColumn::column);
      if (each == columns_.end()) continue;
      const bool is_new_name = !reading_.verbatim && column->since > schema_.since;
      if ((!each->guessed && !is_new_name) ||
          trial.allows(cells_.source, cells_.place(*each), each->heading, *column))
        continue;
      keep_unread(*each);
    }
  }

  void add_set_columns() {
    for (const RowSetting& setting : reading_.set) {
      for (const KeyedText& value : setting.values) {
        const Column* column = column_meant(value.key);
        if (column != nullptr && !has(column)) columns_.push_back({.column = column});
      }
    }
  }

  void check_required() {
    std::vector<const Column*> missing;
    for (const Column* column : schema_.required) {
      const bool is_numbered =
          column == &column::kOperation && schema_.name == "operations" && reading_.guesses;
      if (!has(column) && !is_numbered && std::ranges::count(chosen_, column) == 0) missing.push_back(column);
    }
    const auto is_work = [](const Column* each) {
      return each == &column::kDuration || each == &column::kPerPiece;
    };
    if (is_one_table(schema_) && std::ranges::none_of(columns_, is_work, &SheetColumn::column) &&
        std::ranges::none_of(chosen_, is_work))
      missing.push_back(&column::kDuration);
    if (missing.empty()) return;

    std::vector<std::string> names;
    names.reserve(missing.size());
    for (const Column* column : missing) names.push_back(in_quotes(column->name));
    fail(fmt::format("the table has no column {}; it has {}{}", in_words(names, "or"),
                     listed_headings(cells_.headings), reading_.guesses ? advice_on(missing) : ""));
  }

  /// Empty if there is none.
  [[nodiscard]] std::string_view heading_perhaps(const Column* column) const {
    const auto likely = std::ranges::find(columns_, column, &SheetColumn::perhaps);
    return likely == columns_.end() ? std::string_view() : likely->heading;
  }

  [[nodiscard]] std::string advice_on_work() const {
    std::string_view whole = heading_perhaps(&column::kDuration), each = heading_perhaps(&column::kPerPiece);
    const bool is_total = is_total_time_heading(whole);
    if (each.empty() && !is_total) each = whole;
    if (whole.empty() && !parts_of_heading(each).per_piece) whole = each;
    std::string way = how_to_choose(reading_, "duration", whole.empty() ? "HEADING" : whole);
    way += " for the time of all pieces";
    if (const auto setup = std::ranges::find(columns_, &column::kOwnSetup, &SheetColumn::column);
        is_total && setup != columns_.end()) {
      way += fmt::format(" (with {} if it includes the setup, which would count twice)",
                         how_to_choose(reading_, "info", setup->heading));
    }
    if (is_total && each.empty()) return way;
    return fmt::format("{}, or {} for that of each (per_piece:pcs/h for a rate)", way,
                       how_to_choose(reading_, "per_piece", each.empty() ? "HEADING" : each));
  }

  [[nodiscard]] std::string advice_on(const std::vector<const Column*>& missing) const {
    std::vector<std::string> ways;
    for (const Column* column : missing) {
      const std::string_view heading = heading_perhaps(column);
      ways.push_back(column == &column::kDuration
                         ? advice_on_work()
                         : how_to_choose(reading_, column->name, heading.empty() ? "HEADING" : heading));
    }
    return fmt::format("; say which is which, as in {}", fmt::join(ways, " "));
  }

  /// Sorting a sheet with its header selected moves rows above it, where they would pass for a title.
  [[nodiscard]] bool looks_like_data(const SheetRow& row) const {
    bool has_number = false;
    for (const SheetColumn& each : columns_) {
      if (each.column == nullptr || each.position == 0) continue;
      const std::string_view cell = each.position <= row.cells.size() ? row.cells[each.position - 1] : "";
      if (cell.empty() && std::ranges::count(schema_.required, each.column) > 0) return false;
      if (!cell.empty() && each.column->kind != ColumnKind::kText) has_number |= is_ascii_digit(cell[0]);
    }
    return has_number && !schema_.required.empty();
  }

  void pass_titles(std::size_t rows) {
    sheet_.rewind();
    bool reported = false;
    for (std::size_t i = 0; i < rows; ++i) {
      const SheetRow* row = sheet_.next();
      if (row == nullptr || !looks_like_data(*row) || std::exchange(reported, true)) continue;
      task_.diagnostics.error(
          cells_.source, {.line = row->line},
          fmt::format("this looks like a row of the table, but stands above its header in line {}",
                      cells_.header_line));
    }
    const SheetRow* header = sheet_.next();
    if (header != nullptr && !header->fault.empty()) fail(header->fault);
  }

  /// The absent column that a heading may be a slip for, or hold the name of.
  [[nodiscard]] const Column* resembled_column(std::string_view heading, bool by_part) const {
    std::vector<const Column*> absent = schema_.columns;
    std::erase_if(absent, [&](const Column* column) { return has(column); });
    const std::string folded = folded_name(heading);
    if (const auto nearest = nearest_name(folded, column_names(absent))) return absent[*nearest];
    const auto held = std::ranges::find_if(absent, [&](const Column* column) {
      return folded.find(folded_name(column->name)) != std::string::npos;
    });
    return by_part && held != absent.end() ? *held : nullptr;
  }

  [[nodiscard]] std::string as_ignored(const SheetColumn& each) const {
    if (const Column* later = column_named(each.heading, schema_.later))
      return fmt::format("{} (which counts only from format {} on)", in_quotes(each.heading), later->since);
    const Column* likely = each.perhaps != nullptr ? each.perhaps : resembled_column(each.heading, true);
    return in_quotes(each.heading) + (likely != nullptr ? fmt::format(" (is it '{}'?)", likely->name) : "");
  }

  void sort_columns() {
    const bool keeps_info = reading_.keeps_info && is_among(schema_.name, "jobs operations resources");
    std::vector<std::string> ignored;
    for (SheetColumn& each : columns_) {
      if (each.column != nullptr) {
        cells_.read.push_back(each);
      } else if (each.heading.empty()) {
        continue;
      } else if (keeps_info && cells_.info.size() < sheet_tuning::kMostInfoColumns) {
        if (each.perhaps == nullptr) each.perhaps = resembled_column(each.heading, false);
        cells_.info.push_back(each);
      } else if (!each.explained) {
        ignored.push_back(ignored.size() < sheet_tuning::kMostHeadingsShown ? as_ignored(each) : "");
      }
    }
    if (ignored.empty()) return;
    task_.diagnostics.warn(
        cells_.source, {.line = cells_.header_line},
        fmt::format("ignoring the column{} {}", ignored.size() > 1 ? "s" : "", in_words(ignored)));
  }

  Sheet& sheet_;
  const SheetTask& task_;
  const TableSchema& schema_;
  const SheetReading& reading_;
  SheetCells cells_;
  std::vector<SheetColumn> columns_;
  std::vector<const Column*> chosen_;  ///< Also those whose heading is not there.
  bool failed_ = false;
};

}  // namespace

std::string how_to_choose(const SheetReading& reading, std::string_view column, std::string_view heading,
                          std::string_view unit) {
  if (!reading.is_import())
    return fmt::format("{} {}{}{}=\"{}\"", kColumnFlag, column, unit.empty() ? "" : ":", unit, heading);
  return unit.empty() ? fmt::format("columns: {{{}: \"{}\"}}", column, heading)
                      : fmt::format("columns: {{{}: {{column: \"{}\", unit: {}}}}}", column, heading, unit);
}

SheetReading reading_of_flags(const ReadOptions& options) {
  SheetReading reading{.source = std::string(kColumnFlag)};
  for (const std::string_view flag : options.columns) {
    const std::size_t sign = flag.find('=');
    if (sign == std::string_view::npos || sign == 0 || sign + 1 == flag.size()) {
      throw InputError(
          fmt::format("{}: write NAME=HEADING or NAME:UNIT=HEADING, as in job=\"Work Order\", not {}",
                      kColumnFlag, in_quotes(flag)));
    }
    const std::string_view ours = flag.substr(0, sign);
    const std::size_t colon = std::min(ours.find(':'), ours.size());
    reading.columns.push_back({.column = {std::string(ours.substr(0, colon))},
                               .heading = {std::string(flag.substr(sign + 1))},
                               .unit = {std::string(ours.substr(std::min(colon + 1, ours.size())))}});
  }
  return reading;
}

SheetCells read_header(Sheet& sheet, const SheetTask& task) { return HeaderReader(sheet, task).read(); }

}  // namespace jobshop::io
