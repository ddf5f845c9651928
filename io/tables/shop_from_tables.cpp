#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "io/tables/field_cells.hpp"
#include "io/tables/full_tables.hpp"
#include "io/tables/info_cells.hpp"
#include "io/tables/named_list.hpp"
#include "io/tables/resource_names.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

std::optional<std::int64_t> whole_cell(const Row& row, const Column& column, Diagnostics& diagnostics) {
  const std::optional<Decimal> number = parse_decimal(row[column]);
  if (number && number->places == 0 && number->digits > 0) return number->digits;
  row.error(diagnostics, column,
            fmt::format("the {} must be a whole number from 1, not {}", column.name, in_quotes(row[column])));
  return std::nullopt;
}

void read_objective_rows(const Table& table, ShopSpec& spec, Diagnostics& diagnostics) {
  std::map<std::int64_t, LevelSpec> levels;
  for (const Row row : table.rows()) {
    if (const auto level = whole_cell(row, column::kLevel, diagnostics)) {
      levels[*level].push_back({row.text(column::kMeasure), row.text(column::kWeight)});
    }
  }
  for (auto& [number, level] : levels) spec.objective.push_back(std::move(level));
}

template <class Period>
void read_period_row(const Row& row, std::vector<Period>& periods, Diagnostics& diagnostics) {
  const bool is_day = !row[column::kDay].empty();
  if (is_day == !row[column::kStart].empty() || (is_day && !row[column::kEnd].empty())) {
    row.error(diagnostics, column::kDay, "the row must have either a day, or a start and an optional end");
    return;
  }
  Period& period = periods.emplace_back();
  CellReader(row, diagnostics).read(period);
  if (is_day) period.from = period.to = row.text(column::kDay);
}

void read_calendar_tables(const ShopTables& tables, std::vector<CalendarSpec>& calendars,
                          Diagnostics& diagnostics) {
  for (const Row row : tables[ShopTable::kCalendars].rows())
    CellReader(row, diagnostics)
        .read(calendars.emplace_back(CalendarSpec{.id = row.text(column::kCalendar)}));
  NamedList names(column::kCalendar, tables[ShopTable::kCalendars], /*open_if_empty=*/true);
  const auto calendar_of = [&](const Row& row) { return names.entry_of(row, calendars, diagnostics); };
  for (const Row row : tables[ShopTable::kShifts].rows()) {
    if (CalendarSpec* calendar = calendar_of(row))
      CellReader(row, diagnostics).read(calendar->shifts.emplace_back());
  }
  for (const Row row : tables[ShopTable::kClosures].rows()) {
    if (CalendarSpec* calendar = calendar_of(row)) read_period_row(row, calendar->closed, diagnostics);
  }
  for (const Row row : tables[ShopTable::kOvertime].rows()) {
    if (CalendarSpec* calendar = calendar_of(row)) read_period_row(row, calendar->open, diagnostics);
  }
}

void read_setups_row(const Row& row, ResourceSpec& resource, Diagnostics& diagnostics) {
  if (resource.setups)
    row.error(diagnostics, column::kResource, in_quotes(row[column::kResource]) + " is there twice");
  CellReader(row, diagnostics).read(resource.setups.emplace());
}

void read_resource_info(const Row& row, ResourceSpec& resource, Diagnostics& diagnostics) {
  if (!row[column::kJob].empty() || !row[column::kRouting].empty() || !row[column::kOperation].empty())
    row.error(diagnostics, column::kResource,
              "the row must be about one of a job, an operation and a resource");
  add_info_row(row, resource.info);
}

/// What rows of downtime, setups and needs are about: a resource, or each member of a group.
class RuleOwners {
 public:
  RuleOwners(NamedList& resources, ShopSpec& spec, Diagnostics& diagnostics)
      : resources_(resources), spec_(spec), diagnostics_(diagnostics) {
    for (GroupSpec& group : spec.groups) groups_.emplace(group.id.value, &group);
  }

  /// Null after reporting an unknown name.
  ResourceSpec* named_in(const Row& row, const Column& column) {
    if (const auto group = groups_.find(row[column]); group != groups_.end())
      return &group->second->each.edit();
    resources_.use_column(column);
    return resources_.entry_of(row, spec_.resources, diagnostics_);
  }

 private:
  NamedList& resources_;
  ShopSpec& spec_;
  Diagnostics& diagnostics_;
  std::unordered_map<std::string_view, GroupSpec*> groups_;
};

void read_machine_rows(const ShopTables& tables, const ShopSpec& spec, RuleOwners& owners,
                       Diagnostics& diagnostics) {
  ResourceNames operators(spec, tables[ShopTable::kMachineNeeds], diagnostics);
  ResourceNames setters(spec, tables[ShopTable::kSetupNeeds], diagnostics);
  for (const Row row : tables[ShopTable::kMachineNeeds].rows()) {
    if (ResourceSpec* machine = owners.named_in(row, column::kMachine))
      machine->needs.push_back(operators.need_in(row));
  }
  for (const Row row : tables[ShopTable::kSetupNeeds].rows()) {
    ResourceSpec* machine = owners.named_in(row, column::kMachine);
    if (machine == nullptr) continue;
    if (!machine->setups) machine->setups.emplace();
    machine->setups->needs.push_back(setters.need_in(row));
  }
}

