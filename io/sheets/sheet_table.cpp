#include "io/sheets/sheet_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "io/sheets/date_survey.hpp"
#include "io/sheets/header.hpp"
#include "io/sheets/sheet_cells.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "io/tables/step_order.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

void note_headings(const SheetTask& task, const SheetCells& cells) {
  std::vector<std::string> read, kept, parts;
  for (const SheetColumn& each : cells.read) {
    if (!each.guessed && each.words_taken.empty()) continue;
    read.push_back(fmt::format("{} as {}{}{}", in_quotes(each.heading), each.column->name,
                               each.unit.stated() ? " in " : "", each.unit.text()));
    if (!each.words_taken.empty()) read.back() += fmt::format(" ({})", fmt::join(each.words_taken, ", "));
  }
  for (const SheetColumn& each : cells.info) {
    if (!each.explained) kept.push_back(each.heading);
  }
  if (!read.empty()) parts.push_back(fmt::format("read {}", fmt::join(read, ", ")));
  if (!kept.empty()) parts.push_back(fmt::format("kept {} as info", listed_headings(kept)));
  if (!parts.empty())
    task.diagnostics.warn(cells.source, {.line = cells.header_line},
                          fmt::format("note: {}", fmt::join(parts, "; ")));
}

void warn_of_missing_quantity(const SheetTask& task, const SheetCells& cells) {
  const SheetColumn* per_piece = cells.find("per_piece");
  if (!is_one_table(task.schema) || per_piece == nullptr || !per_piece->guessed ||
      cells.find("quantity") != nullptr)
    return;
  task.diagnostics.warn(
      cells.source, cells.place(*per_piece),
      fmt::format("{} is for each piece, but no column is 'quantity', so each job has one piece",
                  in_quotes(per_piece->heading)));
}

/// Gives operations without ids their `sequence`, or else their place among the rows of their job. Returns
/// whether some route then rests on the order of the rows.
bool number_operations(SheetCells& cells, Diagnostics& diagnostics) {
  const SheetColumn* sequence = cells.find("sequence");
  SheetColumn ids{.position = sequence != nullptr ? sequence->position : 0, .column = &column::kOperation};
  const SheetColumn* jobs = cells.find("job");
  const SheetColumn* routings = cells.find("routing");
  std::unordered_map<std::string_view, std::size_t> in_job, in_routing;
  bool counted_on = false;
  for (std::size_t row = 0; row < cells.lines.size(); ++row) {
    const std::string_view job = jobs != nullptr ? jobs->cells[row] : "";
    const std::size_t step =
        job.empty() && routings != nullptr ? ++in_routing[routings->cells[row]] : ++in_job[job];
    const bool is_sequenced = sequence != nullptr && !sequence->cells[row].empty();
    ids.cells.add(is_sequenced ? std::string(sequence->cells[row]) : std::to_string(step));
    counted_on = counted_on || (!is_sequenced && step > 1);
  }
  cells.read.push_back(std::move(ids));
  if (counted_on) {
    diagnostics.warn(
        cells.source, {.line = cells.header_line},
        "note: no column is 'operation' or 'sequence', so a job's rows are its steps, in their order");
  }
  return counted_on;
}

Table table_of_cells(const SheetCells& cells, const TableSchema& schema) {
  std::vector<TableField> fields;
  std::size_t bytes = 0;
  for (const SheetColumn& each : cells.read) {
    fields.push_back({each.column, each.position});
    bytes += each.cells.bytes();
  }
  Table table(schema, cells.source, std::move(fields));
  std::set<std::string> keys;
  for (const SheetColumn& each : cells.info) {
    std::string key = each.heading;
    while (!keys.insert(key).second) key += fmt::format(" ({})", each.position);
    table.add_info_field({.heading = std::move(key), .position = each.position, .of_job = each.of_job});
    bytes += each.cells.bytes();
  }
  if (cells.lost_rows) table.note_lost_rows();
  table.reserve_text(bytes);
  for (std::size_t row = 0; row < cells.lines.size(); ++row) {
    table.begin_row(cells.lines[row]);
    for (const SheetColumn& each : cells.read) table.add_cell(each.cells[row]);
    for (const SheetColumn& each : cells.info) table.add_cell(each.cells[row]);
  }
  return table;
}

