#include <fmt/format.h>

#include <array>
#include <memory>
#include <unordered_map>
#include <utility>

#include "io/tables/field_cells.hpp"
#include "io/tables/full_tables.hpp"
#include "io/tables/info_cells.hpp"
#include "io/tables/named_list.hpp"
#include "io/tables/operation_rows.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// Job, routing and operation; one of the first two is empty.
using OperationKey = std::array<std::string_view, 3>;

struct OperationKeyHash {
  std::size_t operator()(const OperationKey& key) const {
    constexpr std::size_t kOddFactor = 1'000'003;
    std::size_t hash = 0;
    for (const std::string_view part : key) hash = hash * kOddFactor + std::hash<std::string_view>{}(part);
    return hash;
  }
};

class JobTablesReader {
 public:
  JobTablesReader(const ShopTables& tables, ShopSpec& spec, Diagnostics& diagnostics)
      : tables_(tables),
        spec_(spec),
        diagnostics_(diagnostics),
        jobs_(column::kJob, tables[ShopTable::kJobs], /*open_if_empty=*/true) {}

  void read() {
    spec_.jobs.reserve(tables_[ShopTable::kJobs].size());
    for (const Row row : tables_[ShopTable::kJobs].rows()) {
      CellReader(row, diagnostics_).read(spec_.jobs.emplace_back());
      read_info_cells(row, spec_.jobs.back());
    }
    read_operations();
    for (const Row row : tables_[ShopTable::kJobPredecessors].rows()) {
      if (JobSpec* job = job_of(row)) job->after.push_back(row.text(column::kAfterJob));
    }
    for (const Row row : tables_[ShopTable::kPredecessors].rows()) read_predecessor(row);
    for (const Row row : tables_[ShopTable::kDurations].rows()) read_duration(row);
    read_details();
  }

 private:
  void read_details() {
    ResourceNames names(spec_, tables_[ShopTable::kOperationNeeds], diagnostics_);
    for_each_row_about(ShopTable::kOperationNeeds, [&](const Row& row, OperationSpec& operation) {
      operation.needs.push_back(names.need_in(row));
    });
    for_each_row_about(ShopTable::kOperationSetups, [&](const Row& row, OperationSpec& operation) {
      read_length_on(row, column::kOwnSetup, operation.details.edit().setup);
    });
    for_each_row_about(ShopTable::kMaterialUses, [](const Row& row, OperationSpec& operation) {
      operation.details.edit().uses.push_back({row.text(column::kMaterial), row.text(column::kAmount)});
    });
    for_each_row_about(ShopTable::kMaterialMakes, [](const Row& row, OperationSpec& operation) {
      operation.details.edit().makes.push_back({row.text(column::kMaterial), row.text(column::kAmount)});
    });
    read_stints();
    for (const Row row : tables_[ShopTable::kInfo].rows()) {
      if (row[column::kResource].empty()) read_info(row);
    }
  }

  template <class Read>
  void for_each_row_about(ShopTable table, const Read& read) {
    for (const Row row : tables_[table].rows()) {
      if (OperationSpec* operation = operation_of(row)) read(row, *operation);
    }
  }

  void read_stints() {
    std::unordered_map<const OperationSpec*, std::shared_ptr<ActualSpec>> edited;
    for_each_row_about(ShopTable::kStints, [&](const Row& row, OperationSpec& operation) {
      if (!operation.actual) {
        row.error(diagnostics_, column::kOperation, "the operation has a stint, but no actual_start");
        return;
      }
      std::shared_ptr<ActualSpec>& actual = edited[&operation];
      if (!actual) operation.actual = actual = std::make_shared<ActualSpec>(*operation.actual);
      CellReader(row, diagnostics_).read(actual->stints.emplace_back());
    });
  }

  void read_info(const Row& row) {
    if (!row[column::kOperation].empty()) {
      if (OperationSpec* operation = operation_of(row)) add_info_row(row, operation->details.edit().info);
    } else if (row[column::kJob].empty() || !row[column::kRouting].empty()) {
      row.error(diagnostics_, column::kJob,
                "the row must be about one of a job, an operation and a resource");
    } else if (JobSpec* job = job_of(row)) {
      add_info_row(row, job->info);
    }
  }

  JobSpec* job_of(const Row& row) {
    JobSpec* job = jobs_.entry_of(row, spec_.jobs, diagnostics_);
    if (job != nullptr && job->place.line == 0) job->place = row.place();
    return job;
  }

