#include "io/tables/field_cells.hpp"

#include <algorithm>
#include <array>

#include "io/tables/cell_text.hpp"
#include "io/tables/resource_lists.hpp"
#include "io/tables/schema.hpp"

namespace jobshop::io {
namespace {

/// The columns of fields that code also names.
constexpr std::array kNamedColumns = {&column::kAfterJob, &column::kAfterOperation, &column::kCalendar,
                                      &column::kDue,      &column::kDuration,       &column::kEnd,
                                      &column::kJob,      &column::kOperation,      &column::kPerPiece,
                                      &column::kResource, &column::kRouting,        &column::kStart,
                                      &column::kWeight,   &column::kMaterial,       &column::kOwnSetup,
                                      &column::kStatus,   &column::kAssumed};

Column column_of_field(const fields::Key& key, fields::Kind kind) {
  Column column{.name = key.column, .since = key.since};
  if (fields::is_point(kind)) column.kind = ColumnKind::kPoint;
  if (fields::is_length(kind)) column.kind = ColumnKind::kLength;
  if (kind == fields::kAmount) column.kind = ColumnKind::kNumber;
  if (kind == fields::kCount) column.kind = ColumnKind::kWhole;
  return column;
}

std::vector<Text> read_day_list(const Row& row, const Column& column) {
  std::vector<Text> days;
  for (std::string_view rest = row[column]; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find(','));
    days.push_back({std::string(without_outer_blanks(part)), row.place(column)});
    rest.remove_prefix(std::min(rest.size(), part.size() + 1));
  }
  return days;
}

std::string day_list_text(const std::vector<Text>& days) {
  std::string text;
  for (const Text& part : days) text.append(text.empty() ? "" : ", ").append(part.value);
  return text;
}

}  // namespace

const Column* column_for(const fields::Key& key, fields::Kind kind) {
  static const std::vector<Column> kOfFields = [] {
    std::vector<Column> columns;
    fields::for_each_field_within<ShopSpec>([&]<class Field>(const Field& field) {
      columns.push_back(column_of_field(field.key, Field::kKind));
    });
    return columns;
  }();
  if (key.column.empty()) return nullptr;
  const Column wanted = column_of_field(key, kind);
  for (const Column* named : kNamedColumns) {
    if (*named == wanted) return named;
  }
  return &*std::ranges::find(kOfFields, wanted);
}

bool CellReader::read_cell(const Column& column, fields::Kind kind, Text& text) const {
  row_.read(column, text);
  // SQL has 1 and 0 for true and false.
  if (kind == fields::kFlag && (text.value == "1" || text.value == "0"))
    text.value = text.value == "1" ? "true" : "false";
  return text.given();
}

bool CellReader::read_cell(const Column& column, fields::Kind kind, LengthSpec& length) const {
  return read_cell(column, kind, length.length);
}

bool CellReader::read_cell(const Column& column, fields::Kind kind, std::vector<Text>& names) const {
  if (row_[column].empty()) return false;
  if (kind == fields::kChoice) {
    names = read_choice(row_, column, diagnostics_);
  } else {
    names = kind == fields::kDays ? read_day_list(row_, column) : read_plus_list(row_, column, diagnostics_);
  }
  return !names.empty();
}

CellWriter& CellWriter::set(const Column& column, std::string_view text) {
  cells_.at(table_.field_of(column)) = text;
  return *this;
}

void CellWriter::write_cell(const Column& column, fields::Kind /*kind*/, const Text& text) {
  // Of all values, only this mark is left out for a format that has no place for it.
  if (text.given() && (&column != &column::kAssumed || table_.has(column))) set(column, text.value);
}

void CellWriter::write_cell(const Column& column, fields::Kind kind, const LengthSpec& length) {
  write_cell(column, kind, length.length);
}

void CellWriter::write_cell(const Column& column, fields::Kind kind, const std::vector<Text>& names) {
  if (names.empty()) return;
  set(column, lists_.emplace_front(kind == fields::kDays     ? day_list_text(names)
                                   : kind == fields::kChoice ? needs_text(std::array{NeedSpec{names}})
                                                             : plus_list_text(names)));
}

}  // namespace jobshop::io