/// The groups must have been read.
void read_resource_tables(const ShopTables& tables, ShopSpec& spec, Diagnostics& diagnostics) {
  std::vector<ResourceSpec>& resources = spec.resources;
  for (const Row row : tables[ShopTable::kResources].rows()) {
    CellReader(row, diagnostics).read(resources.emplace_back());
    read_info_cells(row, resources.back());
  }
  NamedList names(column::kResource, tables[ShopTable::kResources], /*open_if_empty=*/false);
  for (const Row row : tables[ShopTable::kInfo].rows()) {
    if (row[column::kResource].empty()) continue;
    if (ResourceSpec* resource = names.entry_of(row, resources, diagnostics))
      read_resource_info(row, *resource, diagnostics);
  }
  RuleOwners owners(names, spec, diagnostics);
  const auto resource_of = [&](const Row& row) { return owners.named_in(row, column::kResource); };
  for (const Row row : tables[ShopTable::kDowntime].rows()) {
    if (ResourceSpec* resource = resource_of(row)) read_period_row(row, resource->down, diagnostics);
  }
  for (const Row row : tables[ShopTable::kSetups].rows()) {
    if (ResourceSpec* resource = resource_of(row)) read_setups_row(row, *resource, diagnostics);
  }
  for (const Row row : tables[ShopTable::kSetupTimes].rows()) {
    ResourceSpec* resource = resource_of(row);
    if (resource == nullptr) continue;
    if (!resource->setups) resource->setups.emplace();
    CellReader(row, diagnostics).read(resource->setups->times.emplace_back());
  }
  read_machine_rows(tables, spec, owners, diagnostics);
}

void read_material_tables(const ShopTables& tables, std::vector<MaterialSpec>& materials,
                          Diagnostics& diagnostics) {
  for (const Row row : tables[ShopTable::kMaterials].rows())
    CellReader(row, diagnostics).read(materials.emplace_back());
  NamedList names(column::kMaterial, tables[ShopTable::kMaterials], /*open_if_empty=*/false);
  for (const Row row : tables[ShopTable::kReceipts].rows()) {
    if (MaterialSpec* material = names.entry_of(row, materials, diagnostics))
      CellReader(row, diagnostics).read(material->receipts.emplace_back());
  }
}

void read_group_rows(const Table& table, std::vector<GroupSpec>& groups, Diagnostics& diagnostics) {
  NamedList names(column::kGroup);
  for (const Row row : table.rows()) {
    if (GroupSpec* group = names.entry_of(row, groups, diagnostics)) {
      group->members.push_back(row.text(column::kResource));
    }
  }
}

}  // namespace

void check_format_known(std::string_view source, std::int64_t format) {
  if (format <= kTableFormat) return;
  throw InputError(source,
                   fmt::format("this is format version {}, but this jobshop reads up to version {}; use a "
                               "newer jobshop",
                               format, kTableFormat));
}

int stated_format(const Table& shop, Diagnostics& diagnostics) {
  if (shop.empty() || Row(shop, 0)[column::kFormat].empty()) return 0;
  const std::int64_t format = whole_cell(Row(shop, 0), column::kFormat, diagnostics).value_or(kTableFormat);
  check_format_known(shop.source(), format);
  return static_cast<int>(format);
}

ShopTables read_shop_tables(const std::function<Table(const TableSchema&)>& read, Diagnostics& diagnostics) {
  ShopTables tables;
  const int stated = stated_format(tables.all.emplace_back(read(shop_schemas().front())), diagnostics);
  if (stated > 0) tables.format = stated;
  for (const TableSchema& schema : shop_schemas().subspan(1)) tables.all.push_back(read(schema));
  return tables;
}

void check_required_cells(const Table& table, Diagnostics& diagnostics) {
  for (const Row row : table.rows()) {
    for (const Column* column : table.schema().required) {
      if (row[*column].empty())
        row.error(diagnostics, *column, fmt::format("the row has no {}", column->name));
    }
  }
}

void read_table_rows(const ShopTables& tables, ShopSpec& spec, Diagnostics& diagnostics) {
  read_objective_rows(tables[ShopTable::kObjective], spec, diagnostics);
  read_calendar_tables(tables, spec.calendars, diagnostics);
  read_group_rows(tables[ShopTable::kGroups], spec.groups, diagnostics);
  read_resource_tables(tables, spec, diagnostics);
  read_material_tables(tables, spec.materials, diagnostics);
  read_job_tables(tables, spec, diagnostics);
}

ShopSpec shop_from_tables(ShopTables tables, Diagnostics& diagnostics) {
  ShopSpec spec;
  // Faults without a place are shown in the first source, and most of them concern the operations.
  for (Table& table : tables.all | std::views::reverse) {
    table.number_source(static_cast<std::uint8_t>(spec.sources.size()));
    spec.sources.push_back(table.source());
  }
  for (const Row row : tables[ShopTable::kShop].rows()) CellReader(row, diagnostics).read(spec);
  for (const Table& table : tables.all) check_required_cells(table, diagnostics);
  if (std::ranges::any_of(tables.all, &Table::has_lost_rows)) diagnostics.throw_if_errors();

  read_table_rows(tables, spec, diagnostics);
  return spec;
}

}  // namespace jobshop::io
