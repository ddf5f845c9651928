#include "io/tables/one_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "io/sheets/row_rules.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/field_cells.hpp"
#include "io/tables/info_cells.hpp"
#include "io/tables/job_review.hpp"
#include "io/tables/named_list.hpp"
#include "io/tables/operation_rows.hpp"
#include "io/tables/resource_lists.hpp"
#include "io/tables/schema.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

bool is_operation_row(const Row& row, Diagnostics& diagnostics) {
  if (!row[column::kOperation].empty() || !row[column::kResource].empty()) return true;
  row.error(diagnostics, column::kOperation, "the row has neither an operation nor a resource");
  return false;
}

/// A report names an order only beside its first step. To fill it down here could hand steps to the wrong
/// job.
void report_jobless(const std::vector<Row>& rows, Diagnostics& diagnostics) {
  if (rows.empty()) return;
  rows.front().error(
      diagnostics, column::kJob,
      fmt::format("the row names no job{}; if a job stands only in its first row, fill it down, or in a "
                  "workbook merge its cells",
                  rows.size() > 1
                      ? fmt::format(", nor {} {} after it, up to line {}", rows.size() > 2 ? "do" : "does",
                                    rows.size() - 1, rows.back().place().line)
                      : ""));
}

/// A job's values may stand in any of its rows, or in all.
void read_job_cell(const Row& row, const Column& column, const Text& job, Text& value,
                   Diagnostics& diagnostics) {
  const std::string_view cell = row[column];
  if (cell.empty() || cell == value.value) return;
  if (!value.given()) {
    value = row.text(column);
  } else if (const auto number = parse_decimal(cell); !number || number != parse_decimal(value.value)) {
    row.error(diagnostics, column,
              fmt::format("job {} has the {} {} here, but {} in line {}", in_quotes(job.value), column.name,
                          in_quotes(cell), in_quotes(value.value), value.place.line));
  }
}

void read_job_cell(const Row& row, const Column& column, const Text& /*job*/, std::vector<Text>& names,
                   Diagnostics& diagnostics) {
  for (Text& name : read_plus_list(row, column, diagnostics)) {
    if (std::ranges::count(names, name) == 0) names.push_back(std::move(name));
  }
}

void read_job_cells(const Row& row, JobSpec& job, Diagnostics& diagnostics) {
  if (job.place.line == 0) job.place = row.place();
  for_each_cell<JobSpec>(
      [&](const auto& field, const Column& column) {
        read_job_cell(row, column, job.id, job.*field.spec, diagnostics);
      },
      [](const auto& /*nested*/) {});
  read_info_cells(row, job);
}

/// Naming declares here, so a slip in typing a name would quietly add a machine or split a job.
class LookAlikes {
 public:
  LookAlikes(std::string_view source, std::string_view kind, Diagnostics& diagnostics)
      : source_(source), kind_(kind), diagnostics_(diagnostics) {}

  void add(const Text& name) {
    if (!seen_.insert(name.value).second) return;
    const auto [first, is_new] = by_look_.emplace(look_of(name.value), &name);
    if (is_new) return;
    diagnostics_.warn(
        source_, name.place,
        fmt::format("{} and {} in line {} are spelled differently, so they are two {}", in_quotes(name.value),
                    in_quotes(first->second->value), first->second->place.line, kind_));
  }

 private:
  /// An accented Latin letter is one character on Windows, and often a letter and an accent on a Mac.
  static std::string look_of(std::string_view name) {
    const std::string folded =
        folded_name(comparable_cell(name.ends_with('.') ? name.substr(0, name.size() - 1) : name));
    std::string look;
    for (std::size_t i = 0; i < folded.size(); ++i) {
      const bool is_accent = folded[i] == '\xCC';
      const bool is_accented = folded[i] == '\xC3' || folded[i] == '\xC4' || folded[i] == '\xC5';
      if (is_accent && !look.empty()) look.pop_back();
      look += is_accent || is_accented ? '?' : folded[i];
      if (is_accent || is_accented) ++i;
    }
    return look;
  }

  std::string_view source_, kind_;
  Diagnostics& diagnostics_;
  std::unordered_set<std::string_view> seen_;
  std::unordered_map<std::string, const Text*> by_look_;
};

void warn_of_look_alikes(const ShopSpec& spec, Diagnostics& diagnostics) {
  LookAlikes jobs(spec.sources.front(), "jobs", diagnostics);
  LookAlikes resources(spec.sources.front(), "resources", diagnostics);
  for (const JobSpec& job : spec.jobs) {
    jobs.add(job.id);
    for (const OperationSpec& operation : job.operations) {
      for (const NeedSpec& need : operation.needs) {
        for (const Text& name : need.any_of) resources.add(name);
      }
    }
  }
}

}  // namespace

std::vector<JobSpec> jobs_of_one_table(const Table& table, const ShopSpec& shop, Diagnostics& diagnostics) {
  std::vector<JobSpec> jobs;
  NamedList names(column::kJob);
  std::vector<std::vector<Row>> rows;
  std::vector<Row> jobless;
  for (const Row row : table.rows()) {
    if (!is_operation_row(row, diagnostics)) continue;
    if (row[column::kJob].empty() && !jobs.empty()) {
      jobless.push_back(row);
      continue;
    }
    JobSpec* job = names.entry_of(row, jobs, diagnostics);
    if (job == nullptr) continue;
    read_job_cells(row, *job, diagnostics);
    rows.resize(jobs.size());
    rows[job - jobs.data()].push_back(row);
  }
  report_jobless(jobless, diagnostics);
  RouteReader routes(shop, table, diagnostics);
  for (std::size_t i = 0; i < rows.size(); ++i) jobs[i].operations = routes.read(rows[i]);
  return jobs;
}

ShopSpec shop_from_one_table(const Table& table, const ReadOptions& options, Diagnostics& diagnostics) {
  ShopSpec spec{.sources = {table.source()}};
  spec.jobs = jobs_of_one_table(table, spec, diagnostics);
  warn_of_look_alikes(spec, diagnostics);
  review_exported_jobs(spec, 0, diagnostics);
  spec.time = one_table_time(spec, options, diagnostics);
  return spec;
}

}  // namespace jobshop::io