struct SheetResult {
  Table table;
  bool numbered_by_rows;
};

SheetResult read_once(Sheet& sheet, const TableSchema& schema, const SheetTask& task) {
  SheetCells cells = read_header(sheet, task);
  read_rows(sheet, task, cells);
  settle_placeholders(task, cells);
  review_steps(task, cells);
  review_info(task, cells);
  note_headings(task, cells);
  warn_of_missing_quantity(task, cells);
  settle_numbers(sheet.usual_mark(), task, cells);
  settle_lengths(settle_dates(task, cells), task, cells);
  const bool lacks_ids = schema.name == "operations" && cells.find("operation") == nullptr;
  const bool numbered_by_rows = lacks_ids && number_operations(cells, task.diagnostics);
  return {table_of_cells(cells, schema), numbered_by_rows};
}

/// Whether neither their `sequence` nor their numbers put these operations in one order.
bool rests_on_row_order(const std::vector<Row>& route) {
  const bool sequenced =
      std::ranges::any_of(route, [](const Row& row) { return !row[column::kSequence].empty(); });
  std::set<std::string_view> ids;  // An operation may have a row for each machine.
  std::vector<std::string_view> numbers;
  for (const Row& row : route) {
    const std::string_view id = row[column::kOperation];
    if (id.empty() || ids.insert(id).second) numbers.push_back(sequenced ? row[column::kSequence] : id);
  }
  const std::optional<StepOrder> order = order_of_steps(numbers);
  return numbers.size() > 1 && (!order || order->tie || order->guess != StepOrder::Guess::kNone);
}

/// The first row of such a job or routing.
std::optional<Row> route_resting_on_row_order(const SheetResult& read) {
  if (std::ranges::count(read.table.schema().columns, &column::kSequence) == 0) return std::nullopt;
  std::map<std::pair<std::string_view, std::string_view>, std::vector<Row>> routes;
  for (const Row row : read.table.rows()) routes[{row[column::kJob], row[column::kRouting]}].push_back(row);
  for (const auto& [owner, route] : routes) {
    if (route.size() > 1 && (read.numbered_by_rows || rests_on_row_order(route))) return route.front();
  }
  return std::nullopt;
}

}  // namespace

Table read_open_sheet(Sheet& sheet, const TableSchema& schema, int format, const SheetReading& reading,
                      const ReadOptions& options, Diagnostics& diagnostics) {
  const TableSchema offered = schema_as_of(schema, format);
  SheetResult read = read_once(sheet, schema, {offered, reading, options, diagnostics});
  const std::string_view unordered = sheet.traits().unordered_kind;
  const std::optional<Row> loose = unordered.empty() ? std::nullopt : route_resting_on_row_order(read);
  if (!loose) return std::move(read.table);

  const Column& owner = (*loose)[column::kJob].empty() ? column::kRouting : column::kJob;
  diagnostics.warn(sheet.source(), {},
                   fmt::format("the route of {} {} rests on the order of the rows, which a {} does not keep; "
                               "number its operations in a column 'sequence'",
                               owner.name, in_quotes((*loose)[owner]), unordered));
  try {
    Diagnostics said_before;
    if (!sheet.rewind_to_stored_order()) return std::move(read.table);
    return read_once(sheet, schema, {offered, reading, options, said_before}).table;
  } catch (const InputError&) {
    return std::move(read.table);  // The view names an index, or is too slow without.
  }
}

Table read_sheet(Book& book, const std::string& sheet, const TableSchema& schema, const SheetReading& reading,
                 const ReadOptions& options, Diagnostics& diagnostics) {
  SheetReading surveying = reading;
  surveying.survey_dates = [&](DateSurvey& survey) {
    survey.add(book, sheet);
    if (!survey.is_empty()) return;
    if (reading.survey_dates) {
      reading.survey_dates(survey);
    } else {
      survey.add(book);
    }
  };
  return read_open_sheet(*book.open(sheet, heading_count(schema, reading)), schema, kTableFormat, surveying,
                         options, diagnostics);
}

}  // namespace jobshop::io
