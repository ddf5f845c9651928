#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/clock.hpp"
#include "model/diagnostics.hpp"
#include "model/events.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"
#include "model/shop_spec.hpp"

// Reading from files of any supported form. Faults throw InputError; warnings go to `diagnostics`.
namespace jobshop::io {

enum class ShopFormat : std::uint8_t { kGuess, kYaml, kCsv, kSqlite, kJsp, kFjsp, kXlsx };

/// How to read `1,250` and `1.250` in a table.
enum class DecimalMark : std::uint8_t { kUnknown, kPoint, kComma };

/// What a file may leave open, and flags settle.
struct ReadOptions {
  ShopFormat format = ShopFormat::kGuess;
  std::optional<int> instance;    ///< From 1, where a benchmark file holds several.
  std::string start, zone, unit;  ///< For a one-table shop with dates.
  std::string encoding;           ///< An iconv name; empty is to detect it.
  DateOrder date_order = DateOrder::kUnknown;
  DecimalMark decimal_mark = DecimalMark::kUnknown;
  // These are for the shop alone, not for its plans or events.
  std::string sheet{};                 ///< Of a workbook, or a table or view of a database.
  std::vector<std::string> columns{};  ///< Each as `job=Work Order`.
  std::filesystem::path data{};        ///< Replaces the `from` of every import.
  std::string now{};                   ///< Replaces the shop's own.
};

/// Faults that do not stop the reading stay in `diagnostics`, for `build_shop` to throw with its own. If the
/// shop has imports, `import_files` gets their files and its own.
ShopSpec load_shop_spec(const std::filesystem::path& path, const ReadOptions& options,
                        Diagnostics& diagnostics, std::vector<std::filesystem::path>* import_files = nullptr);

Events load_events(const std::filesystem::path& path, const ReadOptions& options, Diagnostics& diagnostics);

/// Which stored plan was read.
struct StoredPlanId {
  std::filesystem::path database;
  int number = 0;
  int latest = 0;  ///< The highest number at that moment.
};

/// A plan as it was read. Rows that do not fit the shop are broken rules, not bad input.
struct LoadedPlan {
  Plan plan;
  std::vector<std::string> faults;  ///< Unknown, missing or contradictory rows.
  std::optional<StoredPlanId> stored;
};

}  // namespace jobshop::io
