#include <algorithm>
#include <memory>

#include "io/reports/tables.hpp"
#include "model/explain/shift_finder.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

/// Those that say when a task is done and how long it takes.
void add_task_times(ReportTable& table, const Clock& clock, const std::vector<WorkItem>& items) {
  const bool no_setups = std::ranges::none_of(items, [](const WorkItem& item) { return item.setup > 0; });
  const auto setup = [&](std::size_t row) {
    return items[row].setup > 0 ? ReportCell(static_cast<double>(items[row].setup)) : ReportCell();
  };
  const auto setup_start = [&](std::size_t row) {
    return report_point(clock, items[row].setup > 0 ? items[row].setup_start : kNever);
  };
  table.add("setup_hours", "Setup", ReportKind::kSetup, setup, no_setups);
  table.add("setup_from", "Setup from", ReportKind::kPoint, setup_start, no_setups);
  table.add("start", "Start", ReportKind::kPoint,
            [&](std::size_t row) { return report_point(clock, items[row].span.start); });
  table.add("end", "End", ReportKind::kPoint,
            [&](std::size_t row) { return report_point(clock, items[row].span.end); });
  table.add("hours", clock.dated() ? "Hours" : "Work", ReportKind::kWork, [&](std::size_t row) {
    return items[row].role == Role::kKeep ? ReportCell() : ReportCell(static_cast<double>(items[row].work));
  });
}

std::string time_of_day(const Clock& clock, Time point) {
  const std::string shown = clock.show_point(point);
  return shown.substr(shown.find(' ') + 1, std::string_view("06:00").size());
}

void add_shift_columns(ReportTable& table, const Shop& shop, const std::vector<WorkItem>& items, Time since) {
  const auto finder = std::make_shared<const ShiftFinder>(shop);
  const auto begins = [&shop, &items, since](std::size_t row) {
    const WorkItem& item = items[row];
    const Time start = std::max({item.setup > 0 ? item.setup_start : item.span.start, since, shop.now});
    const Time open = shop.resources[item.resource].open.next_open(start);
    return open < item.span.end ? open : start;
  };
  const auto shift_of = [=, &items](std::size_t row) {
    return finder->shift_at(items[row].resource, begins(row));
  };
  const Clock& clock = shop.clock;
  // A night shift belongs to the day on which it starts.
  const auto day = [=, &clock](std::size_t row) {
    return clock.dated() ? show_day(clock, shift_of(row).value_or(Span{begins(row), 0}).start) : "";
  };
  const auto hours = [=, &clock](std::size_t row) {
    const std::optional<Span> shift = shift_of(row);
    return shift ? time_of_day(clock, shift->start) + "-" + time_of_day(clock, shift->end) : "";
  };
  table.add("day", "Day", ReportKind::kPoint, day, !clock.dated());
  table.add("shift", "Shift", ReportKind::kText, hours, !clock.dated());
}

}  // namespace

ReportTable work_list_table(const Shop& shop, const std::vector<WorkItem>& items,
                            const std::vector<Time>& ends, std::optional<Time> shifts_since) {
  const auto operation_of = [&](std::size_t row) -> const Operation& {
    return shop.operations[items[row].operation];
  };
  const auto job_of = [&shop, operation_of](std::size_t row) -> const Job& {
    return shop.jobs[operation_of(row).job];
  };
  ReportTable table{"lists", "Work lists", shop.clock, items.size()};
  table.add("resource", "Resource", ReportKind::kText,
            [&](std::size_t row) { return shop.resources[items[row].resource].id; });
  if (shifts_since) add_shift_columns(table, shop, items, *shifts_since);
  table.add("job", "Job", ReportKind::kText, [=](std::size_t row) { return job_of(row).id; });
  table.add("operation", "Operation", ReportKind::kText,
            [=](std::size_t row) { return operation_of(row).id; });
  table.add(
      "task", "Task", ReportKind::kText,
      [&](std::size_t row) { return std::string(task_words(items[row].role)); },
      std::ranges::all_of(items, [](const WorkItem& item) { return item.role == Role::kWork; }));
  const std::size_t before_info = table.columns.size();
  table.add("quantity", "Quantity", ReportKind::kNumber,
            [=](std::size_t row) { return show_amount(job_of(row).quantity); });
  add_task_times(table, shop.clock, items);
  table.add(
      "with", "With", ReportKind::kText, [&](std::size_t row) { return company_words(shop, items[row]); },
      std::ranges::all_of(items,
                          [](const WorkItem& item) { return item.with.empty() && item.setters.empty(); }));
  table.add("note", "Note", ReportKind::kText, [=, &ends](std::size_t row) {
    std::string note = progress_of(operation_of(row)) == Progress::kRunning ? "begun" : "";
    if (ends[operation_of(row).job] > job_of(row).due) note += note.empty() ? "job is late" : ", job is late";
    return note;
  });
  const std::size_t after_info = table.columns.size() - before_info;
  table.insert_info(before_info, "job", [=](std::size_t row) -> const Info& { return job_of(row).info; });
  table.insert_info(table.columns.size() - after_info, "operation",
                    [=](std::size_t row) -> const Info& { return operation_of(row).details->info; });
  table.starts_page = [&](std::size_t row) {
    return row == 0 || items[row].resource != items[row - 1].resource;
  };
  return table;
}

}  // namespace jobshop::io
