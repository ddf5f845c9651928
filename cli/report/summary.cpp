#include "cli/report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <vector>

#include "app/outputs.hpp"
#include "cli/report/text.hpp"
#include "model/explain/overview.hpp"
#include "model/explain/plan_progress.hpp"
#include "model/measures.hpp"
#include "model/shown_score.hpp"

namespace jobshop::cli {
namespace {

using SummaryRows = std::vector<std::vector<std::string>>;

constexpr std::size_t kMostLateJobs = 10;
constexpr std::size_t kMostBusyResources = 5;
constexpr int kChartColumnsInFiles = 100;
constexpr double kPercent = 100;

std::string status_line(const Outcome& outcome, double seconds) {
  const char* const meaning = outcome.status == Status::kOptimal
                                  ? "no better plan exists"
                                  : "keeps every rule; a better plan may exist";
  return fmt::format("{} ({}), after {:.2f} s", status_word(outcome.status), meaning, seconds);
}

void add_objective_rows(SummaryRows& rows, const Shop& shop, const Outcome& outcome) {
  const std::vector<double> values = score_in_units(shop, outcome.score);
  const std::vector<double> bounds = score_in_units(shop, outcome.bound);
  const std::vector<double> open = gaps(outcome.score, outcome.bound);
  for (std::size_t level = 0; level < values.size(); ++level) {
    const Level& sum = shop.objective.levels[level];
    std::string line = level_name(shop, sum) + " " + show_level(shop, sum, values[level]);
    if (level < open.size() && open[level] > 0) {
      line += fmt::format(" (bound {}, gap {:.3g}%)", show_level(shop, sum, bounds[level]),
                          kPercent * open[level]);
    }
    rows.push_back({level == 0 ? "Objective" : "then", line});
  }
}

std::string late_jobs_table(const Shop& shop, const std::vector<JobId>& late, const std::vector<Time>& ends) {
  SummaryRows rows = {{"job", "due", "ends", "late by"}};
  for (std::size_t i = 0; i < std::min(late.size(), kMostLateJobs); ++i) {
    const Job& job = shop.jobs[late[i]];
    rows.push_back({job.id, show_due(shop, late[i]), shop.clock.show_point(ends[late[i]]),
                    shop.clock.describe_length(ends[late[i]] - job.due)});
  }
  const std::size_t rest = late.size() + 1 - rows.size();
  return "\nLate jobs\n" + aligned(rows) + (rest > 0 ? fmt::format("  and {} more\n", rest) : "");
}

std::string busiest_resources(const Shop& shop, const Plan& plan) {
  const std::vector<Load> loads = resource_loads(shop, plan, Holdings(shop, plan));
  std::vector<ResourceId> used;
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    if (loads[id].busy() > 0) used.push_back(id);
  }
  std::ranges::stable_sort(used, std::greater(), [&loads](ResourceId id) { return loads[id].busy(); });
  used.resize(std::min(used.size(), kMostBusyResources));
  std::string line;
  for (const ResourceId id : used) {
    line += fmt::format("{}{} {:.0f}%", line.empty() ? "" : ", ", shop.resources[id].id,
                        kPercent * loads[id].busy());
  }
  return line;
}

/// Nothing for a shop in which no work has started.
std::string progress_line(const Shop& shop) {
  const auto count = [&shop](Progress progress) {
    return std::ranges::count(shop.operations, progress, progress_of);
  };
  const std::ptrdiff_t open = count(Progress::kNotStarted);
  if (open == shop.operation_count()) return "";
  return fmt::format("{} done, {} running, {} to do, at {}",
                     counted(static_cast<std::size_t>(count(Progress::kDone)), "operation"),
                     count(Progress::kRunning), open, shop.clock.show_point(shop.now));
}

std::string plan_summary(const Shop& shop, const Outcome& outcome, double seconds, int columns) {
  const Plan& plan = *outcome.plan;
  const std::vector<Time> ends = job_ends(shop, plan);
  const std::vector<JobId> late = late_jobs(shop, ends);
  const Time finish = ends.empty() ? 0 : std::ranges::max(ends);

  SummaryRows rows = {{"Status", status_line(outcome, seconds)}, {"Finish", shop.clock.show_point(finish)}};
  if (const std::string progress = progress_line(shop); !progress.empty())
    rows.insert(rows.begin() + 1, {"Progress", progress});
  add_objective_rows(rows, shop, outcome);
  if (std::ranges::any_of(shop.jobs, [](const Job& job) { return job.due != kNever; })) {
    rows.push_back(
        {"Late", late.empty() ? "none" : fmt::format("{} of {}", late.size(), counted(ends.size(), "job"))});
  }
  if (const std::string busiest = busiest_resources(shop, plan); !busiest.empty()) {
    rows.push_back({"Busiest", busiest});
  }
  if (outcome.states > 0 && outcome.moves == 0) {
    rows.push_back({"Search", counted(static_cast<std::size_t>(outcome.states), "state") + ", " +
                                  counted(static_cast<std::size_t>(outcome.backtracks), "backtrack")});
  }
  std::string text = aligned(rows);
  if (!late.empty()) text += late_jobs_table(shop, late, ends);
  if (const auto chart = app::text_chart(shop, plan, columns)) text += "\n" + *chart;
  return text;
}

}  // namespace

std::string summary(const Shop& shop, const Outcome& outcome, double seconds, std::optional<int> columns) {
  const std::string title = (shop.name.empty() ? "" : printable(shop.name) + ": ") + shop_size(shop) + "\n";
  if (outcome.plan)
    return title + plan_summary(shop, outcome, seconds, columns.value_or(kChartColumnsInFiles));
  const std::string status = fmt::format("{}, after {:.2f} s", status_word(outcome.status), seconds);
  return title + aligned({{"Status", status}}) + "\n" + why_no_plan(outcome) + "\n";
}

std::string why_no_plan(const Outcome& outcome) {
  if (outcome.status != Status::kInfeasible) {
    return "The search was stopped before it had a plan. There may still be one: raise the limit.";
  }
  return "The shop is impossible." + (outcome.conflict ? " " + outcome.conflict->text : "");
}

}  // namespace jobshop::cli
