#include "io/tables/schema.hpp"

#include "model/shop_builder.hpp"

namespace jobshop::io {
namespace {

namespace c = column;

constexpr auto kMaxOperationRows = static_cast<std::size_t>(kMaxOperations);
/// For tables that may have several rows for one operation.
constexpr std::size_t kMaxDetailRows = 4 * kMaxOperationRows;

TableSchema period_schema(std::string_view name, const Column& owner) {
  return {name, {&owner, &c::kDay, &c::kStart, &c::kEnd}, {&owner}, {}, kMaxOperationRows};
}

std::vector<TableSchema> make_shop_schemas() {
  // Name, columns, required columns, key, most rows.
  return {
      {"shop",
       {&c::kFormat, &c::kName, &c::kStart, &c::kZone, &c::kUnit, &c::kNow, &c::kDueDates},
       {},
       {},
       1},
      {"objective",
       {&c::kLevel, &c::kMeasure, &c::kWeight},
       {&c::kLevel, &c::kMeasure},
       {},
       kMaxOperationRows},
      {"calendars", {&c::kCalendar}, {&c::kCalendar}, {&c::kCalendar}, kMaxOperationRows},
      {"shifts",
       {&c::kCalendar, &c::kDays, &c::kStartTime, &c::kEndTime},
       {&c::kCalendar, &c::kStartTime, &c::kEndTime},
       {},
       kMaxOperationRows},
      period_schema("closures", c::kCalendar),
      period_schema("overtime", c::kCalendar),
      {"resources",
       {&c::kResource, &c::kCapacity, &c::kCost, &c::kCalendar, &c::kFailsEvery, &c::kFailureLasts},
       {&c::kResource},
       {&c::kResource},
       kMaxOperationRows},
      period_schema("downtime", c::kResource),
      {"setups",
       {&c::kResource, &c::kInitial, &c::kDefaultTime, &c::kUnderwayTo, &c::kUnderwayRemaining},
       {&c::kResource},
       {&c::kResource},
       kMaxOperationRows},
      {"setup_times",
       {&c::kResource, &c::kFromFamily, &c::kToFamily, &c::kTime},
       {&c::kResource, &c::kFromFamily, &c::kToFamily, &c::kTime},
       {},
       kMaxDetailRows},
      {"resource_groups", {&c::kGroup, &c::kResource}, {&c::kGroup, &c::kResource}, {}, kMaxOperationRows},
      {"jobs",
       {&c::kJob, &c::kRouting, &c::kQuantity, &c::kRelease, &c::kDue, &c::kDeadline, &c::kWeight},
       {&c::kJob},
       {&c::kJob},
       kMaxOperationRows},
      {"job_predecessors", {&c::kJob, &c::kAfterJob}, {&c::kJob, &c::kAfterJob}, {}, kMaxDetailRows},
      {"predecessors",
       {&c::kJob, &c::kRouting, &c::kOperation, &c::kAfterJob, &c::kAfterOperation},
       {&c::kOperation},
       {},
       kMaxDetailRows},
      {"durations",
       {&c::kJob, &c::kRouting, &c::kOperation, &c::kResource, &c::kDuration, &c::kPerPiece},
       {&c::kOperation, &c::kResource},
       {},
       kMaxDetailRows},
      {"operations",
       {&c::kJob, &c::kRouting, &c::kOperation, &c::kSequence, &c::kResource, &c::kUnits, &c::kDuration,
        &c::kPerPiece, &c::kFamily, &c::kPausable, &c::kMinLag, &c::kMaxLag, &c::kPinStart, &c::kPinResources,
        &c::kActualStart, &c::kActualEnd, &c::kActualRemaining, &c::kActualResources},
       {&c::kOperation},
       {&c::kJob, &c::kRouting, &c::kOperation},
       kMaxOperationRows},
  };
}

}  // namespace

std::span<const TableSchema> shop_schemas() {
  static const std::vector<TableSchema> kSchemas = make_shop_schemas();
  return kSchemas;
}

const TableSchema& schema_of(ShopTable table) { return shop_schemas()[static_cast<std::size_t>(table)]; }

const TableSchema& one_table_schema() {
  static const TableSchema kSchema{
      .name = "operations",
      .columns = {&c::kJob, &c::kOperation, &c::kResource, &c::kDuration, &c::kSequence, &c::kRelease,
                  &c::kDue, &c::kDeadline, &c::kWeight, &c::kQuantity, &c::kPerPiece, &c::kFamily},
      .required = {&c::kJob, &c::kOperation, &c::kResource},
      .max_rows = kMaxOperationRows};
  return kSchema;
}

const TableSchema& gantt_schema() {
  static const TableSchema kSchema{
      .name = "gantt",
      .columns = {&c::kJob, &c::kOperation, &c::kResource, &c::kUnits, &c::kStart, &c::kEnd, &c::kWork,
                  &c::kSetup, &c::kDue, &c::kLate},
      .required = {&c::kJob, &c::kOperation, &c::kStart},
      .max_rows = kMaxDetailRows};
  return kSchema;
}

const TableSchema& plan_schema() {
  static const TableSchema kSchema{
      .name = "plan_rows",
      .columns = {&c::kJob, &c::kOperation, &c::kResource, &c::kStart},
      .required = {&c::kJob, &c::kOperation, &c::kResource, &c::kStart},
      .max_rows = kMaxDetailRows,
      .derived = {&c::kUnits, &c::kEnd, &c::kWork, &c::kSetup, &c::kDue, &c::kLate}};
  return kSchema;
}

}  // namespace jobshop::io
