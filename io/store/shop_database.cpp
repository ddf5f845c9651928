#include "io/store/shop_database.hpp"

#include <fmt/format.h>
#include <sqlite3.h>
#include <unistd.h>

#include <array>
#include <fstream>

#include "io/files/staging.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/full_tables.hpp"

namespace jobshop::io {
namespace {

namespace fs = std::filesystem;

/// The letters `JSHP`, at a fixed place in the file.
constexpr std::int64_t kApplicationId = 0x4A534850;

constexpr std::string_view kPlanTablesSql = R"(CREATE TABLE plans (
  plan INTEGER PRIMARY KEY AUTOINCREMENT,
  parent INTEGER REFERENCES plans ON DELETE SET NULL,
  created TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
  command TEXT,
  status TEXT,
  now TEXT,
  events TEXT,
  snapshot INTEGER NOT NULL{measures}
) STRICT;
CREATE TABLE plan_rows (
  plan INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE,{gantt_definitions}
) STRICT;
CREATE INDEX plan_rows_by_plan ON plan_rows (plan);
CREATE TABLE shop_snapshots (
  snapshot INTEGER NOT NULL,
  name TEXT NOT NULL,
  csv TEXT NOT NULL,
  PRIMARY KEY (snapshot, name)
) STRICT;
CREATE VIEW gantt AS
  SELECT {gantt_names}
  FROM plan_rows WHERE plan = (SELECT max(plan) FROM plans) ORDER BY rowid;
)";

/// Looks at the bytes, since SQLite reads nothing of a file that awaits a rollback.
bool has_our_application_id(const fs::path& path) {
  constexpr std::streamoff kOffset = 68;
  std::array<char, 4> bytes{};
  std::ifstream(path, std::ios::binary).seekg(kOffset).read(bytes.data(), bytes.size());
  std::int64_t id = 0;
  for (const char byte : bytes) id = id * 256 + static_cast<unsigned char>(byte);
  return id == kApplicationId;
}

/// A database in WAL mode needs files beside it even to be read. Where it has none and none can be made,
/// nobody is writing to it.
bool rests_in_read_only_folder(const fs::path& path) {
  const fs::path file = link_target(path);
  return ::access(file.parent_path().c_str(), W_OK) != 0 && !fs::exists(file.string() + "-wal") &&
         !fs::exists(file.string() + "-journal");
}

std::uint64_t stored_revision(Database& database) {
  // With these options no value is a fault.
  const ReadOptions options{.encoding = "ISO-8859-1", .decimal_mark = DecimalMark::kPoint};
  Diagnostics ignored;
  std::uint64_t revision = 0;
  for (const TableSchema& schema : shop_schemas())
    read_own_table(database, schema, options, revision, ignored);
  return revision;
}

}  // namespace

std::string shop_database_sql() {
  std::string sql =
      fmt::format("PRAGMA application_id = {};\nPRAGMA user_version = {};\n", kApplicationId, kTableFormat);
  for (const TableSchema& schema : shop_schemas()) {
    sql += fmt::format("CREATE TABLE {} ({}\n) STRICT;\n", schema.name, sql_definitions(schema));
  }
  std::string measures;
  for (const std::string_view name : kMeasureNames) measures += fmt::format(",\n  {} REAL", name);
  return sql + fmt::format(kPlanTablesSql, fmt::arg("measures", measures),
                           fmt::arg("gantt_definitions", sql_definitions(gantt_schema())),
                           fmt::arg("gantt_names", sql_names(gantt_schema().columns)));
}

Database open_for_reading(const fs::path& path) {
  Database database(path, Database::Access::kRead, path);
  int result = database.try_begin_reading();
  if (result == SQLITE_READONLY_ROLLBACK && has_our_application_id(path)) {
    if (Database mender(path, Database::Access::kWrite, path); mender.try_begin_reading() != SQLITE_OK)
      mender.fail();
    database = Database(path, Database::Access::kRead, path);
    result = database.try_begin_reading();
  } else if ((result == SQLITE_CANTOPEN || result == SQLITE_READONLY_DIRECTORY) &&
             rests_in_read_only_folder(path)) {
    database = Database(path, Database::Access::kReadUnlocked, path);
    result = database.try_begin_reading();
  }
  if (result != SQLITE_OK) database.fail();
  return database;
}

bool is_shop_database(Database& database) {
  const std::int64_t id = database.integer("PRAGMA application_id");
  // A dump that was loaded into a new file has the tables, but not the marks.
  const bool ours = id == kApplicationId ||
                    (id == 0 && database.has_table("shop_snapshots") && database.has_table("plan_rows"));
  if (ours) check_format_known(database.shown().string(), database.integer("PRAGMA user_version"));
  return ours;
}

ShopSpec read_stored_shop(Database& database, const ReadOptions& options, Diagnostics& diagnostics) {
  database.limit_queries();
  std::uint64_t revision = 0;
  const auto read = [&](const TableSchema& schema) {
    return read_own_table(database, schema, options, revision, diagnostics);
  };
  ShopSpec spec = shop_from_tables(read_shop_tables(read, diagnostics), diagnostics);
  spec.revision = revision;
  return spec;
}

void write_stored_shop(Database& database, const ShopTables& tables) {
  for (const Table& table : tables.all) replace_rows(database, table);
}

void check_shop_unchanged(Database& database, std::uint64_t revision) {
  if (stored_revision(database) == revision) return;
  fail_to_write(database.shown(), "the shop in it has changed meanwhile, so nothing was stored");
}

}  // namespace jobshop::io
