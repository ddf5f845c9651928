#include "io/xlsx/plan_workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "io/gantt/details.hpp"
#include "io/gantt/gantt_csv.hpp"
#include "io/gantt/work_lists.hpp"
#include "io/xlsx/workbook_writer.hpp"
#include "model/measures.hpp"
#include "model/time/units.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

/// The columns of a sheet whose rows are `Item`s.
template <class Item>
class ReportColumns {
 public:
  void add(std::string heading, std::function<SheetCell(const Item&)> cell) {
    headings_.push_back(std::move(heading));
    cells_.push_back(std::move(cell));
  }
  [[nodiscard]] const std::vector<std::string>& headings() const { return headings_; }
  [[nodiscard]] std::vector<SheetCell> row(const Item& item) const {
    std::vector<SheetCell> cells;
    cells.reserve(cells_.size());
    for (const auto& cell : cells_) cells.push_back(cell(item));
    return cells;
  }

 private:
  std::vector<std::string> headings_;
  std::vector<std::function<SheetCell(const Item&)>> cells_;
};

SheetCell point_cell(const Clock& clock, Time point) {
  return table_cell(clock.show_point(point), ColumnKind::kPoint);
}

SheetCell quantity_cell(const Job& job) { return table_cell(show_amount(job.quantity), ColumnKind::kNumber); }

/// A length in units of so many seconds.
SheetCell length_cell_in(std::int64_t seconds, const Clock& clock, Time length) {
  return rounded_cell(static_cast<double>(length) * clock.seconds_per_tick() / static_cast<double>(seconds));
}

/// A column for each key of `info` that any of the items has, in the order in which they first come.
template <class Item, class InfoOf>
void add_info_columns(ReportColumns<Item>& columns, const std::vector<Item>& items, std::string_view owner,
                      InfoOf info_of) {
  std::set<std::string_view> seen;
  for (const Item& item : items) {
    for (const auto& entry : info_of(item)) {
      if (!seen.insert(entry.first).second) continue;
      const bool taken = std::ranges::count(columns.headings(), entry.first) > 0;
      columns.add(taken ? fmt::format("{} {}", owner, entry.first) : entry.first,
                  [info_of, key = entry.first](const Item& each) {
                    const Info& info = info_of(each);
                    const auto found = std::ranges::find(info, key, &Info::value_type::first);
                    return found == info.end() ? SheetCell{} : text_cell(found->second);
                  });
    }
  }
}

void add_jobs_sheet(WorkbookWriter& writer, const Shop& shop, const Plan& plan,
                    const std::vector<Time>& ends) {
  const Clock& clock = shop.clock;
  const auto lateness = [&](JobId job) { return std::max<Time>(0, ends[job] - shop.jobs[job].due); };
  std::vector<JobId> jobs(shop.jobs.size());
  std::iota(jobs.begin(), jobs.end(), 0);

  ReportColumns<JobId> columns;
  columns.add("Job", [&](JobId job) { return text_cell(shop.jobs[job].id); });
  columns.add("Quantity", [&](JobId job) { return quantity_cell(shop.jobs[job]); });
  add_info_columns(columns, jobs, "job", [&](JobId job) -> const Info& { return shop.jobs[job].info; });
  columns.add("Start", [&](JobId job) {
    const auto first = std::ranges::min_element(plan.begin() + shop.jobs[job].first,
                                                plan.begin() + shop.jobs[job].end, {}, &Slot::start);
    return point_cell(clock, first->start);
  });
  columns.add("End", [&](JobId job) { return point_cell(clock, ends[job]); });
  columns.add("Due", [&](JobId job) { return table_cell(show_due(shop, job), ColumnKind::kPoint); });
  columns.add("Late", [&](JobId job) { return text_cell(lateness(job) > 0 ? "LATE" : ""); });
  const auto add_lateness = [&](std::string heading, std::int64_t seconds) {
    columns.add(std::move(heading), [&, seconds](JobId job) {
      if (lateness(job) == 0) return SheetCell{};
      return clock.dated() ? length_cell_in(seconds, clock, lateness(job))
                           : length_cell(clock, lateness(job));
    });
  };
  add_lateness(clock.dated() ? "Hours late" : "Late by", kSecondsPerHour);
  if (clock.dated()) add_lateness("Days late", kSecondsPerDay);

  writer.begin_sheet("Jobs", columns.headings());
  for (const JobId job : jobs)
    writer.add_row(columns.row(job), lateness(job) > 0 ? RowStyle::kAlert : RowStyle::kPlain);
}

