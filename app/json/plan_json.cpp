// The JSON of plans, and of the searches that made them.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>

#include "app/json/json.hpp"
#include "app/json/parts.hpp"
#include "app/json/values.hpp"
#include "io/gantt/details.hpp"
#include "model/holdings.hpp"
#include "model/measures.hpp"
#include "model/shown_score.hpp"
#include "model/slots.hpp"

namespace jobshop::app {
namespace {

Json history_json(const Shop& shop, const std::vector<Improvement>& history) {
  Json list = Json::array();
  for (const Improvement& step : history) {
    list.push_back({{"seconds", json_seconds(step.seconds)},
                    {"objective", json_numbers(score_in_units(shop, step.score))}});
  }
  return list;
}

Json instruction_json(const Shop& shop, const Instruction& instruction) {
  constexpr std::array kKinds = {"interruption", "change", "duty", "timing", "echo", "retiming"};
  Json entry = {{"resource", shop.resources[instruction.resource].id},
                {"text", instruction.text},
                {"at", json_point(shop, instruction.at)},
                {"kind", kKinds.at(static_cast<std::size_t>(instruction.kind))}};
  if (instruction.operation == kNone) return entry;
  const Operation& operation = shop.operations[instruction.operation];
  entry["job"] = shop.jobs[operation.job].id;
  entry["operation"] = operation.id;
  return entry;
}

Json repair_json(const Shop& shop, const RepairReport& report) {
  Json json = {{"relaxed", report.relaxed},
               {"now", json_point(shop, shop.now)},
               {"change_price", json_number(report.change_price)}};
  if (report.doing_nothing) json["doing_nothing"] = measures_json(shop, report.doing_nothing->measures);
  json["near_future_end"] = json_point(shop, report.near_future_end);
  Json& instructions = json["instructions"] = Json::array();
  for (const Instruction& each : report.instructions) instructions.push_back(instruction_json(shop, each));
  json["later_jobs"] = endings_json(shop, report, report.later_jobs);
  json["newly_late_jobs"] = endings_json(shop, report, report.newly_late_jobs);
  json["slipping_jobs"] = endings_json(shop, report, report.slipping_jobs);
  json["saved_jobs"] = endings_json(shop, report, report.saved_jobs);
  json["new_jobs"] = endings_json(shop, report, report.new_jobs);
  Json& added = json["added"] = Json::array();
  for (const JobId job : report.added_jobs) added.push_back(shop.jobs[job].id);
  json["removed"] = report.removed_jobs;
  return json;
}

Json result_json(const PlanResult& result, std::span<const WrittenPlan> written) {
  const Shop& shop = *result.shop;
  const Outcome& outcome = result.outcome;
  Json json = {{"status", status_word(outcome.status)}};
  if (outcome.plan) json.update(measures_json(shop, measure(shop, *outcome.plan)));
  if (outcome.status != Status::kInfeasible)
    json["bound"] = json_numbers(score_in_units(shop, outcome.bound));
  if (outcome.plan) json["gap"] = json_numbers(gaps(outcome.score, outcome.bound));
  if (outcome.conflict) json["conflict"] = conflict_json(shop, *outcome.conflict);
  if (result.repair && outcome.plan) json["changes"] = changes_json(shop, result.repair->changes);
  json["seconds"] = json_seconds(result.seconds);
  json["states"] = outcome.states;
  json["backtracks"] = outcome.backtracks;
  json["moves"] = outcome.moves;
  if (!outcome.notes.empty()) json["notes"] = outcome.notes;
  json["history"] = history_json(shop, outcome.history);
  if (result.repair && outcome.plan) json.update(repair_json(shop, *result.repair));
  for (const WrittenPlan& file : written) {
    if (file.number) json["plan_number"] = *file.number;
  }
  return json;
}

Json stored_plan_json(const PlanSummary& plan) {
  const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  Json measures;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    measures[std::string(kMeasureNames[i])] = json_number(plan.measures[i]);
  }
  return {{"plan", plan.number},
          {"parent", plan.parent ? Json(*plan.parent) : Json()},
          {"created", plan.created},
          {"command", plan.command},
          {"status", plan.status},
          {"now", or_null(plan.now)},
          {"events", or_null(plan.events)},
          {"measures", measures}};
}

// Rows are printed directly, since a tree of a million objects would take longer than the search.

std::string quoted_id(const std::string& id) {
  const bool plain = std::ranges::all_of(id, [](unsigned char letter) {
    return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
  });
  return plain ? '"' + id + '"' : compact_json(id);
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

/// By operation, what it holds other than from start to end. Empty if no operation does.
std::vector<Json> duties_json(const Shop& shop, const Plan& plan) {
  std::vector<Json> duties;
  if (!shop.rules.has_any(kFloorRules)) return duties;
  duties.resize(plan.size());
  const Holdings holdings(shop, plan);
  std::vector<Holding> listed;
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    std::ranges::copy_if(holdings.on(resource), std::back_inserter(listed), [&](const Holding& holding) {
      return is_being_set_up(shop, holding) ? !shop.resources[resource].setups->needs.empty()
                                            : holding.role != Role::kWork;
    });
  }
  std::ranges::stable_sort(listed, {}, &Holding::span);
  for (const Holding& holding : listed) {
    duties[holding.operation].push_back({{"resource", shop.resources[holding.resource].id},
                                         {"role", role_name(holding.role)},
                                         {"units", holding.units},
                                         {"start", json_point(shop, holding.span.start)},
                                         {"end", json_point(shop, holding.span.end)}});
  }
  return duties;
}

std::string details_literal(const io::DetailColumns& details, OperationId id, const Slot& slot) {
  const std::vector<std::string> cells = details.cells(id, machine_of(slot));
  Json info = Json::object();
  for (std::size_t index = io::DetailColumns::kFixed; index < cells.size(); ++index) {
    if (!cells[index].empty()) info[std::string(details.columns()[index]->name)] = cells[index];
  }
  return fmt::format(R"(,"quantity":{},"status":"{}","info":{})", cells[0], cells[1], compact_json(info));
}

void append_operation_rows(std::string& text, const Shop& shop, const Plan& plan, bool with_details) {
  const std::vector<Json> duties = duties_json(shop, plan);
  std::optional<io::DetailColumns> details;
  if (with_details) details.emplace(shop);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    const Slot& slot = plan[id];
    std::string resources;
    const auto add = [&](ResourceId held) {
      resources.append(resources.empty() ? "" : ",").append(quoted_id(shop.resources[held].id));
    };
    std::ranges::for_each(slot.resources, add);
    std::ranges::for_each(duties_for(slot, Role::kWork), add, &Duty::resource);
    fmt::format_to(std::back_inserter(text),
                   R"({}{{"job":{},"operation":{},"resources":[{}],"start":{},"end":{},"work":{})",
                   id > 0 ? ",\n  " : "\n  ", quoted_id(shop.jobs[operation.job].id), quoted_id(operation.id),
                   resources, point_literal(shop.clock, slot.start), point_literal(shop.clock, slot.end),
                   shop.clock.show_length(work_of(operation, slot)));
    if (!duties.empty() && !duties[id].is_null()) text += R"(,"duties":)" + compact_json(duties[id]);
    if (details) text += details_literal(*details, id, slot);
    text += '}';
  }
}

