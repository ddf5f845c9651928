#include <algorithm>

#include "io/files/decoding.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/csv_records.hpp"
#include "io/tables/local_numbers.hpp"
#include "model/decimal.hpp"

namespace jobshop::io {
namespace {

constexpr std::string_view kRecordEnd = "\r\n";

bool starts_like_formula(std::string_view cell, ColumnKind kind) {
  const char first = cell.front();
  if (first == '-') return kind == ColumnKind::kText || !parse_decimal(cell);
  return first == '=' || first == '+' || first == '@' || first == kTextGuard;
}

/// Every usual separator counts, since a spreadsheet may split at another than ours.
constexpr bool needs_quotes(char byte) {
  return byte == ',' || byte == ';' || byte == '\t' || byte == '"' || byte == '\n' || byte == '\r';
}

void append_cell(std::string& csv, std::string_view cell, ColumnKind kind, CsvStyle style) {
  if (cell.empty()) return;
  const bool has_outer_blanks = without_outer_blanks(cell).size() != cell.size();
  const bool quoted = has_outer_blanks || std::ranges::any_of(cell, needs_quotes);
  if (quoted) csv += '"';
  if (has_outer_blanks || starts_like_formula(cell, kind)) csv += kTextGuard;
  if (quoted) {
    for (const char byte : cell) csv.append(byte == '"' ? 2 : 1, byte);
    csv += '"';
    return;
  }
  csv += cell;
  const std::size_t point = style == CsvStyle::kSemicolon ? cell.find('.') : std::string_view::npos;
  if (point != std::string_view::npos && read_local_number(cell, kind)) {
    csv[csv.size() - cell.size() + point] = ',';
  }
}

}  // namespace

std::string csv_text(const Table& table, CsvStyle style) {
  const char separator = style == CsvStyle::kSemicolon ? ';' : ',';
  const std::vector<TableField>& fields = table.fields();
  std::string csv;
  csv.reserve(table.text_bytes() + table.size() * (fields.size() + kRecordEnd.size()));
  for (const TableField& field : fields) {
    if (!csv.empty()) csv += separator;
    append_cell(csv, field.column->name, ColumnKind::kText, style);
  }
  csv += kRecordEnd;
  for (std::size_t row = 0; row < table.size(); ++row) {
    for (std::size_t field = 0; field < fields.size(); ++field) {
      if (field > 0) csv += separator;
      append_cell(csv, table.cell(row, field), fields[field].column->kind, style);
    }
    csv += kRecordEnd;
  }
  return csv;
}

std::string with_bom_if_needed(std::string csv) {
  if (!std::ranges::all_of(csv, is_ascii)) csv.insert(0, kByteOrderMark);
  return csv;
}

}  // namespace jobshop::io
