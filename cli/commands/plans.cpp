#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "app/analysis.hpp"
#include "app/inputs.hpp"
#include "app/json/json.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/report/text.hpp"

namespace jobshop::cli {
namespace {

std::string stored_plans_table(const std::vector<app::PlanSummary>& plans,
                               const std::map<int, app::PlanUnits>& units) {
  const bool any_weights =
      std::ranges::any_of(units, [](const auto& entry) { return entry.second.weighted; });
  const std::string weighted = any_weights ? "weighted " : "";
  std::vector<std::vector<std::string>> rows = {{"plan", "parent", "created", "by", "status", "now",
                                                 "makespan", weighted + "tardiness", weighted + "late_jobs"}};
  for (const app::PlanSummary& plan : plans) {
    const auto value = [&](Measure measure) {
      const Shop only_clock{.clock = units.contains(plan.number) ? units.at(plan.number).clock : Clock()};
      return show_measure(only_clock, measure, plan.measures[static_cast<std::size_t>(measure)]);
    };
    rows.push_back({std::to_string(plan.number), plan.parent ? std::to_string(*plan.parent) : "-",
                    plan.created, plan.command, plan.status, plan.now.empty() ? "-" : plan.now,
                    value(Measure::kMakespan), value(Measure::kTardiness), value(Measure::kLateJobs)});
  }
  return aligned(rows);
}

class PlansCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "plans",
            .summary = "List the plans that a database keeps",
            .examples =
                "jobshop plans shop.db\n"
                "jobshop export shop.db --plan-number 1 -o monday.html"};
  }

  void declare(Arguments& arguments) override {
    arguments.positional("DATABASE", path_, "A SQLite shop");
    arguments.flag("--events", events_, "Also print the events that led to each repair");
    arguments.flag("--json", json_, "Print one JSON object, with all measures and events");
  }

  Exit run() override {
    const std::vector<app::PlanSummary> plans = app::list_plans(path_);
    if (json_) {
      print(app::to_json(plans));
    } else if (plans.empty()) {
      print(fmt::format("{} holds no plans.\n", path_));
    } else {
      print(stored_plans_table(plans, app::plan_units(path_)));
      if (events_) std::ranges::for_each(plans, print_events);
    }
    return Exit::kDone;
  }

 private:
  static void print_events(const app::PlanSummary& plan) {
    if (!plan.events.empty()) print(fmt::format("\n# Before plan {}\n{}", plan.number, plan.events));
  }

  std::string path_;
  bool events_ = false;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> plans_command() { return std::make_unique<PlansCommand>(); }

}  // namespace jobshop::cli
