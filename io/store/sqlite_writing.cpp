#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "io/store/sqlite_tables.hpp"
#include "io/tables/header.hpp"

namespace jobshop::io {
namespace {

/// ANY takes both `90` and `'1h30m'`, and leaves numbers as numbers for queries.
std::string_view sql_type(ColumnKind kind) {
  if (kind == ColumnKind::kText) return "TEXT";
  return kind == ColumnKind::kWhole ? "INTEGER" : "ANY";
}

template <class Number>
bool read_all_as(std::string_view text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

void bind_cell(Statement& insert, std::string_view cell, ColumnKind kind) {
  std::int64_t whole = 0;
  double real = 0;
  const bool numeric = kind != ColumnKind::kText && !cell.empty();
  if (numeric && read_all_as(cell, whole) && std::to_string(whole) == cell) {
    insert.bind_integer(whole);
  } else if (numeric && read_all_as(cell, real) && real_text(real) == cell) {
    insert.bind_real(real);
  } else {
    insert.bind_text(cell);
  }
}

/// The quoted names of the columns that a user has added to a table, with commas between them.
std::string added_columns(Database& database, const TableSchema& schema) {
  Statement columns(database, "SELECT name FROM pragma_table_info(?)");
  columns.bind_text(schema.name);
  std::string names;
  while (columns.step()) {
    const std::string_view name = columns.text(0);
    if (known_fields({&name, 1}, schema).empty())
      names.append(names.empty() ? "" : ", ").append(sql_name(name));
  }
  return names;
}

void restore_added_columns(Database& database, const TableSchema& schema, const std::string& added) {
  const std::string key = sql_names(schema.key.empty() ? schema.columns : schema.key);
  std::string same_row = "1";
  for (const Column* column : schema.key.empty() ? schema.columns : schema.key) {
    // The one row of a table needs no key.
    if (schema.max_rows > 1) same_row += fmt::format(" AND old.{0} IS {1}.{0}", column->name, schema.name);
  }
  database.execute(
      fmt::format("CREATE INDEX temp.old_key ON old ({0});"
                  "UPDATE {1} SET ({2}) = (SELECT {2} FROM temp.old WHERE {3}) WHERE EXISTS (SELECT 1 FROM "
                  "temp.old WHERE {3});"
                  "DROP TABLE temp.old",
                  key, schema.name, added, same_row));
}

}  // namespace

std::string sql_names(std::span<const Column* const> columns) {
  std::string names;
  for (const Column* column : columns) names.append(names.empty() ? "" : ", ").append(column->name);
  return names;
}

std::string sql_definitions(const TableSchema& schema) {
  std::string sql;
  for (const Column* column : schema.columns) {
    sql += fmt::format("{}\n  {} {}{}", sql.empty() ? "" : ",", column->name, sql_type(column->kind),
                       std::ranges::count(schema.required, column) > 0 ? " NOT NULL" : "");
  }
  // UNIQUE holds no two NULLs equal, so it is of use only where the whole key is required.
  if (!schema.key.empty() && schema.key == schema.required)
    sql += fmt::format(",\n  UNIQUE ({})", sql_names(schema.key));
  return sql;
}

std::string sql_parameters(std::size_t count) {
  std::string marks = "?";
  for (std::size_t i = 1; i < count; ++i) marks += ", ?";
  return marks;
}

void insert_rows(Statement& insert, const Table& table) {
  for (std::size_t row = 0; row < table.size(); ++row) {
    for (std::size_t field = 0; field < table.fields().size(); ++field) {
      bind_cell(insert, table.cell(row, field), table.fields()[field].column->kind);
    }
    insert.run();
  }
}

void replace_rows(Database& database, const Table& table) {
  const TableSchema& schema = table.schema();
  const std::string added = added_columns(database, schema);
  if (!added.empty()) database.execute(fmt::format("CREATE TEMP TABLE old AS SELECT * FROM {}", schema.name));
  database.execute(fmt::format("DELETE FROM {}", schema.name));
  Statement insert(database, fmt::format("INSERT INTO {} ({}) VALUES ({})", schema.name,
                                         sql_names(schema.columns), sql_parameters(schema.columns.size())));
  insert_rows(insert, table);
  if (!added.empty()) restore_added_columns(database, schema, added);
}

}  // namespace jobshop::io