std::string with_rows(const Json& head, const Shop& shop, const Plan& plan, bool details) {
  std::string text = opened_json(head) + ",\n \"job_ends\": [";
  append_job_rows(text, shop, plan);
  text += "],\n \"operations\": [";
  append_operation_rows(text, shop, plan, details);
  text += "]}\n";
  return text;
}

}  // namespace

std::string to_json(const PlanResult& result, std::span<const WrittenPlan> written) {
  return json_text(result_json(result, written));
}

std::string to_json(std::span<const PlanSummary> plans) {
  Json list = Json::array();
  for (const PlanSummary& plan : plans) list.push_back(stored_plan_json(plan));
  return json_text({{"plans", list}});
}

std::string to_json_with_rows(const PlanResult& result, bool details, std::span<const WrittenPlan> written) {
  if (!result.outcome.plan) return to_json(result);
  return with_rows(result_json(result, written), *result.shop, *result.outcome.plan, details);
}

std::string to_json_with_rows(const CheckedPlan& plan, bool details) {
  plan.require_valid();
  Json head = {{"status", status_word(Status::kFeasible)}};
  head.update(measures_json(*plan.shop, measure(*plan.shop, plan.slots)));
  return with_rows(head, *plan.shop, plan.slots, details);
}

}  // namespace jobshop::app
