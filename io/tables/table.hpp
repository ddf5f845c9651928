#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <ranges>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/diagnostics.hpp"

// Rows of text. Shops and plans pass through this form on their way to and from both CSV and SQLite.
namespace jobshop::io {

/// What a column holds, which decides its SQL type and whether decimal marks and dates matter in it.
enum class ColumnKind : std::uint8_t { kText, kWhole, kNumber, kLength, kPoint };

/// Columns are constants, told apart by their address.
struct Column {
  std::string_view name;
  ColumnKind kind = ColumnKind::kText;
  int since = 1;  ///< The format version that brought it.

  friend bool operator==(const Column&, const Column&) = default;
};

struct TableSchema {
  std::string_view name;
  std::vector<const Column*> columns;
  std::vector<const Column*> required;
  std::vector<const Column*> key;  ///< No two rows agree in all of these.
  std::size_t max_rows = 0;
  std::vector<const Column*> derived;  ///< Left unread without a warning.
  int since = 1;                       ///< The format version that brought it.
  std::vector<const Column*> later{};  ///< Columns that only a newer format has.
};

/// The schema without the columns that came after that format.
TableSchema schema_as_of(const TableSchema& schema, int format);

/// Null if it has none of that name.
const Column* column_called(const TableSchema& schema, std::string_view name);

/// A column that a table really has.
struct TableField {
  const Column* column = nullptr;
  std::uint32_t position = 0;  ///< In its file, from 1.
};

/// A column of the user's own, whose cells become `info`.
struct InfoField {
  std::string heading;
  std::size_t field = 0;  ///< For `Table::cell`.
  std::uint32_t position = 0;
  bool of_job = false;  ///< The table holds jobs, and this is alike or empty in all rows of each.
};

class Table;

class Row {
 public:
  Row(const Table& table, std::size_t index) : table_(&table), index_(index) {}

  /// Empty where the table lacks the column.
  [[nodiscard]] std::string_view operator[](const Column& column) const;
  [[nodiscard]] Text text(const Column& column) const;
  /// The same in place, which spares a move for each of millions of cells.
  void read(const Column& column, Text& text) const;
  [[nodiscard]] std::string_view operator[](const InfoField& info) const;
  [[nodiscard]] const std::vector<InfoField>& info_fields() const;
  [[nodiscard]] Place place() const;
  [[nodiscard]] Place place(const Column& column) const;
  void error(Diagnostics& diagnostics, const Column& column, std::string_view cause) const;
  void warn(Diagnostics& diagnostics, const Column& column, std::string_view cause) const;

 private:
  const Table* table_;
  std::size_t index_;
};

/// All cells share one buffer, since a table may have millions.
class Table {
 public:
  /// With all of the schema's columns.
  explicit Table(const TableSchema& schema);
  Table(const TableSchema& schema, std::string source, std::vector<TableField> fields);

  [[nodiscard]] const TableSchema& schema() const { return *schema_; }
  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] const std::vector<TableField>& fields() const { return fields_; }
  [[nodiscard]] const std::vector<InfoField>& info_fields() const { return info_fields_; }
  /// The number of fields if there is none.
  [[nodiscard]] std::size_t field_of(const Column& column) const;
  [[nodiscard]] bool has(const Column& column) const { return field_of(column) < fields_.size(); }
  [[nodiscard]] std::size_t size() const { return lines_.size(); }
  [[nodiscard]] bool empty() const { return lines_.empty(); }
  [[nodiscard]] std::size_t text_bytes() const { return text_.size(); }
  [[nodiscard]] auto rows() const {
    return std::views::iota(std::size_t{0}, size()) |
           std::views::transform([this](std::size_t index) { return Row(*this, index); });
  }
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t field) const {
    const std::size_t index = row * (fields_.size() + info_fields_.size()) + field;
    return {text_.data() + edges_[index], edges_[index + 1] - edges_[index]};
  }

  /// A copy with only these rows, which keep their places.
  [[nodiscard]] Table rows_where(const std::function<bool(const Row&)>& keeps) const;

  /// The `Place::source` of its cells.
  void number_source(std::uint8_t number) { source_number_ = number; }
  void reserve_text(std::size_t bytes) { text_.reserve(bytes); }
  /// Before the first row. It numbers the field.
  void add_info_field(InfoField info);
  /// Whether a faulty row of its file is missing, so that names in other tables may seem unknown.
  [[nodiscard]] bool has_lost_rows() const { return has_lost_rows_; }
  void note_lost_rows() { has_lost_rows_ = true; }
  /// A cell for each field must follow, and then one for each info field.
  void begin_row(std::uint32_t line) { lines_.push_back(line); }
  void add_cell(std::string_view text) {
    text_.append(text);
    edges_.push_back(static_cast<std::uint32_t>(text_.size()));
  }
  void add_row(std::span<const std::string_view> cells);
  void add_row(std::initializer_list<std::string_view> cells) {
    add_row(std::span(cells.begin(), cells.size()));
  }

 private:
  friend class Row;

  const TableSchema* schema_;
  std::string source_;
  std::uint8_t source_number_ = 0;
  bool has_lost_rows_ = false;
  std::vector<TableField> fields_;
  std::vector<InfoField> info_fields_;
  std::string text_;
  std::vector<std::uint32_t> edges_{0};
  std::vector<std::uint32_t> lines_;
};

std::vector<std::string_view> column_names(std::span<const Column* const> columns);

}  // namespace jobshop::io
