#include "io/store/plan_units.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "io/store/shop_database.hpp"
#include "io/store/sqlite.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/schema.hpp"
#include "model/decimal.hpp"

namespace jobshop::io {
namespace {

/// It reads only the two tables that tell, since a whole shop for each plan would take long.
std::optional<PlanUnits> units_of_snapshot(Database& database, std::int64_t snapshot) try {
  const auto read = [&](ShopTable table) {
    const TableSchema& schema = shop_schemas()[static_cast<std::size_t>(table)];
    Statement query(database, "SELECT csv FROM shop_snapshots WHERE snapshot = ? AND name = ?");
    query.bind_integer(snapshot).bind_text(schema.name);
    Diagnostics ignored;
    return query.step() ? read_csv(query.text(0), schema, "", {}, ignored) : Table(schema);
  };
  const auto cell = [](const Table& table, std::string_view name) {
    return table.empty() ? std::string_view() : Row(table, 0)[*column_called(table.schema(), name)];
  };
  PlanUnits units;
  const Table shop = read(ShopTable::kShop);
  if (!cell(shop, "start").empty())
    units.clock = Clock(cell(shop, "start"), cell(shop, "zone"), cell(shop, "unit"));
  const Table jobs = read(ShopTable::kJobs);
  units.weighted = std::ranges::any_of(jobs.rows(), [](const Row& job) {
    const std::optional<Decimal> weight = parse_decimal(job[column::kWeight]);
    return weight && weight->to_double() != 1;
  });
  return units;
} catch (const ValueError&) {
  return std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
}

}  // namespace

std::map<int, PlanUnits> plan_units(const std::filesystem::path& path) {
  Database database = open_for_reading(path);
  std::map<std::int64_t, std::optional<PlanUnits>> by_snapshot;
  std::map<int, PlanUnits> by_plan;
  for (Statement query(database, "SELECT plan, snapshot FROM plans"); query.step();) {
    const auto [entry, is_new] = by_snapshot.try_emplace(query.integer(1));
    if (is_new) entry->second = units_of_snapshot(database, entry->first);
    if (entry->second) by_plan.emplace(static_cast<int>(query.integer(0)), *entry->second);
  }
  return by_plan;
}

}  // namespace jobshop::io
