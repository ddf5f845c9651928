#include "io/import/imported_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <unordered_map>
#include <utility>

#include "io/import/spec_merge.hpp"
#include "io/tables/field_cells.hpp"
#include "io/tables/full_tables.hpp"
#include "io/tables/one_table.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

constexpr std::array kTablesAboutOperations = {ShopTable::kPredecessors,   ShopTable::kDurations,
                                               ShopTable::kOperationNeeds, ShopTable::kOperationSetups,
                                               ShopTable::kMaterialUses,   ShopTable::kMaterialMakes,
                                               ShopTable::kStints};

ShopTables tables_with_only(ShopTable kind, Table table) {
  ShopTables tables;
  for (const TableSchema& schema : shop_schemas()) tables.all.emplace_back(schema);
  tables[kind] = std::move(table);
  return tables;
}

/// A table that declares the names, so that rows about them are accepted.
template <class Spec>
void declare_names(Table& table, const Column& column, const std::vector<Spec>& specs) {
  for (const Spec& spec : specs) CellWriter(table).set(column, spec.id.value).add_row();
}

bool states_work(const OperationSpec& operation) {
  const auto given = [](const LengthSpec& length) {
    return length.length.given() || !length.by_resource.empty();
  };
  return given(operation.duration) || given(operation.per_piece);
}

bool names_a_resource(const std::vector<OperationSpec>& operations) {
  return std::ranges::any_of(operations, [](const OperationSpec& operation) {
    return !operation.needs.empty() || !operation.duration.by_resource.empty() ||
           !operation.per_piece.by_resource.empty();
  });
}

void warn_of_job_cells(const Table& table, Diagnostics& diagnostics) {
  for (const Column* column : field_columns<JobSpec>()) {
    if (column == nullptr || column == &column::kJob || column == &column::kRouting || !table.has(*column))
      continue;
    const auto rows = table.rows();
    const auto found = std::ranges::find_if(
        rows, [&](const Row& row) { return !row[column::kRouting].empty() && !row[*column].empty(); });
    if (found != rows.end())
      (*found).warn(diagnostics, *column,
                    fmt::format("a routing has no {}, so this column is ignored", column->name));
  }
}

}  // namespace

ImportedRows::ImportedRows(ShopSpec& spec, Diagnostics& diagnostics)
    : spec_(spec), diagnostics_(diagnostics) {
  for (const JobSpec& job : spec.jobs) {
    if (!job.operations.empty() && std::ranges::all_of(job.operations, states_work))
      work_.complete.insert(job.id.value);
  }
}

void ImportedRows::add(ShopTable kind, Table table) {
  if (kind != ShopTable::kOperations) {
    check_required_cells(table, diagnostics_);
    table = table.rows_where([&](const Row& row) {
      return std::ranges::none_of(table.schema().required,
                                  [&](const Column* column) { return row[*column].empty(); });
    });
  }
  if (kind == ShopTable::kJobs) {
    add_orders(std::move(table));
  } else if (kind == ShopTable::kOperations) {
    add_operations(std::move(table));
  } else if (std::ranges::count(kTablesAboutOperations, kind) > 0) {
    details_.emplace_back(kind, std::move(table));
  } else {
    if (kind == ShopTable::kInfo) {
      const auto is_detail = [](const Row& row) {
        return !row[column::kOperation].empty() && row[column::kResource].empty();
      };
      details_.emplace_back(kind, table.rows_where(is_detail));
      table = table.rows_where(std::not_fn(is_detail));
    }
    merge_specs(spec_, spec_of(kind, std::move(table)), diagnostics_);
  }
}

