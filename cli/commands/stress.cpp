#include "repair/stress/stress.hpp"

#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/failures.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/limits.hpp"
#include "cli/report/stress_report.hpp"

namespace jobshop::cli {
namespace {

constexpr int kMostSamples = 100'000;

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
    plan_.declare(arguments);
    arguments.group("Breakdowns");
    failures_.declare(arguments);
    arguments.whole("--samples", "N", options_.samples, "How often to play the plan (default 1000)", 1,
                    kMostSamples);
    arguments.group("Output");
    arguments.flag("--json", json_, "Print one JSON object instead of the report");
    limits_.declare(arguments);
    input_.declare(arguments);
  }

  Exit run() override {
    const PlannedShop planned = plan_.load_with_shop(input_);
    options_.failures = failures_.read(planned.shop);
    options_.limits = limits_.limits();
    options_.threads = limits_.threads;
    options_.seed = limits_.seed;
    const repair::StressReport report = repair::stress(planned.shop, planned.plan, options_);
    for (const std::string& note : report.notes) tell("note: " + note);
    print(json_ ? stress_json(planned.shop, planned.plan, report)
                : stress_text(planned.shop, planned.plan, report));
    return Exit::kDone;
  }

 private:
  ShopInput input_;
  PlanInput plan_;
  FailureOptions failures_;
  LimitOptions limits_;
  repair::StressOptions options_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> stress_command() { return std::make_unique<StressCommand>(); }

}  // namespace jobshop::cli
