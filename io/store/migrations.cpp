#include "io/store/migrations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "io/files/staging.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/full_tables.hpp"
#include "model/objective.hpp"

namespace jobshop::io {
namespace {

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
)";

std::string gantt_view_sql(const TableSchema& gantt) {
  return fmt::format(
      "CREATE VIEW gantt AS\n  SELECT {}\n"
      "  FROM plan_rows WHERE plan = (SELECT max(plan) FROM plans) ORDER BY rowid;\n",
      sql_names(gantt.columns));
}

std::string marks_sql(int version) {
  return fmt::format("PRAGMA application_id = {};\nPRAGMA user_version = {};\n", kApplicationId, version);
}

/// ANY takes both `90` and `'1h30m'`, and leaves numbers as numbers for queries.
std::string_view sql_type(ColumnKind kind) {
  if (kind == ColumnKind::kText) return "TEXT";
  return kind == ColumnKind::kWhole ? "INTEGER" : "ANY";
}

/// What stands between the brackets of CREATE TABLE.
std::string sql_definitions(const TableSchema& schema) {
  std::string sql;
  for (const Column* column : schema.columns) {
    sql += fmt::format("{}\n  {} {}{}", sql.empty() ? "" : ",", column->name, sql_type(column->kind),
                       std::ranges::count(schema.required, column) > 0 ? " NOT NULL" : "");
  }
  // UNIQUE holds no two NULLs equal, so it is of use only where the whole key is required.
  if (!schema.key.empty() && schema.key == schema.required) {
    sql += fmt::format(",\n  UNIQUE ({})", sql_names(schema.key));
  }
  return sql;
}

std::string table_sql(const TableSchema& schema) {
  return fmt::format("CREATE TABLE {} ({}\n) STRICT;\n", schema.name, sql_definitions(schema));
}

/// A dump that was loaded into a new file has lost its version. The shop may state it, and the tables show
/// it.
int format_of_dump(Database& database, const DatabaseFormat& known) {
  if (has_column(database, "shop", column::kFormat.name)) {
    if (const auto stated = database.integer("SELECT max(format) FROM shop"); stated > 0) {
      return static_cast<int>(std::min<std::int64_t>(stated, std::numeric_limits<int>::max()));
    }
  }
  int version = known.version;
  for (const TableSchema& schema : known.shop_tables) {
    for (const Column* column : schema.columns) {
      const int since = std::max(schema.since, column->since);
      if (since > 1 && !has_column(database, schema.name, column->name))
        version = std::min(version, since - 1);
    }
  }
  return version;
}

/// One numbered step.
class Migration {
 public:
  Migration(Database& database, int version) : database_(database), version_(version) {}

  void run(const DatabaseFormat& format) {
    for (const TableSchema& schema : format.shop_tables) {
      if (schema.since == version_) add_table(schema);
      if (schema.since < version_) add_columns(schema.name, schema);
    }
    if (add_columns("plan_rows", *format.gantt)) {
      database_.execute("DROP VIEW IF EXISTS gantt;" + gantt_view_sql(schema_as_of(*format.gantt, version_)));
    }
    for (const std::string_view measure : kMeasureNames) {
      if (has_column(database_, "plans", measure)) continue;
      database_.execute(fmt::format("ALTER TABLE plans ADD COLUMN {} REAL", measure));
    }
    for (const MigrationStep& step : format.steps) {
      if (step.format == version_) database_.execute(std::string(step.sql));
    }
  }

 private:
  void add_table(const TableSchema& schema) {
    if (database_.has_table(schema.name)) refuse_taken(fmt::format("table {}", schema.name));
    database_.execute(table_sql(schema_as_of(schema, version_)));
  }

  /// False if there were none to add.
  bool add_columns(std::string_view table, const TableSchema& schema) {
    bool added = false;
    for (const Column* column : schema.columns) {
      if (column->since != version_) continue;
      if (has_column(database_, table, column->name)) {
        refuse_taken(fmt::format("column {}.{}", table, column->name));
      }
      database_.execute(
          fmt::format("ALTER TABLE {} ADD COLUMN {} {}", table, column->name, sql_type(column->kind)));
      added = true;
    }
    return added;
  }

  /// Adopting it would give the user's values a meaning that they never had.
  [[noreturn]] void refuse_taken(std::string_view what) const {
    fail_to_write(database_.shown(),
                  fmt::format("format version {} needs the name of your {}; rename it", version_, what));
  }

  Database& database_;
  int version_;
};

}  // namespace

const DatabaseFormat& current_format() {
  static const DatabaseFormat kCurrent{
      .version = kTableFormat, .shop_tables = shop_schemas(), .gantt = &gantt_schema(), .steps = {}};
  return kCurrent;
}

std::string creation_sql(const DatabaseFormat& format) {
  std::string sql = marks_sql(format.version);
  for (const TableSchema& schema : format.shop_tables) sql += table_sql(schema);
  std::string measures;
  for (const std::string_view name : kMeasureNames) measures += fmt::format(",\n  {} REAL", name);
  sql += fmt::format(kPlanTablesSql, fmt::arg("measures", measures),
                     fmt::arg("gantt_definitions", sql_definitions(*format.gantt)));
  return sql + gantt_view_sql(*format.gantt);
}

bool is_our_application_id(std::int64_t id) { return id == kApplicationId; }

std::optional<int> stored_format(Database& database, const DatabaseFormat& known) {
  const std::int64_t id = database.integer("PRAGMA application_id");
  const bool is_dump = id == 0 && database.has_table("shop_snapshots") && database.has_table("plan_rows");
  if (id != kApplicationId && !is_dump) return std::nullopt;
  auto version = static_cast<int>(database.integer("PRAGMA user_version"));
  if (version <= 0) version = format_of_dump(database, known);
  if (version > known.version) check_format_known(database.shown().string(), version);
  return version;
}

void migrate(Database& database, int from, const DatabaseFormat& format) {
  if (from == format.version) return;
  for (int version = from + 1; version <= format.version; ++version) Migration(database, version).run(format);
  database.execute(marks_sql(format.version) + fmt::format("UPDATE shop SET format = {}", format.version));
}

}  // namespace jobshop::io