ShopSpec ImportedRows::spec_of(ShopTable kind, Table table) const {
  if (kind == ShopTable::kShop) stated_format(table, diagnostics_);
  ShopTables tables = tables_with_only(kind, std::move(table));
  if (kind != ShopTable::kResources)
    declare_names(tables[ShopTable::kResources], column::kResource, spec_.resources);
  if (kind == ShopTable::kReceipts)
    declare_names(tables[ShopTable::kMaterials], column::kMaterial, spec_.materials);
  ShopSpec more{.sources = spec_.sources};
  if (kind != ShopTable::kGroups) {
    for (const GroupSpec& group : spec_.groups) more.groups.push_back({group.id, group.members});
  }
  for (const Row row : tables[ShopTable::kShop].rows()) CellReader(row, diagnostics_).read(more);
  read_table_rows(tables, more, diagnostics_);
  return more;
}

void ImportedRows::add_orders(Table table) {
  work_.has_orders = true;
  ShopSpec more = spec_of(ShopTable::kJobs, std::move(table));
  std::unordered_map<std::string, std::uint32_t> lines;
  std::erase_if(more.jobs, [&](const JobSpec& job) {
    work_.orders.insert(job.id.value);
    const auto [first, is_new] = lines.emplace(job.id.value, job.place.line);
    if (!is_new) {
      diagnostics_.error(spec_.sources.at(job.id.place.source), job.id.place,
                         fmt::format("job {} is in line {} too", in_quotes(job.id.value), first->second));
    }
    return !is_new;
  });
  merge_specs(spec_, std::move(more), diagnostics_);
}

void ImportedRows::add_operations(Table table) {
  work_.has_operations = true;
  if (!table.has(column::kJob) && !table.has(column::kRouting)) {
    diagnostics_.error(
        table.source(), {},
        "no heading is read as 'job' or 'routing'; name one under 'columns', as in job: Work Order");
    return;
  }
  if (!table.has(column::kResource)) lacks_resources_ = table.source();
  const auto is_of_routing = [](const Row& row) { return !row[column::kRouting].empty(); };
  if (std::ranges::any_of(table.rows(), is_of_routing)) {
    work_.has_routings = true;
    warn_of_job_cells(table, diagnostics_);
    merge_specs(spec_, spec_of(ShopTable::kOperations, table.rows_where(is_of_routing)), diagnostics_);
    table = table.rows_where(std::not_fn(is_of_routing));
  }
  merge_specs(spec_, {.jobs = jobs_of_one_table(table, spec_, diagnostics_)}, diagnostics_);
}

void ImportedRows::finish() {
  drop_loose_ends(spec_, work_, diagnostics_);
  if (!details_.empty()) name_operations_by_position(spec_);
  for (const auto& [kind, table] : details_) add_details(kind, table);

  const auto uses_one = [](const auto& owner) { return names_a_resource(owner.operations); };
  if (!lacks_resources_.empty() && std::ranges::none_of(spec_.jobs, uses_one) &&
      std::ranges::none_of(spec_.routings, uses_one)) {
    diagnostics_.error(
        lacks_resources_, {},
        "no heading is read as 'resource'; name one under 'columns', as in resource: Work Centre");
  }
}

void ImportedRows::add_details(ShopTable kind, const Table& table) {
  std::unordered_set<std::string_view> jobs, routings;
  for (const JobSpec& job : spec_.jobs) jobs.insert(job.id.value);
  for (const RoutingSpec& routing : spec_.routings) routings.insert(routing.id.value);
  std::vector<Text> absent;
  const auto is_there = [&](const Row& row, const Column& column, const auto& names) {
    if (row[column].empty() || names.contains(row[column])) return true;
    absent.push_back(row.text(column));
    return false;
  };
  // Where the shop file lists all of the work, an unknown name is a slip, and the reader reports it.
  const bool jobs_come_and_go = work_.has_orders || work_.has_operations;
  Table kept = table.rows_where([&](const Row& row) {
    if (work_.has_routings && !is_there(row, column::kRouting, routings)) return false;
    return !jobs_come_and_go || (is_there(row, column::kJob, jobs) && is_there(row, column::kAfterJob, jobs));
  });
  warn_of_names(spec_, absent, "rows that name these are left out, since they are not planned", diagnostics_);
  read_job_tables(tables_with_only(kind, std::move(kept)), spec_, diagnostics_);
}

}  // namespace jobshop::io
