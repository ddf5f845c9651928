#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <unordered_map>

#include "io/tables/field_cells.hpp"
#include "io/tables/full_tables.hpp"
#include "io/tables/operation_rows.hpp"

namespace jobshop::io {
namespace {

/// The cells that say which operation a row is about.
struct OperationKeyCells {
  std::string_view job, routing, operation;
};

/// Only an undeclared name can be taken for a list, and none in format 1. The resources must have been
/// written.
ListMarks list_marks_in(const ShopTables& tables) {
  return tables.format > 1 && tables[ShopTable::kResources].empty() ? ListMarks::kEscaped : ListMarks::kBare;
}

/// `key` has the cells that say whose need it is.
void write_need_row(const ShopTables& tables, CellWriter& key, const NeedSpec& need) {
  key.write(need).set(column::kResource, needs_text(std::span(&need, 1), list_marks_in(tables))).add_row();
}

void write_info_rows(ShopTables& tables, const OperationKeyCells& key, std::string_view resource,
                     const std::vector<KeyedText>& info) {
  for (const auto& [name, text] : info) {
    if (text.given())
      tables[ShopTable::kInfo].add_row(
          {key.job, key.routing, key.operation, resource, name.value, text.value});
  }
}

void write_settings(ShopTables& tables, const ShopSpec& spec, int format) {
  CellWriter(tables[ShopTable::kShop]).write(spec).set(column::kFormat, std::to_string(format)).add_row();
  for (std::size_t level = 0; level < spec.objective.size(); ++level) {
    for (const KeyedText& term : spec.objective[level]) {
      tables[ShopTable::kObjective].add_row({std::to_string(level + 1), term.key.value, term.value.value});
    }
  }
}

template <class Period>
void write_period_rows(Table& table, const Column& owner, const Text& id,
                       const std::vector<Period>& periods) {
  for (const Period& period : periods) {
    CellWriter cells(table);
    cells.write(period).set(owner, id.value);
    if (period.from == period.to)
      cells.set(column::kDay, period.from.value).set(column::kStart, "").set(column::kEnd, "");
    cells.add_row();
  }
}

void write_calendar_rows(ShopTables& tables, const CalendarSpec& calendar) {
  const Text& id = calendar.id;
  CellWriter(tables[ShopTable::kCalendars]).write(calendar).set(column::kCalendar, id.value).add_row();
  for (const ShiftSpec& shift : calendar.shifts)
    CellWriter(tables[ShopTable::kShifts]).write(shift).set(column::kCalendar, id.value).add_row();
  write_period_rows(tables[ShopTable::kClosures], column::kCalendar, id, calendar.closed);
  write_period_rows(tables[ShopTable::kOvertime], column::kCalendar, id, calendar.open);
}

/// `id` names the resource, or a group for each of whose members this holds.
void write_rows_about_resource(ShopTables& tables, const Text& id, const ResourceSpec& resource) {
  write_period_rows(tables[ShopTable::kDowntime], column::kResource, id, resource.down);
  for (const NeedSpec& need : resource.needs)
    write_need_row(tables, CellWriter(tables[ShopTable::kMachineNeeds]).set(column::kMachine, id.value),
                   need);
  write_info_rows(tables, {}, id.value, resource.info);
  if (!resource.setups) return;
  for (const NeedSpec& need : resource.setups->needs)
    write_need_row(tables, CellWriter(tables[ShopTable::kSetupNeeds]).set(column::kMachine, id.value), need);
  CellWriter(tables[ShopTable::kSetups]).write(*resource.setups).set(column::kResource, id.value).add_row();
  for (const SetupTimeSpec& entry : resource.setups->times)
    CellWriter(tables[ShopTable::kSetupTimes]).write(entry).set(column::kResource, id.value).add_row();
}

void write_duration_rows(Table& table, const OperationKeyCells& key, const OperationSpec& operation) {
  const std::vector<KeyedText>& durations = operation.duration.by_resource;
  const std::vector<KeyedText>& per_piece = operation.per_piece.by_resource;
  if (durations.empty()) {
    for (const KeyedText& entry : per_piece) {
      table.add_row({key.job, key.routing, key.operation, entry.key.value, "", entry.value.value});
    }
    return;
  }
  std::unordered_map<std::string_view, std::string_view> piece_time;
  for (const KeyedText& entry : per_piece) piece_time.emplace(entry.key.value, entry.value.value);
  for (const KeyedText& entry : durations) {
    table.add_row({key.job, key.routing, key.operation, entry.key.value, entry.value.value,
                   per_piece.empty() ? "" : piece_time[entry.key.value]});
  }
}

template <class Spec>
void write_row_about(Table& table, const OperationKeyCells& key, const Spec& spec) {
  CellWriter(table)
      .write(spec)
      .set(column::kJob, key.job)
      .set(column::kRouting, key.routing)
      .set(column::kOperation, key.operation)
      .add_row();
}

void write_predecessor_rows(Table& table, const OperationKeyCells& key,
                            const std::vector<OperationRef>& after) {
  if (after.empty()) write_row_about(table, key, OperationRef{});
  for (const OperationRef& before : after) write_row_about(table, key, before);
}

void write_detail_rows(ShopTables& tables, const OperationKeyCells& key, const OperationSpec& operation) {
  for (const NeedSpec& need : needs_beyond_row(operation)) {
    CellWriter cells(tables[ShopTable::kOperationNeeds]);
    cells.set(column::kJob, key.job)
        .set(column::kRouting, key.routing)
        .set(column::kOperation, key.operation);
    write_need_row(tables, cells, need);
  }
  if (operation.actual) {
    for (const StintSpec& stint : operation.actual->stints)
      write_row_about(tables[ShopTable::kStints], key, stint);
  }
  const auto write_map = [&](ShopTable table, const std::vector<KeyedText>& entries) {
    for (const auto& [name, value] : entries)
      tables[table].add_row({key.job, key.routing, key.operation, name.value, value.value});
  };
  const OperationDetailsSpec& details = *operation.details;
  write_map(ShopTable::kOperationSetups, details.setup.by_resource);
  write_map(ShopTable::kMaterialUses, details.uses);
  write_map(ShopTable::kMaterialMakes, details.makes);
  write_info_rows(tables, key, "", details.info);
}

void write_material_rows(ShopTables& tables, const MaterialSpec& material) {
  CellWriter(tables[ShopTable::kMaterials]).write(material).add_row();
  for (const ReceiptSpec& receipt : material.receipts)
    CellWriter(tables[ShopTable::kReceipts])
        .write(receipt)
        .set(column::kMaterial, material.id.value)
        .add_row();
}

void write_operation_list(ShopTables& tables, std::string_view job, std::string_view routing,
                          const std::vector<OperationSpec>& operations) {
  std::size_t position = 0;
  for (const OperationSpec& operation : operations) {
    ++position;
    const std::string id = operation.id.given() ? operation.id.value : std::to_string(position);
    write_operation_row(tables[ShopTable::kOperations], job, routing, id, position, operation,
                        list_marks_in(tables));
    write_duration_rows(tables[ShopTable::kDurations], {job, routing, id}, operation);
    write_detail_rows(tables, {job, routing, id}, operation);
    if (operation.after) {
      write_predecessor_rows(tables[ShopTable::kPredecessors], {job, routing, id}, *operation.after);
    }
  }
}

void write_job_rows(ShopTables& tables, const JobSpec& job) {
  CellWriter(tables[ShopTable::kJobs]).write(job).add_row();
  for (const Text& before : job.after)
    tables[ShopTable::kJobPredecessors].add_row({job.id.value, before.value});
  write_info_rows(tables, {.job = job.id.value}, "", job.info);
  write_operation_list(tables, job.id.value, "", job.operations);
}

void check_can_be_read_back(const Table& table) {
  const TableSchema& schema = table.schema();
  const std::size_t csv_bytes = table.text_bytes() + table.size() * (schema.columns.size() + 1);
  if (table.size() <= schema.max_rows && csv_bytes <= kMaxTableBytes) return;
  throw InputError(fmt::format("the shop is too large for tables: the limit for {} is {} rows and {} MiB",
                               schema.name, schema.max_rows, kMaxTableBytes / kMebibyte));
}

}  // namespace

int oldest_format_holding(const ShopTables& tables) {
  int format = 1;
  for (const Table& table : tables.all) {
    for (const Column* column : table.schema().columns) {
      const int since = std::max(column->since, table.schema().since);
      if (since <= format || column == &column::kAssumed) continue;
      if (std::ranges::any_of(table.rows(), [&](const Row& row) { return !row[*column].empty(); }))
        format = since;
    }
  }
  return format;
}

ShopTables shop_to_tables(const ShopSpec& spec, int format) {
  ShopTables tables;
  tables.format = format;
  for (const TableSchema& schema : shop_schemas(format)) tables.all.emplace_back(schema);
  write_settings(tables, spec, format);
  for (const CalendarSpec& calendar : spec.calendars) write_calendar_rows(tables, calendar);
  for (const ResourceSpec& resource : spec.resources) {
    CellWriter(tables[ShopTable::kResources]).write(resource).add_row();
    write_rows_about_resource(tables, resource.id, resource);
  }
  for (const GroupSpec& group : spec.groups) {
    write_rows_about_resource(tables, group.id, *group.each);
    for (const Text& member : group.members)
      tables[ShopTable::kGroups].add_row({group.id.value, member.value});
  }
  for (const MaterialSpec& material : spec.materials) write_material_rows(tables, material);
  for (const RoutingSpec& routing : spec.routings) {
    write_operation_list(tables, "", routing.id.value, routing.operations);
  }
  for (const JobSpec& job : spec.jobs) write_job_rows(tables, job);
  for (const Table& table : tables.all) check_can_be_read_back(table);
  return tables;
}

}  // namespace jobshop::io
