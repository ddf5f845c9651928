#include "cli/report/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <vector>

#include "cli/report/text.hpp"
#include "io/views/views.hpp"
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
    std::string line = level_name(shop.objective.levels[level]) + " " + show_number(values[level]);
    if (level < open.size() && open[level] > 0) {
      line += fmt::format(" (bound {}, gap {:.3g}%)", show_number(bounds[level]), kPercent * open[level]);
    }
    rows.push_back({level == 0 ? "Objective" : "then", line});
  }
}

/// The latest first.
std::vector<JobId> late_jobs_of(const Shop& shop, const std::vector<Time>& ends) {
  std::vector<JobId> late;
  for (JobId job = 0; job < shop.job_count(); ++job) {
    if (ends[job] > shop.jobs[job].due) late.push_back(job);
  }
  std::ranges::stable_sort(late, std::greater(), [&](JobId job) { return ends[job] - shop.jobs[job].due; });
  return late;
}

std::string late_jobs_table(const Shop& shop, const std::vector<JobId>& late, const std::vector<Time>& ends) {
  SummaryRows rows = {{"job", "due", "ends", "late by"}};
  for (std::size_t i = 0; i < std::min(late.size(), kMostLateJobs); ++i) {
    const Job& job = shop.jobs[late[i]];
    rows.push_back({job.id, shop.clock.show_point(job.due), shop.clock.show_point(ends[late[i]]),
                    shop.clock.describe_length(ends[late[i]] - job.due)});
  }
  const std::size_t rest = late.size() + 1 - rows.size();
  return "\nLate jobs\n" + aligned(rows) + (rest > 0 ? fmt::format("  and {} more\n", rest) : "");
}

/// For each resource, the share of its open time from `now` to `finish` in which it is held or being set up.
std::vector<double> busy_shares(const Shop& shop, const Plan& plan, Time finish) {
  std::vector<double> busy(shop.resources.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Slot& slot = plan[id];
    if (slot.end <= shop.now) continue;
    for (std::size_t need = 0; need < slot.resources.size(); ++need) {
      const ResourceId held = slot.resources[need];
      const Time open = shop.resources[held].open.open_between(std::max(slot.start, shop.now), slot.end);
      busy[held] += static_cast<double>(open) * shop.operations[id].needs[need].units;
    }
  }
  for (const Changeover& setup : changeovers(shop, plan))
    busy[setup.resource] += static_cast<double>(setup.length);
  for (std::size_t id = 0; id < busy.size(); ++id) {
    const Resource& resource = shop.resources[id];
    const Time open = finish > shop.now ? resource.open.open_between(shop.now, finish) : 0;
    busy[id] = open > 0 ? busy[id] / static_cast<double>(open) / resource.capacity : 0;
  }
  return busy;
}

std::string busiest_resources(const Shop& shop, const Plan& plan, Time finish) {
  const std::vector<double> shares = busy_shares(shop, plan, finish);
  std::vector<ResourceId> used;
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    if (shares[id] > 0) used.push_back(id);
  }
  std::ranges::stable_sort(used, std::greater(), [&shares](ResourceId id) { return shares[id]; });
  used.resize(std::min(used.size(), kMostBusyResources));
  std::string line;
  for (const ResourceId id : used) {
    line +=
        fmt::format("{}{} {:.0f}%", line.empty() ? "" : ", ", shop.resources[id].id, kPercent * shares[id]);
  }
  return line;
}

std::string plan_summary(const Shop& shop, const Outcome& outcome, double seconds, int columns) {
  const Plan& plan = *outcome.plan;
  const std::vector<Time> ends = job_ends(shop, plan);
  const std::vector<JobId> late = late_jobs_of(shop, ends);
  const Time finish = ends.empty() ? 0 : std::ranges::max(ends);

  SummaryRows rows = {{"Status", status_line(outcome, seconds)}, {"Finish", shop.clock.show_point(finish)}};
  add_objective_rows(rows, shop, outcome);
  if (std::ranges::any_of(shop.jobs, [](const Job& job) { return job.due != kNever; })) {
    rows.push_back(
        {"Late", late.empty() ? "none" : fmt::format("{} of {}", late.size(), counted(ends.size(), "job"))});
  }
  if (const std::string busiest = busiest_resources(shop, plan, finish); !busiest.empty()) {
    rows.push_back({"Busiest", busiest});
  }
  if (outcome.states > 0 && outcome.moves == 0) {
    rows.push_back({"Search", counted(static_cast<std::size_t>(outcome.states), "state") + ", " +
                                  counted(static_cast<std::size_t>(outcome.backtracks), "backtrack")});
  }
  std::string text = aligned(rows);
  if (!late.empty()) text += late_jobs_table(shop, late, ends);
  if (const auto chart = io::plan_text_chart({.shop = shop, .plan = plan}, columns)) text += "\n" + *chart;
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
