#pragma once

#include <cstddef>
#include <forward_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/table.hpp"
#include "model/fields.hpp"

// Between a spec and its row of a table, by the field tables. The row also holds the maps that are nested in
// the spec and have no table of their own. Lists of maps are left to the caller.
namespace jobshop::io {

/// The column of a field, or null if it has none. Fields with equal columns get the same one.
const Column* column_for(const fields::Key& key, fields::Kind kind);

/// For each row of the section.
template <fields::HasFields Spec>
const std::vector<const Column*>& field_columns() {
  static const std::vector<const Column*> kColumns = [] {
    std::vector<const Column*> columns;
    fields::for_each_field<Spec>(
        [&]<class Field>(const Field& field) { columns.push_back(column_for(field.key, Field::kKind)); });
    return columns;
  }();
  return kColumns;
}

template <class Field>
concept IsCell =
    std::is_same_v<typename Field::Value, Text> || std::is_same_v<typename Field::Value, LengthSpec> ||
    std::is_same_v<typename Field::Value, std::vector<Text>>;

template <class Field>
concept IsNestedMap = fields::HasFields<fields::Element<Field>> && !fields::IsList<Field>;

/// Calls `cell(field, column)` for each field with a cell, and `nested(field)` for each map in the same row.
template <fields::HasFields Spec, class Cell, class Nested>
void for_each_cell(const Cell& cell, const Nested& nested) {
  auto next = field_columns<Spec>().begin();
  fields::for_each_field<Spec>([&]<class Field>([[maybe_unused]] const Field& field) {
    [[maybe_unused]] const Column* column = *next++;
    if constexpr (IsCell<Field>) {
      if (column != nullptr) cell(field, *column);
    } else if constexpr (IsNestedMap<Field>) {
      if (field.key.table.empty()) nested(field);
    }
  });
}

class CellReader {
 public:
  CellReader(const Row& row, Diagnostics& diagnostics) : row_(row), diagnostics_(diagnostics) {}

  /// Returns whether the row gives any of its values.
  template <fields::HasFields Spec>
  bool read(Spec& spec) const {
    bool given = false;
    if constexpr (requires { spec.place; }) spec.place = row_.place();
    for_each_cell<Spec>(
        [&]<class Field>(const Field& field, const Column& column) {
          given = this->read_cell(column, Field::kKind, spec.*field.spec) || given;
        },
        [&](const auto& field) { given = this->read(spec.*field.spec) || given; });
    return given;
  }

 private:
  template <class Spec>
  bool read(std::optional<Spec>& spec) const {
    if (!read(spec.emplace())) spec.reset();
    return spec.has_value();
  }

  template <class Spec>
  bool read(std::shared_ptr<const Spec>& spec) const {
    if (Spec found; read(found)) spec = std::make_shared<const Spec>(std::move(found));
    return spec != nullptr;
  }

  template <class Spec>
  bool read(Boxed<Spec>& box) const {
    bool given = false;
    for_each_cell<Spec>(
        [&](const auto& /*field*/, const Column& column) { given = given || !row_[column].empty(); },
        [](const auto& /*field*/) {});
    return given && read(box.edit());
  }

  bool read_cell(const Column& column, fields::Kind kind, Text& text) const;
  bool read_cell(const Column& column, fields::Kind kind, LengthSpec& length) const;
  bool read_cell(const Column& column, fields::Kind kind, std::vector<Text>& names) const;

  Row row_;
  Diagnostics& diagnostics_;
};

/// Gathers the cells of one row. What it is given must last until `add_row`.
class CellWriter {
 public:
  explicit CellWriter(Table& table) : table_(table), cells_(table.fields().size()) {}

  template <fields::HasFields Spec>
  CellWriter& write(const Spec& spec) {
    for_each_cell<Spec>(
        [&]<class Field>(const Field& field, const Column& column) {
          this->write_cell(column, Field::kKind, spec.*field.spec);
        },
        [&]<class Field>(const Field& field) {
          if constexpr (fields::HasFields<typename Field::Value>) {
            this->write(spec.*field.spec);
          } else if (const auto& nested = spec.*field.spec) {
            this->write(*nested);
          }
        });
    return *this;
  }

  /// Replaces what the cell has.
  CellWriter& set(const Column& column, std::string_view text);
  void add_row() { table_.add_row(cells_); }

 private:
  void write_cell(const Column& column, fields::Kind kind, const Text& text);
  void write_cell(const Column& column, fields::Kind kind, const LengthSpec& length);
  void write_cell(const Column& column, fields::Kind kind, const std::vector<Text>& names);

  Table& table_;
  std::vector<std::string_view> cells_;
  std::forward_list<std::string> lists_;
};

}  // namespace jobshop::io
