#include <optional>

#include "app/analysis.hpp"
#include "app/json/json.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/report/stress_report.hpp"

namespace jobshop::cli {
namespace {

class StressCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "stress",
            .summary = "Show how a plan stands up to random breakdowns",
            .examples =
                "jobshop stress shop.yaml --plan plan.csv\n"
                "jobshop stress shop.yaml --plan plan.csv --failures-every 200h --failures-last 4h --json"};
  }

  void declare(Arguments& arguments) override {
    declare_plan(arguments, plan_);
    arguments.group("Breakdowns");
    declare_failures(arguments, options_.failures);
    arguments.whole("--samples", "N", options_.samples, "How often to play the plan (default 1000)", 1,
                    app::StressOptions::kMostSamples);
    arguments.group("Output");
    arguments.flag("--json", json_, "Print one JSON object instead of the report");
    declare_limits(arguments, options_.limits);
    declare_shop(arguments, shop_);
  }

  Exit run() override {
    const app::CheckedPlan plan = app::load_plan_and_shop(shop_, plan_, tell);
    start_limits(options_.limits);
    const app::StressResult& result = result_.emplace(app::stress(plan, options_));
    for (const std::string& note : result.report.notes) tell("note: " + note);
    print(json_ ? app::to_json(result) : stress_text(result));
    return Exit::kDone;
  }

 private:
  app::ShopSource shop_;
  app::PlanSource plan_;
  app::StressOptions options_;
  bool json_ = false;
  std::optional<app::StressResult> result_;
};

}  // namespace

std::unique_ptr<Command> stress_command() { return std::make_unique<StressCommand>(); }

}  // namespace jobshop::cli
