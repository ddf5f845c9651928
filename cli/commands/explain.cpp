#include <optional>

#include "app/analysis.hpp"
#include "app/json/json.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/outputs.hpp"
#include "cli/report/explanation.hpp"
#include "cli/report/progress.hpp"

namespace jobshop::cli {
namespace {

class ExplainCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "explain",
            .summary = "Say why a job ends when it does, where the bottlenecks are, or why no plan exists",
            .examples =
                "jobshop explain shop.yaml --plan plan.csv A-100\n"
                "jobshop explain shop.db\n"
                "jobshop explain impossible.yaml --json"};
  }

  void declare(Arguments& arguments) override {
    declare_plan(arguments, plan_);
    arguments.flag("--json", json_, "Print one JSON object instead of text");
    declare_limits(arguments, limits_);
    declare_shop(arguments, shop_);
    arguments.positional("JOB", options_.job, "The job to explain (default: the whole plan)").required =
        false;
  }

  Exit run() override {
    if (!json_) options_.most_late_stories = kMostExplainedJobs;
    const bool is_given = app::has_plan(shop_, plan_);
    app::ExplainResult& result = result_.emplace(
        is_given ? app::explain(app::load_plan_and_shop(shop_, plan_, tell), options_) : explain_new_plan());
    if (!result.subject.outcome.plan) return OutputFlags{.json = json_}.show(result.subject);
    if (json_) {
      print(app::to_json(result));
      return Exit::kDone;
    }
    if (!is_given) tell("note: no plan was given, so this explains a new one, which is not saved");
    if (result.job) print(job_explanation(*result.subject.shop, *result.job));
    if (result.whole) print(plan_explanation(*result.subject.shop, *result.whole));
    return Exit::kDone;
  }

 private:
  app::ExplainResult explain_new_plan() {
    const app::SharedShop shop = app::load_shop(shop_, tell);
    start_limits(limits_);
    ProgressLine line(*shop, json_);
    const auto show = [&line](const app::SearchProgress& progress) { line.show(progress); };
    return app::explain(shop, options_, {.limits = limits_, .on_progress = show});
  }

  app::ShopSource shop_;
  app::PlanSource plan_;
  app::Limits limits_;
  app::ExplainOptions options_;
  bool json_ = false;
  std::optional<app::ExplainResult> result_;
};

}  // namespace

std::unique_ptr<Command> explain_command() { return std::make_unique<ExplainCommand>(); }

}  // namespace jobshop::cli
