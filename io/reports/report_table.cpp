#include "io/reports/report_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "io/xlsx/workbook_writer.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

ColumnKind column_kind_of(ReportKind kind) {
  if (kind == ReportKind::kText || kind == ReportKind::kFlag) return ColumnKind::kText;
  return kind == ReportKind::kPoint ? ColumnKind::kPoint : ColumnKind::kNumber;
}

SheetCell report_sheet_cell(const ReportTable& table, const ReportColumn& column, std::size_t row) {
  const ReportCell cell = column.cell(row);
  if (const auto* const text = std::get_if<std::string>(&cell))
    return table_cell(*text, column_kind_of(column.kind));
  if (const auto* const flag = std::get_if<bool>(&cell)) return text_cell(*flag ? "yes" : "");
  const double ticks = std::get<double>(cell);
  const bool is_sum = column.kind == ReportKind::kHours;
  if (column.kind == ReportKind::kSetup || (!is_sum && !table.clock.dated()))
    return length_cell(table.clock, std::llround(ticks));
  return rounded_cell(in_hours(table.clock, ticks));
}

}  // namespace

void ReportTable::add(std::string column_key, std::string column_heading, ReportKind kind,
                      std::function<ReportCell(std::size_t)> cell, bool idle) {
  columns.push_back({std::move(column_key), std::move(column_heading), kind, std::move(cell), idle});
}

void ReportTable::insert_info(std::size_t position, std::string_view owner,
                              const std::function<const Info&(std::size_t)>& info_of) {
  std::set<std::string> keys;
  std::set<std::string> headings;
  for (const ReportColumn& other : columns) {
    keys.insert(folded_name(other.key));
    if (!other.idle) headings.insert(other.heading);
  }
  std::set<std::string_view> seen;
  for (std::size_t row = 0; row < rows; ++row) {
    for (const auto& entry : info_of(row)) {
      if (!seen.insert(entry.first).second) continue;
      ReportColumn added{entry.first, entry.first, ReportKind::kText,
                         [info_of, name = entry.first](std::size_t each) {
                           const Info& info = info_of(each);
                           const auto found = std::ranges::find(info, name, &Info::value_type::first);
                           return found == info.end() ? ReportCell() : ReportCell(found->second);
                         }};
      while (!keys.insert(folded_name(added.key)).second) added.key = fmt::format("{} {}", owner, added.key);
      while (!headings.insert(added.heading).second)
        added.heading = fmt::format("{} {}", owner, added.heading);
      columns.insert(columns.begin() + static_cast<std::ptrdiff_t>(position++), std::move(added));
    }
  }
}

const ReportColumn& ReportTable::column(std::string_view column_key) const {
  return *std::ranges::find(columns, column_key, &ReportColumn::key);
}

std::string ReportTable::value(const ReportColumn& column, std::size_t row) const {
  ReportCell cell = column.cell(row);
  if (const auto* const ticks = std::get_if<double>(&cell)) return show_number(in_hours(clock, *ticks));
  if (const auto* const flag = std::get_if<bool>(&cell)) return *flag ? "true" : "false";
  return std::get<std::string>(std::move(cell));
}

std::string ReportTable::shown(const ReportColumn& column, std::size_t row) const {
  ReportCell cell = column.cell(row);
  if (const auto* const flag = std::get_if<bool>(&cell)) return *flag ? "yes" : "";
  const auto* const ticks = std::get_if<double>(&cell);
  if (ticks == nullptr) return std::get<std::string>(std::move(cell));
  if (column.kind == ReportKind::kElapsed) return clock.describe_length(std::llround(*ticks));
  if (column.kind != ReportKind::kHours) return show_work(clock, std::llround(*ticks));
  const double hours = in_hours(clock, *ticks);
  return clock.dated() ? fmt::format("{:.2f}", hours) : show_number(hours);
}

ReportCell report_point(const Clock& clock, Time point) {
  return point >= kNever ? ReportCell() : ReportCell(clock.show_point(point));
}

std::string report_csv(const ReportTable& table, CsvStyle style) {
  std::vector<Column> columns;
  columns.reserve(table.columns.size());
  TableSchema schema;
  for (const ReportColumn& column : table.columns)
    schema.columns.push_back(&columns.emplace_back(Column{column.key, column_kind_of(column.kind)}));
  Table cells(schema);
  for (std::size_t row = 0; row < table.rows; ++row) {
    cells.begin_row(0);
    for (const ReportColumn& column : table.columns) cells.add_cell(table.value(column, row));
  }
  return csv_text(cells, style);
}

void add_report_sheet(WorkbookWriter& writer, const ReportTable& table) {
  std::vector<std::string> headings;
  for (const ReportColumn& column : table.columns) {
    if (!column.idle) headings.push_back(column.heading);
  }
  writer.begin_sheet(table.heading, headings);
  std::vector<SheetCell> cells;
  for (std::size_t row = 0; row < table.rows; ++row) {
    cells.clear();
    for (const ReportColumn& column : table.columns) {
      if (!column.idle) cells.push_back(report_sheet_cell(table, column, row));
    }
    if (table.starts_page && table.starts_page(row)) writer.break_page();
    writer.add_row(cells, table.alerts && table.alerts(row) ? RowStyle::kAlert : RowStyle::kPlain);
  }
}

}  // namespace jobshop::io
