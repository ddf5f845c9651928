#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "io/load.hpp"
#include "io/sheets/sheet.hpp"
#include "io/store/routing_copies.hpp"
#include "io/store/sqlite.hpp"
#include "io/tables/table.hpp"

// Between a Table and a table of a database. A place's line is the rowid, or in a view the row's number.
namespace jobshop::io {

/// What gives the rows of a table their order and identity.
enum class RowKey : std::uint8_t { kRowid, kPrimaryKey, kNone };

/// A view has none.
RowKey row_key_of(Database& database, std::string_view table);

/// Whether the table has a column of that name, in any case or spacing.
bool has_column(Database& database, std::string_view table, std::string_view column);

/// The rows of a query whose first column is their line. `source` names them in messages.
Table read_query(Database& database, const std::string& sql, const TableSchema& schema,
                 const std::string& source, const ReadOptions& options, Diagnostics& diagnostics);

/// A table of a shop database of that format, with its text exactly as stored; empty if it is not there. What
/// has a name that only a later format uses is the user's own. The values are mixed into `hash` as they are
/// stored, whatever `options` make of them.
Table read_own_table(Database& database, const TableSchema& schema, int format, const ReadOptions& options,
                     std::uint64_t& hash, Diagnostics& diagnostics);

/// Its sheets are the tables and views. `options` give the encoding of text that is not UTF-8.
std::unique_ptr<Book> open_database_book(Database database, const ReadOptions& options);

/// With the 15 digits that a double keeps of any decimal, so that a view's `0.1 + 0.2` is `0.3`.
std::string real_text(double number);

/// The names, with commas between them.
std::string sql_names(std::span<const Column* const> columns);

/// That many `?`, with commas between them.
std::string sql_parameters(std::size_t count);

/// Throws InputError unless the table, once stored, can be read back by that schema.
void check_can_be_stored(const Database& database, const Table& table, const TableSchema& read_by);

/// Runs `insert` for each row. A cell is a number where its column has numbers and it reads back the same.
void insert_rows(Statement& insert, const Table& table);

/// Whether new rows are a later state of the stored ones, or may be about other things of the same names.
enum class Succession : std::uint8_t { kSameShop, kOtherShop };

/// Makes the table of that name hold these rows, by the fewest changes: a row that stays keeps its rowid and
/// the columns that a user has added. False if the rows then stand in another order. `routings` are those
/// from before the first table was changed.
[[nodiscard]] bool update_rows(Database& database, const Table& table, Succession succession,
                               const JobRoutings& routings);

/// Gives those rows their order, by new rowids. Rowids that a user has named as a column stay.
void reorder_rows(Database& database, const Table& table);

}  // namespace jobshop::io
