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
  Role role = Role::kWork;

  friend auto operator<=>(const GanttEntry&, const GanttEntry&) = default;
};

/// By resource, with the operations that need none after the last.
std::vector<std::vector<GanttEntry>> gantt_entries(const Shop& shop, const Plan& plan) {
  std::vector<std::vector<GanttEntry>> entries(shop.resources.size() + 1);
  const Holdings holdings(shop, plan);
  std::vector<Time> setups(plan.size());  // Of the resource at hand; each comes before its work.
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    for (const Holding& holding : holdings.on(resource)) {
      if (is_being_set_up(shop, holding)) {
        setups[holding.operation] = holding.work;
        if (shop.resources[resource].setups->needs.empty()) continue;
      }
      const Time setup = holding.role == Role::kWork ? std::exchange(setups[holding.operation], 0) : 0;
      entries[resource].push_back({holding.span.start, holding.span.end, holding.operation, holding.units,
                                   holding.work, setup, holding.role});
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

bool has_roles(const Shop& shop, const Plan& plan) {
  const auto is_attended = [](const Slot& slot) {
    return !slot.duties.empty() && slot.duties.back().role == Role::kAttend;
  };
  return shop.rules.has_any(Features(Feature::kSetters, Feature::kAttendedStarts, Feature::kHandover,
                                     Feature::kKeptMachines)) ||
         std::ranges::any_of(plan, is_attended);
}

Table empty_gantt_table(bool roles, const DetailColumns* details) {
  std::vector<TableField> fields;
  const auto add = [&fields](const Column* column) {
    fields.push_back({column, static_cast<std::uint32_t>(fields.size() + 1)});
  };
  for (const Column* column : gantt_schema().columns) {
    if (roles || column != &column::kRole) add(column);
  }
  if (details != nullptr) std::ranges::for_each(details->columns(), add);
  return {gantt_schema(), std::string(gantt_schema().name), std::move(fields)};
}

}  // namespace

Table gantt_table(const Shop& shop, const Plan& plan, const DetailColumns* details) {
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
  const bool roles = has_roles(shop, plan);
  Table table = empty_gantt_table(roles, details);
  std::vector<std::string_view> cells;
  std::vector<std::string> extra;
  for (const std::size_t resource : resources) {
    for (const GanttEntry& entry : entries[resource]) {
      const Operation& operation = shop.operations[entry.operation];
      const std::string units = entry.units > 0 ? std::to_string(entry.units) : "";
      const std::string start = clock.show_point(entry.start), end = clock.show_point(entry.end);
      const std::string work = clock.show_length(entry.work);
      const std::string setup = entry.setup > 0 ? clock.show_length(entry.setup) : no_setup;
      const JobCells& job = jobs[operation.job];
      cells = {shop.jobs[operation.job].id,
               operation.id,
               id_of(resource),
               units,
               start,
               end,
               work,
               setup,
               job.due,
               job.late};
      if (roles) cells.push_back(role_name(entry.role));
      if (details != nullptr) {
        extra = details->cells(entry.operation,
                               resource < shop.resources.size() ? static_cast<ResourceId>(resource) : kNone);
        cells.insert(cells.end(), extra.begin(), extra.end());
      }
      table.add_row(cells);
    }
  }
  return table;
}

std::string gantt_csv(const Shop& shop, const Plan& plan, CsvStyle style, bool details) {
  if (!details) return csv_text(gantt_table(shop, plan), style);
  const DetailColumns columns(shop);
  return csv_text(gantt_table(shop, plan, &columns), style);
}

}  // namespace jobshop::io
