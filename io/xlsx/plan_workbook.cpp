#include "io/xlsx/plan_workbook.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "io/gantt/details.hpp"
#include "io/gantt/gantt_csv.hpp"
#include "io/reports/tables.hpp"
#include "io/xlsx/workbook_writer.hpp"
#include "model/measures.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

ReportTable planned_jobs_table(const Shop& shop, const Plan& plan, const std::vector<Time>& ends) {
  const Clock& clock = shop.clock;
  const auto is_late = [&](std::size_t job) { return ends[job] > shop.jobs[job].due; };
  const auto lateness_over = [&, is_late](double divisor) {
    return [&shop, &ends, is_late, divisor](std::size_t job) {
      return is_late(job) ? ReportCell(static_cast<double>(ends[job] - shop.jobs[job].due) / divisor)
                          : ReportCell();
    };
  };
  ReportTable table{"jobs", "Jobs", clock, shop.jobs.size()};
  table.add("job", "Job", ReportKind::kText, [&](std::size_t job) { return shop.jobs[job].id; });
  table.add("quantity", "Quantity", ReportKind::kNumber,
            [&](std::size_t job) { return show_amount(shop.jobs[job].quantity); });
  table.insert_info(table.columns.size(), "job",
                    [&](std::size_t job) -> const Info& { return shop.jobs[job].info; });
  table.add("start", "Start", ReportKind::kPoint, [&](std::size_t job) {
    const auto first = std::ranges::min_element(plan.begin() + shop.jobs[job].first,
                                                plan.begin() + shop.jobs[job].end, {}, &Slot::start);
    return report_point(clock, first->start);
  });
  table.add("end", "End", ReportKind::kPoint,
            [&](std::size_t job) { return report_point(clock, ends[job]); });
  table.add("due", "Due", ReportKind::kPoint,
            [&](std::size_t job) { return show_due(shop, static_cast<JobId>(job)); });
  table.add("late", "Late", ReportKind::kText,
            [is_late](std::size_t job) { return std::string(is_late(job) ? "LATE" : ""); });
  table.add("hours_late", clock.dated() ? "Hours late" : "Late by", ReportKind::kElapsed, lateness_over(1));
  constexpr double kHoursPerDay = 24;
  table.add("days_late", "Days late", ReportKind::kHours, lateness_over(kHoursPerDay), !clock.dated());
  table.alerts = is_late;
  return table;
}

}  // namespace

std::string plan_workbook(const std::filesystem::path& path, const PlanReport& report, bool details) {
  const Shop& shop = report.shop;
  WorkbookWriter writer(path, shop.name);
  std::optional<DetailColumns> detail_columns;
  if (details) detail_columns.emplace(shop);
  writer.add_table("Plan", gantt_table(shop, report.plan, detail_columns ? &*detail_columns : nullptr));
  const std::vector<Time> ends = job_ends(shop, report.plan);
  add_report_sheet(writer, planned_jobs_table(shop, report.plan, ends));
  const std::vector<WorkItem> items = work_lists(shop, report.plan);
  add_report_sheet(writer, work_list_table(shop, items, ends));
  return std::move(writer).finish();
}

}  // namespace jobshop::io
