#include "cli/report/repair_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <nlohmann/json.hpp>
#include <vector>

#include "cli/report/text.hpp"
#include "model/measures.hpp"
#include "repair/instructions.hpp"

namespace jobshop::cli {
namespace {

using ReportRows = std::vector<std::vector<std::string>>;

/// More would push the instructions off the screen; the JSON has them all.
constexpr std::size_t kMostLaterJobs = 15;

/// When each job ends after the repair, and with nothing done.
struct Endings {
  std::vector<Time> repaired;
  std::vector<Time> shifted;  ///< Empty where doing nothing gives no plan.
  std::vector<JobId> later;   ///< The longest delay first.
  std::vector<JobId> added;
};

Endings endings_of(const repair::Repair& repair) {
  const Shop& shop = repair.shop;
  Endings ends{.repaired = job_ends(shop, *repair.outcome.plan)};
  if (repair.shifted) ends.shifted = job_ends(shop, *repair.shifted);
  for (JobId job = 0; job < shop.job_count(); ++job) {
    if (ends.repaired[job] > repair.promised_ends[job]) ends.later.push_back(job);
  }
  std::ranges::stable_sort(ends.later, std::greater(),
                           [&](JobId job) { return ends.repaired[job] - repair.promised_ends[job]; });
  for (const OperationChange& change : repair.changes.operations) {
    const JobId job = shop.operations[change.operation].job;
    if (!change.before && (ends.added.empty() || ends.added.back() != job)) ends.added.push_back(job);
  }
  return ends;
}

std::string comparison(const repair::Repair& repair) {
  const Shop& shop = repair.shop;
  const Changes& changes = repair.changes;
  std::string text =
      fmt::format("Repair at {}: {} changed, {} retimed, total delay {}\n", shop.clock.show_point(shop.now),
                  changes.changed, changes.retimed, shop.clock.describe_length(changes.total_delay));
  if (!repair.shifted) return text;
  const Measures repaired = measure(shop, *repair.outcome.plan);
  const Measures shifted = measure(shop, *repair.shifted);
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

std::string instruction_table(const repair::Repair& repair) {
  ReportRows rows;
  ResourceId last = kNone;
  for (const repair::Instruction& instruction :
       repair::instructions(repair.shop, *repair.outcome.plan, repair.changes)) {
    rows.push_back({instruction.resource == last ? "" : repair.shop.resources[instruction.resource].id,
                    instruction.text});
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

std::string later_table(const repair::Repair& repair, const Endings& ends) {
  if (ends.later.empty()) return "\nNo job ends later than planned.\n";
  const Clock& clock = repair.shop.clock;
  ReportRows rows = {{"job", "ends", "later by", "doing nothing", "due date"}};
  for (std::size_t i = 0; i < std::min(ends.later.size(), kMostLaterJobs); ++i) {
    const JobId job = ends.later[i];
    const auto delay = [&](Time end) {
      return clock.describe_length(std::max<Time>(0, end - repair.promised_ends[job]));
    };
    rows.push_back({repair.shop.jobs[job].id, clock.show_point(ends.repaired[job]), delay(ends.repaired[job]),
                    ends.shifted.empty() ? "-" : delay(ends.shifted[job]),
                    lateness(repair.shop, job, ends.repaired[job])});
  }
  const std::size_t rest = ends.later.size() + 1 - rows.size();
  return "\nJobs that end later\n" + aligned(rows) + (rest > 0 ? fmt::format("  and {} more\n", rest) : "");
}

std::string added_table(const Shop& shop, const Endings& ends) {
  if (ends.added.empty()) return "";
  ReportRows rows = {{"job", "ends", "due date"}};
  for (const JobId job : ends.added) {
    rows.push_back({shop.jobs[job].id, shop.clock.show_point(ends.repaired[job]),
                    lateness(shop, job, ends.repaired[job])});
  }
  return "\nNew jobs\n" + aligned(rows);
}

io::Json ending_json(const repair::Repair& repair, const Endings& ends, JobId job) {
  const Shop& shop = repair.shop;
  const auto length = [&](Time ticks) { return io::json_number(in_units(shop, Measure::kMakespan, ticks)); };
  io::Json entry = {{"job", shop.jobs[job].id}, {"end", io::json_point(shop, ends.repaired[job])}};
  if (const Time promised = repair.promised_ends[job]; promised != kNever) {
    entry["end_before"] = io::json_point(shop, promised);
    entry["later_by"] = length(ends.repaired[job] - promised);
  }
  if (!ends.shifted.empty()) entry["end_doing_nothing"] = io::json_point(shop, ends.shifted[job]);
  entry["late"] = length(std::max<Time>(0, ends.repaired[job] - shop.jobs[job].due));
  return entry;
}

}  // namespace

std::string repair_report(const repair::Repair& repair) {
  std::string text = comparison(repair);
  if (!repair.relaxed.empty()) text += "\nRules that were given up\n";
  for (const std::string& sentence : repair.relaxed) text += "  " + printable(sentence) + "\n";
  const Endings ends = endings_of(repair);
  return text + instruction_table(repair) + later_table(repair, ends) + added_table(repair.shop, ends);
}

void add_repair_json(const repair::Repair& repair, io::Json& json) {
  const Shop& shop = repair.shop;
  json["relaxed"] = repair.relaxed;
  json["now"] = io::json_point(shop, shop.now);
  json["change_price"] = io::json_number(repair.change_price);
  if (repair.shifted) json["doing_nothing"] = io::measures_json(shop, *repair.shifted);
  io::Json orders = io::Json::array();
  for (const repair::Instruction& instruction :
       repair::instructions(shop, *repair.outcome.plan, repair.changes)) {
    orders.push_back({{"resource", shop.resources[instruction.resource].id}, {"text", instruction.text}});
  }
  json["instructions"] = std::move(orders);
  const Endings ends = endings_of(repair);
  json["later_jobs"] = io::Json::array();
  json["new_jobs"] = io::Json::array();
  for (const JobId job : ends.later) json["later_jobs"].push_back(ending_json(repair, ends, job));
  for (const JobId job : ends.added) json["new_jobs"].push_back(ending_json(repair, ends, job));
}

}  // namespace jobshop::cli
