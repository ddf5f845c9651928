#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/gantt/work_lists.hpp"
#include "io/reports/report_table.hpp"
#include "model/explain/load_figures.hpp"
#include "model/explain/plan_progress.hpp"

// The columns of each report. Every argument that is passed by reference must outlive its table.
namespace jobshop::io {

/// A row for each of these groups and then resources, and each period. `groups` count `figures.groups`.
ReportTable load_table(const Shop& shop, const LoadFigures& figures, std::span<const std::int32_t> groups,
                       std::span<const ResourceId> resources);

/// `ends` are those of the jobs. `shifts_since` adds the day and the shift in which each item begins, or goes
/// on from that moment.
ReportTable work_list_table(const Shop& shop, const std::vector<WorkItem>& items,
                            const std::vector<Time>& ends, std::optional<Time> shifts_since = std::nullopt);

/// A plan against what has happened, and the part of that to show.
struct ProgressRows {
  Guide guide;
  PlanProgress progress;
  std::vector<OperationId> operations;
  std::vector<JobId> jobs;
  std::vector<std::string> gone_jobs;  ///< Only the plan has them.
};

/// The operations, the jobs and the summary. `booked` is the shop as it was stated.
std::vector<ReportTable> progress_tables(const Shop& booked, const ProgressRows& rows);

}  // namespace jobshop::io
