#include "io/store/migrations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "io/files/staging.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/full_tables.hpp"
#include "io/tables/list_spellings.hpp"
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
    if (schema.since > 1 && !database.has_table(schema.name)) version = std::min(version, schema.since - 1);
  }
  return version;
}

/// Those up to that version that it lacks. False if there were none.
bool add_missing_columns(Database& database, std::string_view table, const TableSchema& schema, int version) {
  bool added = false;
  for (const Column* column : schema.columns) {
    if (column->since == 1 || column->since > version || has_column(database, table, column->name)) continue;
    database.execute(
        fmt::format("ALTER TABLE {} ADD COLUMN {} {}", table, column->name, sql_type(column->kind)));
    added = true;
  }
  return added;
}

/// Adds the tables and columns of that version that the database lacks.
void complete_layout(Database& database, int version, const DatabaseFormat& format) {
  for (const TableSchema& schema : format.shop_tables) {
    if (schema.since > version) continue;
    if (!database.has_table(schema.name)) {
      database.execute(table_sql(schema_as_of(schema, version)));
    } else if (row_key_of(database, schema.name) != RowKey::kNone) {
      add_missing_columns(database, schema.name, schema, version);
    }
  }
  if (add_missing_columns(database, "plan_rows", *format.gantt, version))
    database.execute("DROP VIEW IF EXISTS gantt;" + gantt_view_sql(schema_as_of(*format.gantt, version)));
  for (const std::string_view measure : kMeasureNames) {
    if (!has_column(database, "plans", measure))
      database.execute(fmt::format("ALTER TABLE plans ADD COLUMN {} REAL", measure));
  }
}

/// Why the database cannot leave that version; empty if it can. Adopting a table or column of the user's
/// would give their values a meaning that they never had.
std::string name_clash(Database& database, int from, const DatabaseFormat& format) {
  const auto taken = [](int version, const std::string& what) {
    return fmt::format("format version {} needs the name of your {}; rename it", version, what);
  };
  const auto column_clash = [&](std::string_view table, const TableSchema& schema) {
    for (const Column* column : schema.columns) {
      if (column->since > from && has_column(database, table, column->name))
        return taken(column->since, fmt::format("column {}.{}", table, column->name));
    }
    return std::string();
  };
  for (const TableSchema& schema : format.shop_tables) {
    if (schema.since > from && database.has_table(schema.name))
      return taken(schema.since, fmt::format("table {}", schema.name));
    if (std::string clash = column_clash(schema.name, schema); !clash.empty()) return clash;
  }
  return column_clash("plan_rows", *format.gantt);
}

/// Whether an undeclared resource has a name such as `M1/M2`, which is a choice from format 2 on.
bool has_names_like_lists(Database& database) {
  if (!has_column(database, "operations", column::kResource.name)) return false;
  if (database.has_table("resources") && database.integer("SELECT count(*) FROM resources") > 0) return false;
  return std::ranges::any_of(
      database.texts("SELECT DISTINCT resource FROM operations"),
      [](const std::string& cell) { return spelled_list(cell).mark != ListMark::kNone; });
}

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

bool migrates_without_harm(Database& database, int from, const DatabaseFormat& format) {
  return name_clash(database, from, format).empty() && (from > 1 || !has_names_like_lists(database));
}

void migrate(Database& database, int from, const DatabaseFormat& format) {
  if (from == format.version) {
    complete_layout(database, from, format);
    return;
  }
  if (const std::string clash = name_clash(database, from, format); !clash.empty())
    fail_to_write(database.shown(), clash);
  for (int version = from + 1; version <= format.version; ++version) {
    complete_layout(database, version, format);
    for (const MigrationStep& step : format.steps) {
      if (step.format == version) database.execute(std::string(step.sql));
    }
  }
  database.execute(marks_sql(format.version) + fmt::format("UPDATE shop SET format = {}", format.version));
}

}  // namespace jobshop::io
