#include "io/json/result_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <nlohmann/json.hpp>

#include "model/measures.hpp"
#include "model/shown_score.hpp"

namespace jobshop::io {
namespace {

constexpr double kMicrosecondsPerSecond = 1e6;

std::string compact_json(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json json_numbers(const std::vector<double>& values) {
  Json list = Json::array();
  for (const double value : values) list.push_back(json_number(value));
  return list;
}

Json json_seconds(double seconds) {
  return std::round(seconds * kMicrosecondsPerSecond) / kMicrosecondsPerSecond;
}

Json conflict_json(const Shop& shop, const Conflict& conflict) {
  Json result = {{"jobs", Json::array()}, {"resources", Json::array()}, {"text", conflict.text}};
  for (const JobId job : conflict.jobs) result["jobs"].push_back(shop.jobs[job].id);
  for (const ResourceId held : conflict.resources) result["resources"].push_back(shop.resources[held].id);
  return result;
}

Json history_json(const Shop& shop, const std::vector<Improvement>& history) {
  Json list = Json::array();
  for (const Improvement& step : history) {
    list.push_back({{"seconds", json_seconds(step.seconds)},
                    {"objective", json_numbers(score_in_units(shop, step.score))}});
  }
  return list;
}

/// The object's keys, without the closing brace.
std::string opened_json(const Json& object) {
  std::string text = "{";
  for (const auto& [key, value] : object.items()) {
    text += fmt::format("{}{}: {}", text.size() > 1 ? ",\n " : "", compact_json(key), compact_json(value));
  }
  return text;
}

// Rows are printed directly, since a tree of a million objects would take longer than the search.

std::string quoted_id(const std::string& id) {
  const bool plain = std::ranges::all_of(id, [](unsigned char letter) {
    return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
  });
  return plain ? '"' + id + '"' : compact_json(id);
}

std::string point_literal(const Clock& clock, Time point) {
  if (point >= kNever) return "null";
  return clock.dated() ? '"' + clock.show_point(point) + '"' : clock.show_point(point);
}

void append_job_rows(std::string& text, const Shop& shop, const Plan& plan) {
  const std::vector<Time> ends = job_ends(shop, plan);
  for (JobId id = 0; id < shop.job_count(); ++id) {
    const Job& job = shop.jobs[id];
    fmt::format_to(std::back_inserter(text), R"({}{{"job":{},"end":{},"due":{},"late":{}}})",
                   id > 0 ? ",\n  " : "\n  ", quoted_id(job.id), point_literal(shop.clock, ends[id]),
                   point_literal(shop.clock, job.due),
                   shop.clock.show_length(std::max<Time>(0, ends[id] - job.due)));
  }
}

void append_operation_rows(std::string& text, const Shop& shop, const Plan& plan) {
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    const Slot& slot = plan[id];
    std::string resources;
    for (const ResourceId held : slot.resources) {
      resources.append(resources.empty() ? "" : ",").append(quoted_id(shop.resources[held].id));
    }
    fmt::format_to(std::back_inserter(text),
                   R"({}{{"job":{},"operation":{},"resources":[{}],"start":{},"end":{},"work":{}}})",
                   id > 0 ? ",\n  " : "\n  ", quoted_id(shop.jobs[operation.job].id), quoted_id(operation.id),
                   resources, point_literal(shop.clock, slot.start), point_literal(shop.clock, slot.end),
                   shop.clock.show_length(work_of(operation, slot)));
  }
}

}  // namespace

Json json_number(double value) {
  constexpr double kLargestWhole = 9e18;
  if (value == std::floor(value) && std::abs(value) < kLargestWhole) return static_cast<std::int64_t>(value);
  const std::string digits = fmt::format("{:.15g}", value);
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

Json json_point(const Shop& shop, Time point) { return Json::parse(point_literal(shop.clock, point)); }

Json measures_json(const Shop& shop, const Plan& plan) {
  const Measures measures = measure(shop, plan);
  Json named = Json::object();
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    named[std::string(kMeasureNames[i])] =
        json_number(in_units(shop, static_cast<Measure>(i), measures.values[i]));
  }
  return {{"measures", named},
          {"objective", json_numbers(score_in_units(shop, shop.objective.score(measures)))}};
}

Json outcome_json(const Shop& shop, const Outcome& outcome, const Changes* changes, double seconds) {
  Json result = {{"status", std::string(status_word(outcome.status))}};
  if (outcome.plan) result.update(measures_json(shop, *outcome.plan));
  if (outcome.status != Status::kInfeasible) {
    result["bound"] = json_numbers(score_in_units(shop, outcome.bound));
  }
  if (outcome.plan) result["gap"] = json_numbers(gaps(outcome.score, outcome.bound));
  if (outcome.conflict) result["conflict"] = conflict_json(shop, *outcome.conflict);
  if (changes != nullptr && outcome.plan) {
    result["changes"] = {
        {"changed", changes->changed},
        {"retimed", changes->retimed},
        {"total_delay", json_number(in_units(shop, Measure::kMakespan, changes->total_delay))}};
  }
  result["seconds"] = json_seconds(seconds);
  result["states"] = outcome.states;
  result["backtracks"] = outcome.backtracks;
  result["moves"] = outcome.moves;
  if (!outcome.notes.empty()) result["notes"] = outcome.notes;
  result["history"] = history_json(shop, outcome.history);
  return result;
}

std::string json_text(const Json& object) { return opened_json(object) + "}\n"; }

std::string plan_json(const PlanReport& report, const Json& head) {
  std::string text = opened_json(head) + ",\n \"job_ends\": [";
  append_job_rows(text, report.shop, report.plan);
  text += "],\n \"operations\": [";
  append_operation_rows(text, report.shop, report.plan);
  text += "]}\n";
  return text;
}

std::string plan_json(const PlanReport& report) {
  Json head = {
      {"status", std::string(status_word(report.outcome ? report.outcome->status : Status::kFeasible))}};
  head.update(measures_json(report.shop, report.plan));
  return plan_json(report, head);
}

}  // namespace jobshop::io
