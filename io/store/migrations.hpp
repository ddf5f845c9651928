#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/store/sqlite.hpp"
#include "io/tables/table.hpp"

// The formats of a shop database, and the way from each to the next. An old database is read as it is, and
// migrated in the transaction of its first write, unless that would change the meaning of what it holds.
namespace jobshop::io {

/// What a format needs besides new tables and columns, such as moving values. It runs once those are there.
struct MigrationStep {
  int format = 0;
  std::string_view sql;
};

struct DatabaseFormat {
  int version = 0;
  std::span<const TableSchema> shop_tables;  ///< Their `since` says which step adds each table and column.
  const TableSchema* gantt = nullptr;
  std::vector<MigrationStep> steps;
};

/// The one that this program writes.
const DatabaseFormat& current_format();

/// The statements that make an empty database.
std::string creation_sql(const DatabaseFormat& format);

/// Whether this is the `PRAGMA application_id` of a shop database.
bool is_our_application_id(std::int64_t id);

/// None for somebody else's database. Throws InputError for one that is newer than `known`.
std::optional<int> stored_format(Database& database, const DatabaseFormat& known = current_format());

/// Whether all that it holds, the user's own tables and columns too, would mean the same afterwards.
bool migrates_without_harm(Database& database, int from, const DatabaseFormat& format);

/// Takes a shop database from one version to that of `format`, inside the caller's transaction. One that has
/// that version gets the tables and columns that it lacks. Throws
/// InputError if a step fails, or if a table or column of the user's has a name that the new format needs.
void migrate(Database& database, int from, const DatabaseFormat& format);

}  // namespace jobshop::io
