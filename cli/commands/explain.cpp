#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>

#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/limits.hpp"
#include "cli/options/outputs.hpp"
#include "cli/report/explanation.hpp"
#include "cli/report/progress.hpp"
#include "io/json/explanation_json.hpp"
#include "model/shown_score.hpp"
#include "model/suggestion.hpp"
#include "scheduler/solve.hpp"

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
    plan_.declare(arguments);
    arguments.flag("--json", json_, "Print one JSON object instead of text");
    limits_.declare(arguments);
    input_.declare(arguments);
    arguments.positional("JOB", job_, "The job to explain (default: the whole plan)").required = false;
  }

  Exit run() override {
    if (plan_.available(input_)) {
      const PlannedShop planned = plan_.load_with_shop(input_);
      explain(planned.shop, planned.plan, named_job(planned.shop), Status::kFeasible);
      return Exit::kDone;
    }
    const Shop& shop = input_.load();
    const std::optional<JobId> job = named_job(shop);
    const Outcome outcome = search(shop);
    if (!outcome.plan) return Outputs{.json = json_}.deliver({.shop = shop, .outcome = outcome});
    if (!json_) tell("note: no plan was given, so this explains a new one, which is not saved");
    explain(shop, *outcome.plan, job, outcome.status);
    return Exit::kDone;
  }

 private:
  [[nodiscard]] std::optional<JobId> named_job(const Shop& shop) const {
    if (job_.empty()) return std::nullopt;
    const auto found = std::ranges::find(shop.jobs, job_, &Job::id);
    if (found != shop.jobs.end()) return static_cast<JobId>(found - shop.jobs.begin());
    std::vector<std::string_view> names;
    names.reserve(shop.jobs.size());
    for (const Job& job : shop.jobs) names.emplace_back(job.id);
    throw InputError(
        fmt::format("{}: there is no job {}{}", input_.path, in_quotes(job_), did_you_mean(job_, names)));
  }

  [[nodiscard]] Outcome search(const Shop& shop) const {
    ProgressLine progress(shop, json_);
    return scheduler::solve(shop, {.limits = limits_.limits(),
                                   .threads = limits_.threads,
                                   .seed = limits_.seed,
                                   .on_progress = [&progress](const scheduler::ProgressReport& report) {
                                     progress.show(report);
                                   }});
  }

  void explain(const Shop& shop, const Plan& plan, std::optional<JobId> job, Status status) const {
    Explainer explainer(shop, plan);
    if (!json_) {
      print(job ? job_explanation(shop, explainer.story(*job)) : plan_explanation(shop, plan, explainer));
      return;
    }
    io::Json result = {{"status", status_word(status)}};
    result.update(io::measures_json(shop, plan));
    result.update(job ? io::story_json(shop, explainer.story(*job))
                      : io::explanation_json(shop, plan, explainer));
    print(io::json_text(result));
  }

  ShopInput input_;
  PlanInput plan_;
  LimitOptions limits_;
  std::string job_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> explain_command() { return std::make_unique<ExplainCommand>(); }

}  // namespace jobshop::cli
