#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "io/files/input.hpp"
#include "io/tables/table.hpp"

// The names and columns of all tables, for SQLite and CSV alike. Stored files depend on them: add, but never
// rename or remove.
namespace jobshop::io {

inline constexpr int kTableFormat = 2;

/// For one CSV file, or the text of one database table. A million operations take about a fifth of it.
inline constexpr std::size_t kMaxTableBytes = 256 * kMebibyte;

// The columns that code names. The others come from the field tables.
namespace column {

inline constexpr Column kAfterJob{"after_job"};
inline constexpr Column kAfterOperation{"after_operation"};
inline constexpr Column kCalendar{"calendar"};
inline constexpr Column kDay{"day", ColumnKind::kPoint};
inline constexpr Column kDue{"due", ColumnKind::kPoint};
inline constexpr Column kDuration{"duration", ColumnKind::kLength};
inline constexpr Column kEnd{"end", ColumnKind::kPoint};
inline constexpr Column kFormat{"format", ColumnKind::kWhole};
inline constexpr Column kGroup{"resource_group"};
inline constexpr Column kJob{"job"};
inline constexpr Column kLate{"late", ColumnKind::kLength};
inline constexpr Column kLevel{"level", ColumnKind::kWhole};
inline constexpr Column kMeasure{"measure"};
inline constexpr Column kOperation{"operation"};
inline constexpr Column kPerPiece{"per_piece", ColumnKind::kLength};
inline constexpr Column kResource{"resource"};
inline constexpr Column kRouting{"routing"};
inline constexpr Column kSequence{"sequence", ColumnKind::kNumber};
inline constexpr Column kSetup{"setup", ColumnKind::kLength};
inline constexpr Column kStart{"start", ColumnKind::kPoint};
inline constexpr Column kUnits{"units", ColumnKind::kNumber};
inline constexpr Column kWeight{"weight", ColumnKind::kNumber};
inline constexpr Column kWork{"work", ColumnKind::kLength};

inline constexpr Column kAmount{"amount", ColumnKind::kNumber, 2};
inline constexpr Column kAssumed{"actual_assumed", ColumnKind::kText, 2};
inline constexpr Column kInfoName{"name", ColumnKind::kText, 2};
inline constexpr Column kInfoText{"text", ColumnKind::kText, 2};
inline constexpr Column kMachine{"machine", ColumnKind::kText, 2};
inline constexpr Column kMaterial{"material", ColumnKind::kText, 2};
inline constexpr Column kOwnSetup{"setup", ColumnKind::kLength, 2};
inline constexpr Column kRole{"role", ColumnKind::kText, 2};
inline constexpr Column kStatus{"status", ColumnKind::kText, 2};

}  // namespace column

/// The full tables of a shop. A folder is a shop once it has the last.
enum class ShopTable : std::uint8_t {
  kShop,
  kObjective,
  kCalendars,
  kShifts,
  kClosures,
  kOvertime,
  kResources,
  kDowntime,
  kSetups,
  kSetupTimes,
  kGroups,
  kJobs,
  kJobPredecessors,
  kPredecessors,
  kDurations,
  kMachineNeeds,
  kSetupNeeds,
  kMaterials,
  kReceipts,
  kOperationNeeds,
  kOperationSetups,
  kMaterialUses,
  kMaterialMakes,
  kStints,
  kInfo,
  kOperations,
};

/// In the order of ShopTable, with the columns of that format. Tables of later formats are among them.
std::span<const TableSchema> shop_schemas(int format = kTableFormat);

/// A table for each of `shop_schemas`.
struct ShopTables {
  std::vector<Table> all;
  int format = kTableFormat;

  Table& operator[](ShopTable table) { return all[static_cast<std::size_t>(table)]; }
  const Table& operator[](ShopTable table) const { return all[static_cast<std::size_t>(table)]; }
};

/// A whole shop as a row for each operation.
const TableSchema& one_table_schema();
/// Whether it is that schema or a copy.
inline bool is_one_table(const TableSchema& schema) { return schema.columns == one_table_schema().columns; }
/// A plan as it is written.
const TableSchema& gantt_schema();
/// The columns that a plan is read back from.
const TableSchema& plan_schema();

}  // namespace jobshop::io
