#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/files/outputs.hpp"
#include "io/load.hpp"
#include "io/plan_report.hpp"
#include "io/tables/table.hpp"
#include "model/diagnostics.hpp"

// The numbered plans of a SQLite shop. Faults throw InputError.
namespace jobshop::io {

/// Whether the name asks for a database: `.db`, `.sqlite` or `.sqlite3`.
bool names_database(const std::filesystem::path& path);

/// Where a new plan comes from.
struct PlanOrigin {
  std::string command;                 ///< Such as `solve` or `repair`.
  std::filesystem::path shop_path;     ///< Where the shop was read.
  const Shop* shop_before = nullptr;   ///< For a repair: the shop as it was read.
  std::optional<StoredPlanId> parent;  ///< `LoadedPlan::stored` of the plan that it started from.
  std::string events;                  ///< For a repair: what happened, as the text of an events file.
};

/// Throws unless a plan can be stored there. Call it before the search.
void check_plan_store(const std::filesystem::path& path);

/// Stores the plan and its shop in one transaction, creating the database if need be, and gives its number.
/// If the shop came from this database and another writer has changed it since, or has superseded the plan
/// that was repaired, it throws instead.
int stage_plan(Outputs& outputs, const std::filesystem::path& path, const PlanReport& report,
               const PlanOrigin& origin);

/// A stored plan with the shop as it was then.
struct StoredPlan {
  StoredPlanId id;
  Shop shop;
  Plan plan;
  bool shop_has_changed = false;  ///< The database now holds another shop.
};

/// The plan of that number, else the latest.
StoredPlan load_stored_plan(const std::filesystem::path& path, std::optional<int> number,
                            Diagnostics& diagnostics);

struct StoredRows {
  StoredPlanId id;
  Table rows;
};

/// Those of that plan, else of the latest. The schema must outlive them.
StoredRows load_stored_rows(const std::filesystem::path& path, std::optional<int> number,
                            const TableSchema& schema, const ReadOptions& options, Diagnostics& diagnostics);

struct PlanSummary {
  int number = 0;
  std::optional<int> parent;
  std::string created;  ///< In UTC, as `2027-03-22T06:00:00Z`.
  std::string command, status, now, events;
  std::array<double, kMeasureCount> measures{};  ///< As users see them.
};

/// Oldest first; none for somebody else's database.
std::vector<PlanSummary> list_plans(const std::filesystem::path& path);

}  // namespace jobshop::io
