#include "app/compare_runs.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "model/measures.hpp"

namespace jobshop::app {
namespace {

template <class Runs, class Value>
ComparedFigure figure_of(const Runs& runs, const Value& value) {
  const double first = value(runs.front());
  ComparedFigure figure{.value = first, .least = first, .most = first};
  for (const auto& run : runs) {
    figure.least = std::min(figure.least, value(run));
    figure.most = std::max(figure.most, value(run));
  }
  return figure;
}

/// Three runs of one scenario all beat three more of the same one time in twenty, so ranges that lie apart
/// are not enough: the difference must also be more than either range.
bool is_within_noise(const ComparedFigure& own, const ComparedFigure& base) {
  const bool overlap = own.least <= base.most && base.least <= own.most;
  return overlap ||
         std::abs(own.value - base.value) <= std::max(own.most - own.least, base.most - base.least);
}

/// From measures in the users' units, since events may change the scale of a shop's weights.
double goal_value(const Shop& shop, const Level& goal, const std::array<double, kMeasureCount>& measures) {
  double sum = 0;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    const double per_tick = static_cast<double>(goal.weights.values[i]) / goal.divisor;
    sum += measures[i] * (per_tick / in_units(shop, static_cast<Measure>(i), 1));
  }
  return sum;
}

}  // namespace

ScenarioRuns::ScenarioRuns(std::string name, PlanResult first)
    : name_(std::move(name)), first_(std::move(first)) {
  add(first_);
}

void ScenarioRuns::add(const PlanResult& result) {
  if (!result.outcome.plan || !first_.outcome.plan) return;
  const Shop& shop = *result.shop;
  const Measures measures = measure(shop, *result.outcome.plan);
  const std::vector<Time> ends = job_ends(shop, *result.outcome.plan);
  Run& run = runs_.emplace_back(Run{});
  for (std::size_t i = 0; i < kMeasureCount; ++i)
    run.measures[i] = in_units(shop, static_cast<Measure>(i), measures.values[i]);
  for (JobId job = 0; job < shop.job_count(); ++job) run.late.push_back(ends[job] > shop.jobs[job].due);
}

bool ScenarioRuns::agree_on(JobId job) const {
  return std::ranges::all_of(runs_, [&](const Run& run) { return run.late[job] == runs_.front().late[job]; });
}

void ScenarioRuns::add_turned_jobs(ComparedScenario& scenario, const ScenarioRuns& base,
                                   bool measured) const {
  std::unordered_map<std::string_view, JobId> in_base;
  for (JobId job = 0; job < base.first_.shop->job_count(); ++job)
    in_base.emplace(base.first_.shop->jobs[job].id, job);
  // A job that is cancelled is not saved.
  if (first_.repair) {
    for (const std::string& id : first_.repair->removed_jobs) in_base.erase(id);
  }
  for (JobId job = 0; job < first_.shop->job_count(); ++job) {
    const auto same = in_base.find(first_.shop->jobs[job].id);
    const bool late = runs_.front().late[job];
    if (same == in_base.end() || late == base.runs_.front().late[same->second]) continue;
    TurnedJob turned{.id = first_.shop->jobs[job].id, .within_noise = {}};
    if (measured) turned.within_noise = !agree_on(job) || !base.agree_on(same->second);
    (late ? scenario.lost : scenario.saved).push_back(std::move(turned));
  }
  const auto sure = [](const TurnedJob& job) { return !job.within_noise.value_or(false); };
  std::ranges::stable_partition(scenario.saved, sure);
  std::ranges::stable_partition(scenario.lost, sure);
}

ComparedScenario ScenarioRuns::judged(const ScenarioRuns* base, const Shop& goal_shop, const Level& goal,
                                      bool repeatable) const {
  ComparedScenario scenario{.name = name_, .result = first_};
  if (runs_.empty()) return scenario;
  const bool compared = base != nullptr && !base->runs_.empty();
  const bool measured = compared && (repeatable || std::min(runs_.size(), base->runs_.size()) > 1);
  const auto figure = [&](const auto& value) {
    ComparedFigure own = figure_of(runs_, value);
    if (measured) own.within_noise = is_within_noise(own, figure_of(base->runs_, value));
    return own;
  };
  scenario.goal = figure([&](const Run& run) { return goal_value(goal_shop, goal, run.measures); });
  scenario.late_count = figure(
      [](const Run& run) { return static_cast<double>(std::count(run.late.begin(), run.late.end(), true)); });
  for (std::size_t i = 0; i < kMeasureCount; ++i)
    scenario.measures[i] = figure([i](const Run& run) { return run.measures[i]; });
  if (compared) add_turned_jobs(scenario, *base, measured);
  return scenario;
}

}  // namespace jobshop::app
