#pragma once

#include <span>
#include <string>

#include "io/load.hpp"
#include "io/store/sqlite.hpp"
#include "io/tables/table.hpp"

// Between a Table and a table of a database. A place's line is the rowid, or in a view the row's number.
namespace jobshop::io {

/// The rows of a query whose first column is their line. `source` names them in messages.
Table read_query(Statement& query, const TableSchema& schema, const std::string& source,
                 const ReadOptions& options, Diagnostics& diagnostics);

/// A table of a shop database, with its text exactly as stored; empty if it is not there. The values are
/// mixed into `hash` as they are stored, whatever `options` make of them.
Table read_own_table(Database& database, const TableSchema& schema, const ReadOptions& options,
                     std::uint64_t& hash, Diagnostics& diagnostics);

/// Anybody's table or view, whose text may be padded with blanks.
Table read_foreign_table(Database& database, const TableSchema& schema, const ReadOptions& options,
                         Diagnostics& diagnostics);

/// With the 15 digits that a double keeps of any decimal, so that a view's `0.1 + 0.2` is `0.3`.
std::string real_text(double number);

/// The names, with commas between them.
std::string sql_names(std::span<const Column* const> columns);
/// What stands between the brackets of CREATE TABLE.
std::string sql_definitions(const TableSchema& schema);

/// That many `?`, with commas between them.
std::string sql_parameters(std::size_t count);

/// Runs `insert` for each row. A cell is a number where its column has numbers and it reads back the same.
void insert_rows(Statement& insert, const Table& table);

/// Replaces the rows of the table of that name. Columns that a user has added keep their values.
void replace_rows(Database& database, const Table& table);

}  // namespace jobshop::io
