#include <algorithm>
#include <utility>

#include "io/gantt/details.hpp"
#include "io/reports/tables.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

using AgainstPlanOf = std::function<const AgainstPlan*(std::size_t)>;

/// A row without an AgainstPlan is a job that is gone.
void add_progress_columns(ReportTable& table, const Clock& clock, const AgainstPlanOf& of) {
  const auto add = [&](const char* key, const char* heading, ReportKind kind, auto cell) {
    table.add(key, heading, kind, [of, cell](std::size_t row) {
      return of(row) == nullptr ? ReportCell() : ReportCell(cell(*of(row)));
    });
  };
  const auto add_point = [&](const char* key, const char* heading, Span AgainstPlan::* span,
                             Time Span::* edge) {
    add(key, heading, ReportKind::kPoint,
        [=, &clock](const AgainstPlan& each) { return report_point(clock, each.*span.*edge); });
  };
  table.add("standing", "Standing", ReportKind::kText, [of](std::size_t row) {
    return std::string(of(row) == nullptr ? "gone" : standing_name(of(row)->standing));
  });
  add("hours_behind", clock.dated() ? "Hours behind" : "Behind", ReportKind::kElapsed,
      [](const AgainstPlan& each) {
        return each.behind ? ReportCell(static_cast<double>(*each.behind)) : ReportCell();
      });
  add("status", "Status", ReportKind::kText,
      [](const AgainstPlan& each) { return std::string(progress_word(each.progress)); });
  add("assumed", "Assumed", ReportKind::kFlag, [](const AgainstPlan& each) { return each.assumed; });
  add_point("planned_start", "Planned start", &AgainstPlan::planned, &Span::start);
  add_point("planned_end", "Planned end", &AgainstPlan::planned, &Span::end);
  add_point("actual_start", "Actual start", &AgainstPlan::actual, &Span::start);
  add_point("actual_end", "Actual end", &AgainstPlan::actual, &Span::end);
  add("other_machine", "Other machine", ReportKind::kFlag,
      [](const AgainstPlan& each) { return each.on_other_machine; });
  table.alerts = [of](std::size_t row) {
    return of(row) != nullptr && of(row)->standing <= Standing::kBehind;
  };
}

ReportTable operation_progress_table(const Shop& shop, const ProgressRows& rows) {
  const auto operation_of = [&](std::size_t row) -> const Operation& {
    return shop.operations[rows.operations[row]];
  };
  const auto against = [&rows](std::size_t row) { return &rows.progress.operations[rows.operations[row]]; };
  ReportTable table{"operations", "Operations", shop.clock, rows.operations.size()};
  table.add("job", "Job", ReportKind::kText,
            [=, &shop](std::size_t row) { return shop.jobs[operation_of(row).job].id; });
  table.add("operation", "Operation", ReportKind::kText,
            [=](std::size_t row) { return operation_of(row).id; });
  add_progress_columns(table, shop.clock, against);
  table.add("planned_on", "Planned on", ReportKind::kText, [&](std::size_t row) {
    return resource_list(shop, rows.guide.slots[rows.operations[row]].resources);
  });
  table.add("actual_on", "Actual on", ReportKind::kText, [=, &shop](std::size_t row) {
    if (against(row)->actual.start == kNever) return std::string();
    std::vector<ResourceId> held;
    for (const Need& need : operation_of(row).needs) held.push_back(need.options.front());
    return resource_list(shop, held);
  });
  table.add("job_standing", "Job's standing", ReportKind::kText, [=, &rows](std::size_t row) {
    return std::string(standing_name(rows.progress.jobs[operation_of(row).job].standing));
  });
  return table;
}

ReportTable job_progress_table(const Shop& shop, const ProgressRows& rows) {
  const std::size_t known = rows.jobs.size();
  ReportTable table{"jobs", "Jobs", shop.clock, known + rows.gone_jobs.size()};
  table.add("job", "Job", ReportKind::kText, [&, known](std::size_t row) {
    return row < known ? shop.jobs[rows.jobs[row]].id : rows.gone_jobs[row - known];
  });
  add_progress_columns(table, shop.clock, [&, known](std::size_t row) {
    return row < known ? &rows.progress.jobs[rows.jobs[row]] : nullptr;
  });
  table.add("due", "Due", ReportKind::kPoint,
            [&, known](std::size_t row) { return row < known ? show_due(shop, rows.jobs[row]) : ""; });
  return table;
}

ReportTable progress_summary_table(const Shop& shop, const ProgressRows& rows) {
  struct Line {
    std::string name;
    std::size_t operations = 0, jobs = 0;
  };
  std::vector<Line> lines;
  const auto count = [&](std::string_view name, const auto& counts) {
    const auto among = [&](const std::vector<std::int32_t>& ids, const std::vector<AgainstPlan>& all) {
      return static_cast<std::size_t>(
          std::ranges::count_if(ids, [&](std::int32_t id) { return counts(all[id]); }));
    };
    lines.push_back({std::string(name), among(rows.operations, rows.progress.operations),
                     among(rows.jobs, rows.progress.jobs)});
  };
  for (std::size_t index = 0; index < kStandingCount; ++index) {
    const auto standing = static_cast<Standing>(index);
    count(standing_name(standing), [standing](const AgainstPlan& each) { return each.standing == standing; });
  }
  lines.push_back({"gone", 0, rows.gone_jobs.size()});
  count("other_machine", [](const AgainstPlan& each) { return each.on_other_machine; });
  count("assumed", [](const AgainstPlan& each) { return each.assumed; });
  ReportTable table{"summary", "Summary", shop.clock, lines.size()};
  table.add("standing", "Standing", ReportKind::kText, [lines](std::size_t row) { return lines[row].name; });
  table.add("operations", "Operations", ReportKind::kNumber,
            [lines](std::size_t row) { return std::to_string(lines[row].operations); });
  table.add("jobs", "Jobs", ReportKind::kNumber,
            [lines](std::size_t row) { return std::to_string(lines[row].jobs); });
  return table;
}

}  // namespace

std::vector<ReportTable> progress_tables(const Shop& booked, const ProgressRows& rows) {
  return {operation_progress_table(booked, rows), job_progress_table(booked, rows),
          progress_summary_table(booked, rows)};
}

}  // namespace jobshop::io
