#include "cli/report/repair_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "cli/report/text.hpp"
#include "model/measures.hpp"

namespace jobshop::cli {
namespace {

using ReportRows = std::vector<std::vector<std::string>>;

/// More would push the instructions off the screen; the JSON has them all.
constexpr std::size_t kMostLaterJobs = 15;

std::string comparison(const Shop& shop, const Plan& plan, const app::RepairReport& report) {
  const Changes& changes = report.changes;
  std::string text =
      fmt::format("Repair at {}: {} changed, {} retimed, total delay {}\n", shop.clock.show_point(shop.now),
                  changes.changed, changes.retimed, shop.clock.describe_length(changes.total_delay));
  if (!report.doing_nothing) return text;
  const Measures repaired = measure(shop, plan);
  const Measures& shifted = report.doing_nothing->measures;
  ReportRows rows = {{"", "repaired", "doing nothing"}};
  for (std::size_t index = 0; index < kMeasureCount; ++index) {
    const auto each = static_cast<Measure>(index);
    if (!shop.objective.uses(each) && (each != Measure::kLateJobs || repaired[each] + shifted[each] == 0))
      continue;
    rows.push_back({std::string(kMeasureNames[index]), show_number(in_units(shop, each, repaired[each])),
                    show_number(in_units(shop, each, shifted[each]))});
  }
  return text + aligned(rows);
}

std::string instruction_table(const Shop& shop, const app::RepairReport& report) {
  ReportRows rows;
  ResourceId last = kNone;
  for (const app::Instruction& instruction : report.instructions) {
    rows.push_back(
        {instruction.resource == last ? "" : shop.resources[instruction.resource].id, instruction.text});
    last = instruction.resource;
  }
  return rows.empty() ? "\nEvery resource carries on as planned.\n"
                      : "\nWhat to do differently\n" + aligned(rows);
}

std::string lateness(const Shop& shop, JobId job, Time end) {
  const Time due = shop.jobs[job].due;
  if (due == kNever) return "no due date";
  return end <= due ? "on time" : shop.clock.describe_length(end - due) + " late";
}

std::string later_table(const Shop& shop, const app::RepairReport& report) {
  if (report.later_jobs.empty()) return "\nNo job ends later than planned.\n";
  const Clock& clock = shop.clock;
  ReportRows rows = {{"job", "ends", "later by", "doing nothing", "due date"}};
  for (std::size_t i = 0; i < std::min(report.later_jobs.size(), kMostLaterJobs); ++i) {
    const JobId job = report.later_jobs[i];
    const auto delay = [&](Time end) {
      return clock.describe_length(std::max<Time>(0, end - report.promised_ends[job]));
    };
    rows.push_back({shop.jobs[job].id, clock.show_point(report.ends[job]), delay(report.ends[job]),
                    report.doing_nothing ? delay(report.doing_nothing->ends[job]) : "-",
                    lateness(shop, job, report.ends[job])});
  }
  const std::size_t rest = report.later_jobs.size() + 1 - rows.size();
  return "\nJobs that end later\n" + aligned(rows) + (rest > 0 ? fmt::format("  and {} more\n", rest) : "");
}

std::string added_table(const Shop& shop, const app::RepairReport& report) {
  if (report.new_jobs.empty()) return "";
  ReportRows rows = {{"job", "ends", "due date"}};
  for (const JobId job : report.new_jobs) {
    rows.push_back(
        {shop.jobs[job].id, shop.clock.show_point(report.ends[job]), lateness(shop, job, report.ends[job])});
  }
  return "\nNew jobs\n" + aligned(rows);
}

}  // namespace

std::string repair_report(const Shop& shop, const Plan& plan, const app::RepairReport& report) {
  std::string text = comparison(shop, plan, report);
  if (!report.relaxed.empty()) text += "\nRules that were given up\n";
  for (const std::string& sentence : report.relaxed) text += "  " + printable(sentence) + "\n";
  return text + instruction_table(shop, report) + later_table(shop, report) + added_table(shop, report);
}

}  // namespace jobshop::cli
