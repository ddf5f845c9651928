// The JSON of check, explain, stress and report.
#include <algorithm>
#include <utility>

#include "app/json/json.hpp"
#include "app/json/values.hpp"
#include "app/report.hpp"
#include "model/shown_score.hpp"
#include "model/wording.hpp"

namespace jobshop::app {
namespace {

Json part_json(const Shop& shop, const TimePart& part) {
  Json result = {{"operation", shop.operations[part.operation].id},
                 {"cause", time_use_name(part.use)},
                 {"from", json_point(shop, part.since)},
                 {"length", json_length(shop, part.length)}};
  for (const ResourceId resource : part.resources) result["resources"].push_back(shop.resources[resource].id);
  if (part.other != kNone) {
    const Operation& other = shop.operations[part.other];
    result["other"] = {{"job", shop.jobs[other.job].id}, {"operation", other.id}};
  }
  if (const Shortage& shortage = part.shortage; shortage.material != kNone) {
    result["material"] = shop.materials[shortage.material].id;
    result["missing"] = Json::parse(show_amount(shortage.missing));
    result["until"] = json_point(shop, shortage.until);
  }
  if (part.is_pause) result["pause"] = true;
  return result;
}

Json job_head_json(const Shop& shop, JobId id, Time end) {
  const Job& job = shop.jobs[id];
  return {{"job", job.id},
          {"release", json_point(shop, job.release)},
          {"end", json_point(shop, end)},
          {"due", json_point(shop, job.due)},
          {"late", json_length(shop, std::max<Time>(0, end - job.due))}};
}

Json story_totals_json(const Shop& shop, const JobStory& story) {
  Json result = job_head_json(shop, story.job, story.in_shop.end);
  result["time_in_shop"] = json_length(shop, story.in_shop.end - story.in_shop.start);
  for (const TimePart& total : story.totals()) {
    result["totals"][std::string(time_use_name(total.use))] = json_length(shop, total.length);
  }
  return result;
}

Json story_json(const Shop& shop, const JobStory& story) {
  Json result = story_totals_json(shop, story);
  for (const TimePart& part : story.parts) result["parts"].push_back(part_json(shop, part));
  return result;
}

Json plan_story_json(const Shop& shop, const PlanStory& story) {
  Json bottlenecks = Json::array();
  for (const Bottleneck& each : story.bottlenecks) {
    bottlenecks.push_back({{"resource", shop.resources[each.resource].id},
                           {"busy", json_number(each.load.busy())},
                           {"in_setups", json_number(each.load.setup)},
                           {"paused", json_number(each.load.paused)},
                           {"queued", each.queued},
                           {"waiting", json_length(shop, each.waiting)},
                           {"late_waiting", json_length(shop, each.late_waiting)}});
  }
  Json late = Json::array();
  for (const JobId job : story.late_jobs) {
    late.push_back(late.size() < story.late_stories.size()
                       ? story_totals_json(shop, story.late_stories[late.size()])
                       : job_head_json(shop, job, story.ends[job]));
  }
  return {{"bottlenecks", std::move(bottlenecks)},
          {"late_jobs", std::move(late)},
          {"last_job", story_json(shop, story.last_job)}};
}

Json spread_json(const Spread& spread) {
  return {{"planned", json_number(spread.planned)}, {"mean", json_number(spread.mean)},
          {"min", json_number(spread.least)},       {"median", json_number(spread.median)},
          {"p90", json_number(spread.p90)},         {"max", json_number(spread.most)}};
}

std::string report_literal(const ReportTable& table, const ReportColumn& column, std::size_t row) {
  const std::string value = table.value(column, row);
  if (value.empty()) return "null";
  const bool is_text =
      column.kind == ReportKind::kText || (column.kind == ReportKind::kPoint && table.clock.dated());
  return is_text ? compact_json(value) : value;
}

/// As text, since a tree of a million rows would take gigabytes.
void append_report_table(std::string& text, const ReportTable& table) {
  std::vector<std::string> keys;
  keys.reserve(table.columns.size());
  for (const ReportColumn& column : table.columns)
    keys.push_back((keys.empty() ? "{" : ",") + compact_json(column.key) + ":");
  text += fmt::format(",\n {}: [", compact_json(table.key));
  for (std::size_t row = 0; row < table.rows; ++row) {
    text += row == 0 ? "\n  " : ",\n  ";
    for (std::size_t i = 0; i < keys.size(); ++i)
      text.append(keys[i]).append(report_literal(table, table.columns[i], row));
    text += '}';
  }
  text += ']';
}

}  // namespace

std::string to_json(const CheckResult& result) {
  const Shop& shop = *result.shop;
  Json json = {{"valid", result.valid()},
               {"size",
                {{"jobs", shop.job_count()},
                 {"operations", shop.operation_count()},
                 {"resources", shop.resource_count()}}}};
  if (result.plan) {
    json["faults"] = result.plan->faults;
    if (result.plan->measures) json.update(measures_json(shop, *result.plan->measures));
  }
  return json_text(json);
}

std::string to_json(const ExplainResult& result) {
  const Shop& shop = *result.subject.shop;
  const Outcome& outcome = result.subject.outcome;
  if (!outcome.plan) return to_json(result.subject);
  Json json = {{"status", status_word(outcome.status)}};
  json.update(measures_json(shop, measure(shop, *outcome.plan)));
  if (result.job) json.update(story_json(shop, *result.job));
  if (result.whole) json.update(plan_story_json(shop, *result.whole));
  return json_text(json);
}

std::string to_json(const StressResult& result) {
  const Shop& shop = *result.shop;
  const StressReport& report = result.report;
  Json json = {{"samples", report.samples},  {"breakdowns", json_number(report.breakdowns)},
               {"objective", Json::array()}, {"measures", Json::object()},
               {"jobs", Json::array()},      {"resources", Json::array()}};
  for (const Spread& spread : report.objective) json["objective"].push_back(spread_json(spread));
  for (std::size_t index = 0; index < kMeasureCount; ++index) {
    json["measures"][std::string(kMeasureNames[index])] = spread_json(report.measures[index]);
  }
  for (JobId job = 0; job < shop.job_count(); ++job) {
    const JobRisk& risk = report.jobs[job];
    json["jobs"].push_back({{"job", shop.jobs[job].id},
                            {"on_time", json_number(risk.on_time)},
                            {"planned_end", json_point(shop, result.planned_ends[job])},
                            {"median_end", json_point(shop, risk.median_end)},
                            {"p90_end", json_point(shop, risk.p90_end)}});
  }
  for (const ResourceRisk& risk : report.resources) {
    json["resources"].push_back(
        {{"resource", shop.resources[risk.resource].id}, {"harm", json_number(risk.harm)}});
  }
  return json_text(json);
}

std::string to_json(const ReportResult& result) {
  Json head = {{"report", topic_name(result.topic())}, {"now", json_point(*result.shop, result.shop->now)}};
  if (result.number) head["plan_number"] = *result.number;
  if (const auto* const load = std::get_if<LoadReport>(&result.content); load != nullptr && load->by)
    head["by"] = load->by == PeriodLength::kDay ? "day" : "week";
  if (!result.notes.empty()) head["notes"] = result.notes;
  std::string text = opened_json(head);
  for (const ReportTable& table : result.tables()) append_report_table(text, table);
  return text + "}\n";
}

}  // namespace jobshop::app
