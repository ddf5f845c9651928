#include "cli/report/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "cli/report/repair_report.hpp"
#include "cli/report/summary.hpp"
#include "cli/report/text.hpp"
#include "model/measures.hpp"

namespace jobshop::cli {
namespace {

using app::ComparedFigure;
using app::ComparedScenario;

constexpr std::size_t kMostNamedInScenario = 8;

class ComparisonWriter {
 public:
  ComparisonWriter(const app::Comparison& comparison, bool all)
      : comparison_(comparison), base_(comparison.scenarios.front()), shop_(*base_.result.shop), all_(all) {}

  std::string text() && {
    std::string text = heading() + "\n" + table();
    for (const ComparedScenario& scenario : comparison_.scenarios) {
      const std::string story = story_of(scenario);
      if (!story.empty()) text += "\n" + printable(scenario.name) + "\n" + story;
    }
    if (marked_)
      text += "\n~ marks a difference that is within the search's own noise: another seed may undo it.\n";
    return text;
  }

 private:
  [[nodiscard]] std::string heading() const {
    using Basis = app::Comparison::Basis;
    const char* const basis = comparison_.basis == Basis::kSolve ? "a repair of a plan made for the purpose"
                              : comparison_.basis == Basis::kRepair ? "a repair of the plan"
                                                                    : "a replan";
    return fmt::format("{}: scenarios at {}, each {}, in {}\n",
                       shop_.name.empty() ? "Shop" : printable(shop_.name), shop_.clock.show_point(shop_.now),
                       basis, counted(static_cast<std::size_t>(comparison_.runs), "run"));
  }

  std::string mark(bool within_noise) {
    marked_ = marked_ || within_noise;
    return within_noise ? " ~" : "";
  }

  void add_row(std::string name,
               const std::function<std::string(const ComparedScenario&, const Changes&)>& cell) {
    rows_.push_back({std::move(name)});
    for (const ComparedScenario& each : comparison_.scenarios)
      rows_.back().push_back(each.result.outcome.plan && each.result.repair
                                 ? cell(each, each.result.repair->changes)
                                 : "no plan");
  }

  template <class Pick, class Show>
  void add_figure(std::string name, const Pick& pick, const Show& show) {
    add_row(std::move(name), [&](const ComparedScenario& scenario, const Changes& /*changes*/) {
      const ComparedFigure figure = pick(scenario);
      return show(figure.value) +
             mark(figure.value != pick(base_).value && figure.within_noise.value_or(false));
    });
  }

  void add_measure(Measure measure) {
    add_figure(
        measure_name(shop_, measure),
        [measure](const ComparedScenario& each) { return each.measures[static_cast<std::size_t>(measure)]; },
        [&](double value) { return show_measure(shop_, measure, value); });
  }

  void add_count(std::string name, std::int64_t Changes::* count) {
    add_row(std::move(name), [count](const ComparedScenario& /*scenario*/, const Changes& changes) {
      return std::to_string(changes.*count);
    });
  }

  std::string table() {
    rows_ = {{""}};
    for (const ComparedScenario& scenario : comparison_.scenarios) rows_.front().push_back(scenario.name);
    add_figure("late jobs", [](const ComparedScenario& each) { return each.late_count; }, show_number);
    for (const Measure measure : measures_beside_counts(shop_)) add_measure(measure);
    add_figure(
        "finish",
        [](const ComparedScenario& each) {
          return each.measures[static_cast<std::size_t>(Measure::kMakespan)];
        },
        [&](double units) {
          return shop_.clock.show_point(
              std::llround(units * static_cast<double>(shop_.clock.ticks_per_unit())));
        });
    add_count("changed", &Changes::changed);
    add_count("retimed", &Changes::retimed);
    if (shop_.clock.dated()) add_count("moved to another day", &Changes::moved_day);
    return aligned(rows_);
  }

  [[nodiscard]] std::string verdict_on(const ComparedFigure& goal) const {
    const auto shown = [&](double value) { return show_level(shop_, comparison_.goal, value); };
    const std::string name = level_name(shop_, comparison_.goal);
    const double difference = goal.value - base_.goal.value;
    const double noise = std::max(goal.most - goal.least, base_.goal.most - base_.goal.least);
    const std::string spread = noise > 0 ? "runs differ by up to " + shown(noise) : "every run agrees";
    if (difference == 0) return name + " is the same" + (noise > 0 ? "; " + spread : "");
    const std::string claim =
        fmt::format("{} is {} {}", name, shown(std::abs(difference)), difference < 0 ? "less" : "more");
    if (!goal.within_noise) return claim + "; one run does not tell whether that is noise";
    if (*goal.within_noise) return claim + ", which is within the search's own noise: " + spread;
    return comparison_.runs > 1 ? claim + "; " + spread : claim;
  }

  [[nodiscard]] std::string listed(std::string_view verb, const std::vector<std::string>& names,
                                   std::string_view between = ", ") const {
    if (names.empty()) return "";
    const std::size_t count = all_ ? names.size() : std::min(names.size(), kMostNamedInScenario);
    std::string text = fmt::format("  {} {}: ", verb, names.size());
    for (std::size_t i = 0; i < count; ++i) text.append(i > 0 ? between : "").append(printable(names[i]));
    return text + (count < names.size() ? fmt::format(" and {} more\n", names.size() - count) : "\n");
  }

  std::string turned(std::string_view verb, const std::vector<app::TurnedJob>& jobs) {
    std::vector<std::string> names;
    names.reserve(jobs.size());
    for (const app::TurnedJob& job : jobs) names.push_back(job.id + mark(job.within_noise.value_or(false)));
    return listed(verb, names);
  }

  std::string story_of(const ComparedScenario& scenario) {
    const app::PlanResult& result = scenario.result;
    if (!result.outcome.plan || !result.repair) return "  " + printable(why_no_plan(result.outcome)) + "\n";
    std::string text;
    if (&scenario != &base_ && base_.result.outcome.plan) {
      text = "  " + verdict_on(scenario.goal) + "\n" + turned("saves", scenario.saved) +
             turned("loses", scenario.lost);
      if (scenario.saved.empty() && scenario.lost.empty()) text += "  no job is saved or lost\n";
      text += listed("adds", added_in(*result.shop, *result.repair), "; ");
    }
    return text + listed("rules given up", result.repair->relaxed, " ");
  }

  /// Those that the shop as it is lacks, with their ends.
  [[nodiscard]] std::vector<std::string> added_in(const Shop& shop, const app::RepairReport& report) const {
    std::vector<std::string_view> known;
    known.reserve(shop_.jobs.size());
    for (const Job& job : shop_.jobs) known.emplace_back(job.id);
    std::ranges::sort(known);
    std::vector<std::string> added;
    for (const JobId id : report.new_jobs) {
      const Job& job = shop.jobs[id];
      if (std::ranges::binary_search(known, std::string_view(job.id))) continue;
      const Time end = report.ends[id];
      added.push_back(
          fmt::format("{} ends at {}{}", job.id, shop.clock.show_point(end),
                      end > job.due ? ", " + shop.clock.describe_length(end - job.due) + " late" : ""));
    }
    return added;
  }

  const app::Comparison& comparison_;
  const ComparedScenario& base_;
  const Shop& shop_;
  bool all_;
  bool marked_ = false;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace

std::string comparison_text(const app::Comparison& comparison, bool all) {
  return ComparisonWriter(comparison, all).text();
}

}  // namespace jobshop::cli
