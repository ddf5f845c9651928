#include "io/gantt/gantt_csv.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/tables/schema.hpp"
#include "model/holdings.hpp"
#include "model/measures.hpp"

namespace jobshop::io {
namespace {

/// One resource's part in an operation. The members are in the order that rows are sorted by.
struct GanttEntry {
  Time start = 0;
  Time end = 0;
  OperationId operation = kNone;
  std::int32_t units = 0;
  Time work = 0;
  Time setup = 0;

  friend auto operator<=>(const GanttEntry&, const GanttEntry&) = default;
};

/// By resource, with the operations that need none after the last.
std::vector<std::vector<GanttEntry>> gantt_entries(const Shop& shop, const Plan& plan) {
  std::vector<std::vector<GanttEntry>> entries(shop.resources.size() + 1);
  const Holdings holdings(shop, plan);
  std::vector<Time> setups(plan.size());  // Of the resource at hand; each comes before its work.
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    for (const Holding& holding : holdings.on(resource)) {
      if (holding.role == Role::kSetup) {
        setups[holding.operation] = holding.work;
        continue;
      }
      entries[resource].push_back({holding.span.start, holding.span.end, holding.operation, holding.units,
                                   holding.work, std::exchange(setups[holding.operation], 0)});
    }
  }
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (holdings.of(id).empty())
      entries.back().push_back({plan[id].start, plan[id].end, id, 0, work_of(shop.operations[id], plan[id])});
  }
  for (std::vector<GanttEntry>& queue : entries) std::ranges::sort(queue);
  return entries;
}

struct JobCells {
  std::string due, late;
};

std::vector<JobCells> job_cells(const Shop& shop, const Plan& plan) {
  const std::vector<Time> ends = job_ends(shop, plan);
  std::vector<JobCells> cells(shop.jobs.size());
  for (JobId job = 0; job < shop.job_count(); ++job) {
    const Time due = shop.jobs[job].due;
    if (due == kNever) continue;
    cells[job] = {shop.clock.show_point(due), shop.clock.show_length(std::max<Time>(0, ends[job] - due))};
  }
  return cells;
}

}  // namespace

Table gantt_table(const Shop& shop, const Plan& plan) {
  const auto entries = gantt_entries(shop, plan);
  const std::vector<JobCells> jobs = job_cells(shop, plan);
  const auto id_of = [&](std::size_t resource) {
    return resource < shop.resources.size() ? std::string_view(shop.resources[resource].id) : "";
  };
  std::vector<std::size_t> resources(entries.size());
  std::iota(resources.begin(), resources.end(), 0);
  std::ranges::sort(resources, {}, id_of);

  const Clock& clock = shop.clock;
  const std::string no_setup = clock.show_length(0);
  static const TableSchema kWithoutRoles = schema_as_of(gantt_schema(), 1);
  Table table(kWithoutRoles);
  for (const std::size_t resource : resources) {
    for (const GanttEntry& entry : entries[resource]) {
      const Operation& operation = shop.operations[entry.operation];
      table.add_row({shop.jobs[operation.job].id, operation.id, id_of(resource),
                     entry.units > 0 ? std::to_string(entry.units) : "", clock.show_point(entry.start),
                     clock.show_point(entry.end), clock.show_length(entry.work),
                     entry.setup > 0 ? clock.show_length(entry.setup) : no_setup, jobs[operation.job].due,
                     jobs[operation.job].late});
    }
  }
  return table;
}

std::string gantt_csv(const Shop& shop, const Plan& plan, CsvStyle style) {
  return csv_text(gantt_table(shop, plan), style);
}

}  // namespace jobshop::io
