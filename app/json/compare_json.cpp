#include <array>

#include "app/json/json.hpp"
#include "app/json/parts.hpp"
#include "app/json/values.hpp"
#include "model/shown_score.hpp"

namespace jobshop::app {
namespace {

Json verdict_json(std::optional<bool> verdict) { return verdict ? Json(*verdict) : Json(); }

Json noise_json(const ComparedFigure& figure) {
  return {{"min", json_number(figure.least)},
          {"max", json_number(figure.most)},
          {"within_noise", verdict_json(figure.within_noise)}};
}

Json turned_jobs_json(const std::vector<TurnedJob>& jobs) {
  Json list = Json::array();
  for (const TurnedJob& job : jobs)
    list.push_back({{"job", job.id}, {"within_noise", verdict_json(job.within_noise)}});
  return list;
}

Json scenario_json(const ComparedScenario& scenario) {
  const Shop& shop = *scenario.result.shop;
  const Outcome& outcome = scenario.result.outcome;
  Json json = {{"name", scenario.name},
               {"status", status_word(outcome.status)},
               {"now", json_point(shop, shop.now)},
               {"measures", nullptr},
               {"changes", nullptr}};
  if (!outcome.notes.empty()) json["notes"] = outcome.notes;
  if (outcome.conflict) json["conflict"] = conflict_json(shop, *outcome.conflict);
  if (!outcome.plan || !scenario.result.repair) return json;
  const RepairReport& report = *scenario.result.repair;
  json.update(measures_json(shop, measure(shop, *outcome.plan)));
  json["changes"] = changes_json(shop, report.changes);
  json["late_count"] = json_number(scenario.late_count.value);
  json["within_noise"] = verdict_json(scenario.goal.within_noise);
  Json noise = {{"late_count", noise_json(scenario.late_count)}};
  for (std::size_t i = 0; i < kMeasureCount; ++i)
    noise[std::string(kMeasureNames[i])] = noise_json(scenario.measures[i]);
  json["noise"] = std::move(noise);
  json["saved"] = turned_jobs_json(scenario.saved);
  json["lost"] = turned_jobs_json(scenario.lost);
  json["new_jobs"] = endings_json(shop, report, report.new_jobs);
  json["removed"] = report.removed_jobs;
  json["relaxed"] = report.relaxed;
  return json;
}

}  // namespace

std::string to_json(const Comparison& comparison) {
  constexpr std::array kBases = {"solve", "repair", "replan"};
  Json json = {{"basis", kBases.at(static_cast<std::size_t>(comparison.basis))},
               {"runs", comparison.runs},
               {"change_price", json_number(comparison.change_price)},
               {"seconds", json_seconds(comparison.seconds)}};
  if (!comparison.notes.empty()) json["notes"] = comparison.notes;
  Json& list = json["scenarios"] = Json::array();
  for (const ComparedScenario& scenario : comparison.scenarios) list.push_back(scenario_json(scenario));
  return json_text(json);
}

}  // namespace jobshop::app
