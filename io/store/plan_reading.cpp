#include <fmt/format.h>

#include <utility>

#include "io/gantt/plan_rows.hpp"
#include "io/store/migrations.hpp"
#include "io/store/plan_store.hpp"
#include "io/store/shop_database.hpp"
#include "io/store/snapshots.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/full_tables.hpp"
#include "model/shop_builder.hpp"

namespace jobshop::io {
namespace {

StoredPlanId find_stored_plan(Database& database, std::optional<int> number) {
  const std::string name = database.shown().string();
  const auto latest =
      is_shop_database(database) ? static_cast<int>(database.integer("SELECT max(plan) FROM plans")) : 0;
  if (latest == 0) {
    throw InputError(name,
                     "the database holds no plan; store one with 'jobshop solve SHOP -o FILE.db', "
                     "or name one with --plan");
  }
  if (number && database.integer(fmt::format("SELECT 1 FROM plans WHERE plan = {}", *number)) == 0) {
    throw InputError(
        name, fmt::format("there is no plan {}; the latest is {}, and 'jobshop plans' lists them", *number,
                          latest));
  }
  return {.database = database.shown(), .number = number.value_or(latest), .latest = latest};
}

Table read_stored_rows(Database& database, const StoredPlanId& id, const TableSchema& schema,
                       const ReadOptions& options, Diagnostics& diagnostics) {
  const TableSchema stored = schema_as_of(schema, stored_format(database).value_or(kTableFormat));
  const std::string sql = fmt::format("SELECT rowid, {} FROM plan_rows WHERE plan = {} ORDER BY rowid",
                                      sql_names(stored.columns), id.number);
  return read_query(database, sql, schema, id.database.string() + "/plan_rows", options, diagnostics);
}

/// The shop that the database holds now, if that is the snapshot's. It may be in any state of repair.
std::optional<ShopSpec> shop_if_unchanged(Database& database, std::int64_t snapshot) {
  try {
    Diagnostics diagnostics;
    ShopSpec spec = read_stored_shop(database, {}, diagnostics);
    if (diagnostics.has_errors()) return {};
    if (matches_snapshot(database, snapshot, spec)) return spec;
    // The snapshot has `feeds` and statuses as the shop was built from them.
    const Shop built = build_shop(std::move(spec), diagnostics);
    return matches_snapshot(database, snapshot, *built.spec) ? std::optional(*built.spec) : std::nullopt;
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

StoredRows load_stored_rows(const std::filesystem::path& path, std::optional<int> number,
                            const TableSchema& schema, const ReadOptions& options, Diagnostics& diagnostics) {
  Database database = open_for_reading(path);
  const StoredPlanId id = find_stored_plan(database, number);
  return {id, read_stored_rows(database, id, schema, options, diagnostics)};
}

StoredPlan load_stored_plan(const std::filesystem::path& path, std::optional<int> number,
                            Diagnostics& diagnostics) {
  Database database = open_for_reading(path);
  StoredPlan stored{.id = find_stored_plan(database, number)};
  const std::int64_t snapshot =
      database.integer(fmt::format("SELECT snapshot FROM plans WHERE plan = {}", stored.id.number));
  std::optional<ShopSpec> spec = shop_if_unchanged(database, snapshot);
  stored.shop_has_changed = !spec;
  if (!spec) spec = shop_from_tables(read_snapshot(database, snapshot, diagnostics), diagnostics);
  stored.shop = build_shop(std::move(*spec), diagnostics);

  LoadedPlan loaded = plan_from_rows(read_stored_rows(database, stored.id, plan_schema(), {}, diagnostics),
                                     stored.shop, diagnostics);
  for (const std::string& fault : loaded.faults) {
    diagnostics.error(fmt::format("{}: plan {}", path.string(), stored.id.number), {}, fault);
  }
  diagnostics.throw_if_errors();
  stored.plan = std::move(loaded.plan);
  return stored;
}

std::vector<PlanSummary> list_plans(const std::filesystem::path& path) {
  std::vector<PlanSummary> plans;
  Database database = open_for_reading(path);
  if (!is_shop_database(database)) return plans;
  std::string columns = "plan, parent, created, command, status, now, events";
  for (const std::string_view name : kMeasureNames) {
    // An older format has fewer measures.
    columns.append(", ").append(has_column(database, "plans", name) ? name : "NULL");
  }
  for (Statement query(database, fmt::format("SELECT {} FROM plans ORDER BY plan", columns)); query.step();) {
    int column = 0;
    PlanSummary& plan = plans.emplace_back();
    plan.number = static_cast<int>(query.integer(column++));
    if (const auto parent = static_cast<int>(query.integer(column++)); parent != 0) plan.parent = parent;
    for (std::string* text : {&plan.created, &plan.command, &plan.status, &plan.now, &plan.events}) {
      *text = query.text(column++);
    }
    for (double& value : plan.measures) value = query.real(column++);
  }
  return plans;
}

}  // namespace jobshop::io
