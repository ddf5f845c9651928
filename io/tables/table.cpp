#include "io/tables/table.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <utility>

namespace jobshop::io {

std::string_view Row::operator[](const Column& column) const {
  const std::size_t field = table_->field_of(column);
  return field < table_->fields_.size() ? table_->cell(index_, field) : std::string_view();
}

std::string_view Row::operator[](const InfoField& info) const { return table_->cell(index_, info.field); }

const std::vector<InfoField>& Row::info_fields() const { return table_->info_fields_; }

Text Row::text(const Column& column) const {
  Text text;
  read(column, text);
  return text;
}

void Row::read(const Column& column, Text& text) const {
  text.place = place();
  text.value.clear();
  const std::size_t field = table_->field_of(column);
  if (field == table_->fields_.size()) return;
  text.place.column = table_->fields_[field].position;
  if (const std::string_view cell = table_->cell(index_, field); !cell.empty()) text.value.append(cell);
}

Place Row::place() const { return {.line = table_->lines_[index_], .source = table_->source_number_}; }

Place Row::place(const Column& column) const {
  Place result = place();
  const std::size_t field = table_->field_of(column);
  if (field < table_->fields_.size()) result.column = table_->fields_[field].position;
  return result;
}

void Row::error(Diagnostics& diagnostics, const Column& column, std::string_view cause) const {
  diagnostics.error(table_->source_, place(column), cause);
}

void Row::warn(Diagnostics& diagnostics, const Column& column, std::string_view cause) const {
  diagnostics.warn(table_->source_, place(column), cause);
}

Table::Table(const TableSchema& schema) : schema_(&schema), source_(schema.name) {
  for (const Column* column : schema.columns) {
    fields_.push_back({.column = column, .position = static_cast<std::uint32_t>(fields_.size() + 1)});
  }
}

Table::Table(const TableSchema& schema, std::string source, std::vector<TableField> fields)
    : schema_(&schema), source_(std::move(source)), fields_(std::move(fields)) {}

void Table::add_info_field(InfoField info) {
  info.field = fields_.size() + info_fields_.size();
  info_fields_.push_back(std::move(info));
}

void Table::add_row(std::span<const std::string_view> cells) {
  if (cells.size() != fields_.size()) throw std::logic_error("a row does not fit the table " + source_);
  begin_row(static_cast<std::uint32_t>(size() + 1));
  for (const std::string_view cell : cells) add_cell(cell);
  if (text_.size() > std::numeric_limits<std::uint32_t>::max()) {
    throw InputError("the table " + source_ + " is too large to write");
  }
}

Table Table::rows_where(const std::function<bool(const Row&)>& keeps) const {
  Table kept(*schema_, source_, fields_);
  kept.source_number_ = source_number_;
  kept.has_lost_rows_ = has_lost_rows_;
  kept.info_fields_ = info_fields_;
  for (std::size_t row = 0; row < size(); ++row) {
    if (!keeps(Row(*this, row))) continue;
    kept.begin_row(lines_[row]);
    for (std::size_t field = 0; field < fields_.size() + info_fields_.size(); ++field)
      kept.add_cell(cell(row, field));
  }
  return kept;
}

std::size_t Table::field_of(const Column& column) const {
  std::size_t field = 0;
  while (field < fields_.size() && fields_[field].column != &column) ++field;
  return field;
}

const Column* column_called(const TableSchema& schema, std::string_view name) {
  const auto found = std::ranges::find(schema.columns, name, &Column::name);
  return found == schema.columns.end() ? nullptr : *found;
}

TableSchema schema_as_of(const TableSchema& schema, int format) {
  TableSchema old = schema;
  old.columns.clear();
  for (const Column* column : schema.columns)
    (column->since > format ? old.later : old.columns).push_back(column);
  return old;
}

std::vector<std::string_view> column_names(std::span<const Column* const> columns) {
  std::vector<std::string_view> names;
  names.reserve(columns.size());
  for (const Column* column : columns) names.push_back(column->name);
  return names;
}

}  // namespace jobshop::io