  bool has_one_owner(const Row& row) {
    if (row[column::kJob].empty() != row[column::kRouting].empty()) return true;
    row.error(diagnostics_, column::kJob, "the row must name either a job or a routing");
    return false;
  }

  template <class Owner>
  static void file_under(const Row& row, const Owner* owner, const std::vector<Owner>& owners,
                         std::vector<std::vector<Row>>& rows) {
    if (owner == nullptr) return;
    rows.resize(owners.size());
    rows[owner - owners.data()].push_back(row);
  }

  void read_operations() {
    NamedList routings(column::kRouting);
    std::vector<std::vector<Row>> of_jobs, of_routings;
    for (const Row row : tables_[ShopTable::kOperations].rows()) {
      if (!has_one_owner(row)) continue;
      if (row[column::kRouting].empty()) {
        JobSpec* job = job_of(row);
        if (job != nullptr) read_info_cells(row, *job);
        file_under(row, job, spec_.jobs, of_jobs);
      } else {
        file_under(row, routings.entry_of(row, spec_.routings, diagnostics_), spec_.routings, of_routings);
      }
    }
    RouteReader routes(spec_, tables_[ShopTable::kOperations], diagnostics_, tables_.format);
    for (std::size_t i = 0; i < of_jobs.size(); ++i) spec_.jobs[i].operations = routes.read(of_jobs[i]);
    for (std::size_t i = 0; i < of_routings.size(); ++i)
      spec_.routings[i].operations = routes.read(of_routings[i]);
  }

  void index_operations() {
    operations_.reserve(tables_[ShopTable::kOperations].size());
    for (JobSpec& job : spec_.jobs) {
      for (OperationSpec& each : job.operations) operations_[{job.id.value, "", each.id.value}] = &each;
    }
    for (RoutingSpec& routing : spec_.routings) {
      for (OperationSpec& each : routing.operations)
        operations_[{"", routing.id.value, each.id.value}] = &each;
    }
  }

  OperationSpec* operation_of(const Row& row) {
    if (!has_one_owner(row)) return nullptr;
    if (operations_.empty()) index_operations();
    const OperationKey key = {row[column::kJob], row[column::kRouting], row[column::kOperation]};
    if (const auto found = operations_.find(key); found != operations_.end()) return found->second;
    const Column& owner = key[0].empty() ? column::kRouting : column::kJob;
    row.error(diagnostics_, column::kOperation,
              fmt::format("the table operations has no operation {} of the {} {}", in_quotes(key[2]),
                          owner.name, in_quotes(row[owner])));
    return nullptr;
  }

  void read_predecessor(const Row& row) {
    OperationSpec* operation = operation_of(row);
    if (operation == nullptr) return;
    if (!operation->after) operation->after.emplace();
    if (!row[column::kAfterOperation].empty()) {
      CellReader(row, diagnostics_).read(operation->after->emplace_back());
    } else if (!row[column::kAfterJob].empty()) {
      row.error(
          diagnostics_, column::kAfterJob,
          "after_job needs an after_operation; a job that waits for a whole job goes in job_predecessors");
    }
  }

  void read_length_on(const Row& row, const Column& column, LengthSpec& length) {
    if (row[column].empty()) return;
    if (length.length.given()) {
      row.error(diagnostics_, column,
                fmt::format("the operation has a {} in the table operations too", column.name));
    } else {
      length.by_resource.push_back({row.text(column::kResource), row.text(column)});
    }
  }

  void read_duration(const Row& row) {
    OperationSpec* operation = operation_of(row);
    if (operation == nullptr) return;
    if (row[column::kDuration].empty() && row[column::kPerPiece].empty()) {
      row.error(diagnostics_, column::kDuration, "the row has neither a duration nor a per_piece");
    }
    read_length_on(row, column::kDuration, operation->duration);
    read_length_on(row, column::kPerPiece, operation->per_piece);
  }

  const ShopTables& tables_;
  ShopSpec& spec_;
  Diagnostics& diagnostics_;
  NamedList jobs_;
  std::unordered_map<OperationKey, OperationSpec*, OperationKeyHash> operations_;
};

}  // namespace

void read_job_tables(const ShopTables& tables, ShopSpec& spec, Diagnostics& diagnostics) {
  JobTablesReader(tables, spec, diagnostics).read();
}

}  // namespace jobshop::io
