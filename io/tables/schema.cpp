#include "io/tables/schema.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "io/tables/field_cells.hpp"
#include "model/shop_builder.hpp"

namespace jobshop::io {
namespace {

namespace c = column;

static_assert(kTableFormat == fields::kNewestFormat);

constexpr auto kMaxOperationRows = static_cast<std::size_t>(kMaxOperations);
/// For tables that may have several rows for one operation.
constexpr std::size_t kMaxDetailRows = 4 * kMaxOperationRows;

using Columns = std::vector<const Column*>;
using ColumnNames = std::vector<std::string_view>;

/// What a table has besides the columns of its fields.
struct Frame {
  std::string_view name;
  Columns first;
  ColumnNames required, key;
  std::size_t max_rows = kMaxOperationRows;
  int since = 1;  ///< For a table that no field names.
};

template <class Spec>
void add_field_columns(Columns& columns) {
  for_each_cell<Spec>(
      [&](const auto& /*field*/, const Column& column) {
        if (std::ranges::count(columns, &column) == 0) columns.push_back(&column);
      },
      [&]<class Field>(const Field& /*field*/) { add_field_columns<fields::Element<Field>>(columns); });
}

Columns columns_named(const Columns& columns, const ColumnNames& names) {
  Columns named;
  for (const std::string_view name : names) {
    const auto found = std::ranges::find(columns, name, &Column::name);
    if (found == columns.end()) throw std::logic_error("there is no column " + std::string(name));
    named.push_back(*found);
  }
  return named;
}

/// The version of the oldest field that is stored in the table.
int table_since(std::string_view table) {
  int since = 0;
  fields::for_each_field_within<ShopSpec>([&](const auto& field) {
    if (field.key.table == table && (since == 0 || field.key.since < since)) since = field.key.since;
  });
  return std::max(since, 1);
}

TableSchema framed_schema(const Frame& frame) {
  TableSchema schema{.name = frame.name,
                     .columns = frame.first,
                     .required = columns_named(frame.first, frame.required),
                     .key = columns_named(frame.first, frame.key),
                     .max_rows = frame.max_rows,
                     .since = std::max(frame.since, table_since(frame.name))};
  // Newer columns come last, just as in a database that was upgraded.
  std::ranges::stable_sort(schema.columns, {},
                           [&](const Column* column) { return std::max(column->since, schema.since); });
  return schema;
}

/// A table with a row for each `Spec`.
template <class Spec>
TableSchema schema_for(Frame frame) {
  add_field_columns<Spec>(frame.first);
  return framed_schema(frame);
}

/// A table with rows about operations. All of `own` is required.
Frame frame_by_operation(std::string_view name, const Columns& own) {
  Frame frame{name, {&c::kJob, &c::kRouting, &c::kOperation}, {"operation"}, {}, kMaxDetailRows, 2};
  for (const Column* column : own) {
    frame.first.push_back(column);
    frame.required.push_back(column->name);
  }
  return frame;
}

std::vector<TableSchema> make_shop_schemas() {
  // Name, first columns, required columns, key, most rows.
  return {
      schema_for<ShopSpec>({"shop", {&c::kFormat}, {}, {}, 1}),
      framed_schema({"objective", {&c::kLevel, &c::kMeasure, &c::kWeight}, {"level", "measure"}}),
      schema_for<CalendarSpec>({"calendars", {&c::kCalendar}, {"calendar"}, {"calendar"}}),
      schema_for<ShiftSpec>({"shifts", {&c::kCalendar}, {"calendar", "start_time", "end_time"}}),
      schema_for<PeriodSpec>({"closures", {&c::kCalendar, &c::kDay}, {"calendar"}}),
      schema_for<PeriodSpec>({"overtime", {&c::kCalendar, &c::kDay}, {"calendar"}}),
      schema_for<ResourceSpec>({"resources", {}, {"resource"}, {"resource"}}),
      schema_for<DownSpec>({"downtime", {&c::kResource, &c::kDay}, {"resource"}}),
      schema_for<SetupsSpec>({"setups", {&c::kResource}, {"resource"}, {"resource"}}),
      schema_for<SetupTimeSpec>({"setup_times",
                                 {&c::kResource},
                                 {"resource", "from_family", "to_family", "time"},
                                 {},
                                 kMaxDetailRows}),
      framed_schema({"resource_groups", {&c::kGroup, &c::kResource}, {"resource_group", "resource"}}),
      schema_for<JobSpec>({"jobs", {}, {"job"}, {"job"}}),
      framed_schema(
          {"job_predecessors", {&c::kJob, &c::kAfterJob}, {"job", "after_job"}, {}, kMaxDetailRows}),
      schema_for<OperationRef>(
          {"predecessors", {&c::kJob, &c::kRouting, &c::kOperation}, {"operation"}, {}, kMaxDetailRows}),
      framed_schema({"durations",
                     {&c::kJob, &c::kRouting, &c::kOperation, &c::kResource, &c::kDuration, &c::kPerPiece},
                     {"operation", "resource"},
                     {},
                     kMaxDetailRows}),
      schema_for<NeedSpec>({"machine_needs", {&c::kMachine}, {"machine", "resource"}}),
      schema_for<NeedSpec>({"setup_needs", {&c::kMachine}, {"machine", "resource"}}),
      schema_for<MaterialSpec>({"materials", {}, {"material"}, {"material"}}),
      schema_for<ReceiptSpec>({"receipts", {&c::kMaterial}, {"material", "arrival", "quantity"}}),
      schema_for<NeedSpec>(frame_by_operation("operation_needs", {&c::kResource})),
      framed_schema(frame_by_operation("operation_setups", {&c::kResource, &c::kOwnSetup})),
      framed_schema(frame_by_operation("material_uses", {&c::kMaterial, &c::kAmount})),
      framed_schema(frame_by_operation("material_makes", {&c::kMaterial, &c::kAmount})),
      schema_for<StintSpec>(frame_by_operation("stints", {&c::kResource, &c::kStart, &c::kEnd})),
      framed_schema({"info",
                     {&c::kJob, &c::kRouting, &c::kOperation, &c::kResource, &c::kInfoName, &c::kInfoText},
                     {"name"},
                     {},
                     kMaxDetailRows}),
      schema_for<OperationSpec>(
          {"operations",
           {&c::kJob, &c::kRouting, &c::kOperation, &c::kSequence, &c::kResource, &c::kUnits},
           {"operation"},
           {"job", "routing", "operation"}}),
  };
}

/// Some of the columns of jobs and operations.
Columns one_table_columns() {
  Columns offered = {&c::kSequence, &c::kResource};
  add_field_columns<OperationSpec>(offered);
  add_field_columns<JobSpec>(offered);
  return columns_named(offered, {"job", "operation", "resource", "duration", "sequence", "release", "due",
                                 "deadline", "weight", "quantity", "per_piece", "family", "setup", "transfer",
                                 "keeps_until", "status", "pieces_done", "feeds"});
}

}  // namespace

std::span<const TableSchema> shop_schemas(int format) {
  static const auto kByFormat = [] {
    std::array<std::vector<TableSchema>, kTableFormat> by_format;
    for (const TableSchema& schema : make_shop_schemas()) {
      int version = 0;
      for (std::vector<TableSchema>& schemas : by_format) schemas.push_back(schema_as_of(schema, ++version));
    }
    return by_format;
  }();
  return kByFormat.at(format - 1);
}

const TableSchema& one_table_schema() {
  static const TableSchema kSchema{.name = "operations",
                                   .columns = one_table_columns(),
                                   .required = {&c::kJob, &c::kOperation, &c::kResource},
                                   .max_rows = kMaxOperationRows};
  return kSchema;
}

const TableSchema& gantt_schema() {
  static const TableSchema kSchema{
      .name = "gantt",
      .columns = {&c::kJob, &c::kOperation, &c::kResource, &c::kUnits, &c::kStart, &c::kEnd, &c::kWork,
                  &c::kSetup, &c::kDue, &c::kLate, &c::kRole},
      .required = {&c::kJob, &c::kOperation, &c::kStart},
      .max_rows = kMaxDetailRows};
  return kSchema;
}

const TableSchema& plan_schema() {
  static const TableSchema kSchema{
      .name = "plan_rows",
      .columns = {&c::kJob, &c::kOperation, &c::kResource, &c::kStart, &c::kRole},
      .required = {&c::kJob, &c::kOperation, &c::kResource, &c::kStart},
      .max_rows = kMaxDetailRows,
      .derived = {&c::kUnits, &c::kEnd, &c::kWork, &c::kSetup, &c::kDue, &c::kLate}};
  return kSchema;
}

}  // namespace jobshop::io
