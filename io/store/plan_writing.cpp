#include <fmt/format.h>

#include <memory>
#include <utility>
#include <vector>

#include "io/files/input.hpp"
#include "io/gantt/gantt_csv.hpp"
#include "io/store/plan_store.hpp"
#include "io/store/shop_database.hpp"
#include "io/store/snapshots.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/store/staged_database.hpp"
#include "io/tables/full_tables.hpp"
#include "model/measures.hpp"
#include "model/shown_score.hpp"

namespace jobshop::io {
namespace {

void check_not_superseded(Database& database, const StoredPlanId& parent) {
  const std::int64_t latest = database.integer("SELECT max(plan) FROM plans");
  if (latest == parent.latest) return;
  fail_to_write(database.shown(), fmt::format("plan {} was stored while plan {} was being repaired, so this "
                                              "repair was not stored",
                                              latest, parent.number));
}

int insert_plan(Database& database, const PlanReport& report, const PlanOrigin& origin,
                std::optional<int> parent, std::int64_t snapshot, int format) {
  const Shop& shop = report.shop;
  std::string columns = "parent, command, status, now, events, snapshot";
  std::vector<Measure> stored;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    if (format == 1 && !Features(static_cast<Measure>(i)).within(kBaseFeatures)) continue;
    stored.push_back(static_cast<Measure>(i));
    columns.append(", ").append(kMeasureNames[i]);
  }
  Statement insert(database, fmt::format("INSERT INTO plans ({}) VALUES (nullif(?, 0), ?, ?, ?, ?, ?, {})",
                                         columns, sql_parameters(stored.size())));
  const std::string now = shop.under_way ? shop.clock.show_point(shop.now) : "";
  insert.bind_integer(parent.value_or(0))
      .bind_text(origin.command)
      .bind_text(status_word(report.outcome != nullptr ? report.outcome->status : Status::kFeasible))
      .bind_text(now)
      .bind_text(origin.events)
      .bind_integer(snapshot);
  const Measures measures = measure(shop, report.plan);
  for (const Measure each : stored)
    insert.bind_real(in_units(shop, each, measures.values[static_cast<std::size_t>(each)]));
  insert.run();
  return static_cast<int>(database.integer("SELECT last_insert_rowid()"));
}

void insert_plan_rows(Database& database, int plan, const Table& rows) {
  check_can_be_stored(database, rows, plan_schema());
  std::vector<const Column*> columns;
  for (const TableField& field : rows.fields()) columns.push_back(field.column);
  Statement insert(database, fmt::format("INSERT INTO plan_rows (plan, {}) VALUES ({}, {})",
                                         sql_names(columns), plan, sql_parameters(columns.size())));
  insert_rows(insert, rows);
}

}  // namespace

bool names_database(const std::filesystem::path& path) {
  const std::string ending = lower_case_ending(path);
  return ending == ".db" || ending == ".sqlite" || ending == ".sqlite3";
}

void check_plan_store(const std::filesystem::path& path) {
  check_writable(path);
  // Only a write makes SQLite create its journal. The trial is never committed.
  StagedDatabase(path).database().execute(fmt::format("PRAGMA user_version = {}", kTableFormat));
}

int stage_plan(Outputs& outputs, const std::filesystem::path& path, const PlanReport& report,
               const PlanOrigin& origin) {
  ShopTables tables = shop_to_tables(*report.shop.spec);
  const Table rows = gantt_table(report.shop, report.plan);
  const bool is_home = same_file(path, origin.shop_path);
  const bool is_repair = origin.shop_before != nullptr;
  const bool has_parent = origin.parent && same_file(path, origin.parent->database);
  const std::uint64_t revision = (is_repair ? *origin.shop_before : report.shop).spec->revision;

  outputs.claim_database(path);
  auto staged = std::make_unique<StagedDatabase>(path, is_home ? std::optional(revision) : std::nullopt);
  Database& database = staged->database();
  if (is_repair && has_parent) check_not_superseded(database, *origin.parent);
  staged->fit_to_format(tables, *report.shop.spec);
  if (is_repair || !is_home) {
    write_stored_shop(database, tables, is_home ? Succession::kSameShop : Succession::kOtherShop);
  }
  const int number =
      insert_plan(database, report, origin, has_parent ? std::optional(origin.parent->number) : std::nullopt,
                  store_snapshot(database, tables), tables.format);
  insert_plan_rows(database, number, rows);
  outputs.add_transaction(std::move(staged));
  return number;
}

}  // namespace jobshop::io