/// Those that say when a task is done and how long it takes.
void add_time_columns(ReportColumns<WorkItem>& columns, const std::vector<WorkItem>& items,
                      const Clock& clock) {
  if (std::ranges::any_of(items, [](const WorkItem& item) { return item.setup > 0; })) {
    columns.add("Setup", [&](const WorkItem& item) {
      return item.setup > 0 ? length_cell(clock, item.setup) : SheetCell{};
    });
    columns.add("Setup from", [&](const WorkItem& item) {
      return item.setup > 0 ? point_cell(clock, item.setup_start) : SheetCell{};
    });
  }
  columns.add("Start", [&](const WorkItem& item) { return point_cell(clock, item.span.start); });
  columns.add("End", [&](const WorkItem& item) { return point_cell(clock, item.span.end); });
  columns.add(clock.dated() ? "Hours" : "Work", [&](const WorkItem& item) {
    if (item.role == Role::kKeep) return SheetCell{};
    return clock.dated() ? length_cell_in(kSecondsPerHour, clock, item.work) : length_cell(clock, item.work);
  });
}

void add_work_lists_sheet(WorkbookWriter& writer, const Shop& shop, const Plan& plan,
                          const std::vector<Time>& ends) {
  const std::vector<WorkItem> items = work_lists(shop, plan);
  const auto operation_of = [&](const WorkItem& item) -> const Operation& {
    return shop.operations[item.operation];
  };
  const auto job_of = [&](const WorkItem& item) -> const Job& { return shop.jobs[operation_of(item).job]; };

  ReportColumns<WorkItem> columns;
  columns.add("Resource", [&](const WorkItem& item) { return text_cell(shop.resources[item.resource].id); });
  columns.add("Job", [&](const WorkItem& item) { return text_cell(job_of(item).id); });
  columns.add("Operation", [&](const WorkItem& item) { return text_cell(operation_of(item).id); });
  if (std::ranges::any_of(items, [](const WorkItem& item) { return item.role != Role::kWork; })) {
    columns.add("Task", [](const WorkItem& item) { return text_cell(task_words(item.role)); });
  }
  add_info_columns(columns, items, "job",
                   [&](const WorkItem& item) -> const Info& { return job_of(item).info; });
  add_info_columns(columns, items, "operation",
                   [&](const WorkItem& item) -> const Info& { return operation_of(item).details->info; });
  columns.add("Quantity", [&](const WorkItem& item) { return quantity_cell(job_of(item)); });
  add_time_columns(columns, items, shop.clock);
  if (std::ranges::any_of(items,
                          [](const WorkItem& item) { return !item.with.empty() || !item.setters.empty(); })) {
    columns.add("With", [&](const WorkItem& item) { return text_cell(company_words(shop, item)); });
  }
  columns.add("Note", [&](const WorkItem& item) {
    const Operation& operation = operation_of(item);
    std::string note = operation.progress == Progress::kRunning || operation.details->resumes ? "begun" : "";
    if (ends[operation.job] > job_of(item).due) note += note.empty() ? "job is late" : ", job is late";
    return text_cell(note);
  });

  writer.begin_sheet("Work lists", columns.headings());
  ResourceId listed = kNone;
  for (const WorkItem& item : items) {
    if (std::exchange(listed, item.resource) != item.resource) writer.break_page();
    writer.add_row(columns.row(item));
  }
}

}  // namespace

std::string plan_workbook(const std::filesystem::path& path, const PlanReport& report, bool details) {
  const Shop& shop = report.shop;
  WorkbookWriter writer(path, shop.name);
  std::optional<DetailColumns> detail_columns;
  if (details) detail_columns.emplace(shop);
  writer.add_table("Plan", gantt_table(shop, report.plan, detail_columns ? &*detail_columns : nullptr));
  const std::vector<Time> ends = job_ends(shop, report.plan);
  add_jobs_sheet(writer, shop, report.plan, ends);
  add_work_lists_sheet(writer, shop, report.plan, ends);
  return std::move(writer).finish();
}

}  // namespace jobshop::io
