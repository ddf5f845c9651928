#pragma once

#include <filesystem>
#include <string>

#include "io/load.hpp"
#include "io/store/sqlite.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/schema.hpp"

// Our own kind of database: the full tables, and the plans. Faults throw InputError.
namespace jobshop::io {

/// The statements that make an empty shop database.
std::string shop_database_sql();

/// Read-only, and inside a transaction so that all reads see one state. Only a shop database is ever
/// touched: to undo what a writer that crashed has left half done.
Database open_for_reading(const std::filesystem::path& path);

/// Throws for one of a newer format.
bool is_shop_database(Database& database);

ShopSpec read_stored_shop(Database& database, const ReadOptions& options, Diagnostics& diagnostics);

/// Changes only the rows and cells that differ.
void write_stored_shop(Database& database, const ShopTables& tables, Succession succession);

/// Throws if the shop, stored in that format, is no longer the one that had this `ShopSpec::revision`.
void check_shop_unchanged(Database& database, int format, std::uint64_t revision);

}  // namespace jobshop::io
