#include "cli/report/stress_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "cli/report/text.hpp"

namespace jobshop::cli {
namespace {

using StressRows = std::vector<std::vector<std::string>>;

constexpr std::size_t kMostHarmfulShown = 10;

/// Sampled figures are good for about three digits.
std::string rough(double value) {
  return show_number(value >= 100 ? std::round(value) : std::round(value * 100) / 100);
}

/// A dated shop's lengths are rounded to whole ticks instead.
std::string rough_level(const Shop& shop, const Level& level, double value) {
  const std::string shown = show_level(shop, level, value);
  return shown == show_number(value) ? rough(value) : shown;
}

Time date_to_meet(const Job& job) { return std::min(job.due, job.deadline); }

std::string show_date_to_meet(const Shop& shop, JobId id) {
  const Job& job = shop.jobs[id];
  return job.due <= job.deadline ? show_due(shop, id) : show_deadline(shop, id);
}

std::string spread_table(const Shop& shop, const app::StressReport& report) {
  StressRows rows = {{"", "planned", "mean", "median", "9 in 10", "worst"}};
  for (std::size_t level = 0; level < report.objective.size(); ++level) {
    const app::Spread& spread = report.objective[level];
    const Level& sum = shop.objective.levels[level];
    rows.push_back({level_name(shop, sum), show_level(shop, sum, spread.planned)});
    for (const double value : {spread.mean, spread.median, spread.p90, spread.most})
      rows.back().push_back(rough_level(shop, sum, value));
  }
  return aligned(rows);
}

std::string job_risk_table(const Shop& shop, const std::vector<Time>& ends, const app::StressReport& report) {
  std::vector<JobId> at_risk;
  std::size_t safe = 0;
  for (JobId job = 0; job < shop.job_count(); ++job) {
    if (report.jobs[job].on_time < 1) {
      at_risk.push_back(job);
    } else if (date_to_meet(shop.jobs[job]) != kNever) {
      ++safe;
    }
  }
  if (at_risk.empty()) return safe == 0 ? "" : "\nEvery job was always on time.\n";
  std::ranges::stable_sort(at_risk, {}, [&](JobId job) { return report.jobs[job].on_time; });
  StressRows rows = {{"job", "on time", "due", "planned end", "9 in 10 end by"}};
  for (const JobId job : at_risk) {
    rows.push_back({shop.jobs[job].id, fmt::format("{:.0f}%", std::floor(100 * report.jobs[job].on_time)),
                    show_date_to_meet(shop, job), shop.clock.show_point(ends[job]),
                    shop.clock.show_point(report.jobs[job].p90_end)});
  }
  return "\nJobs at risk\n" + aligned(rows) +
         (safe > 0 ? fmt::format("  Always on time: {}\n", counted(safe, "other job")) : "");
}

std::string harm_table(const Shop& shop, const app::StressReport& report) {
  StressRows rows = {{"resource", "fails every", "for", "adds to mean " + level_name(shop, report.judged)}};
  for (const app::ResourceRisk& risk : report.resources) {
    if (risk.harm <= 0 || rows.size() > kMostHarmfulShown) break;
    rows.push_back({shop.resources[risk.resource].id, shop.clock.describe_length(risk.failures.every),
                    shop.clock.describe_length(risk.failures.lasts),
                    rough_level(shop, report.judged, risk.harm)});
  }
  return rows.size() == 1 ? "" : "\nFailures that hurt most\n" + aligned(rows);
}

}  // namespace

std::string stress_text(const app::StressResult& result) {
  const Shop& shop = *result.shop;
  const app::StressReport& report = result.report;
  return fmt::format("{}, with {} breakdowns each on average\n", counted(report.samples, "sample"),
                     rough(report.breakdowns)) +
         spread_table(shop, report) + job_risk_table(shop, result.planned_ends, report) +
         harm_table(shop, report);
}

}  // namespace jobshop::cli
