#include "app/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "model/measures.hpp"
#include "model/suggestion.hpp"

namespace jobshop::app {
namespace {

std::optional<JobId> named_job(const SharedShop& shop, const std::string& id) {
  if (id.empty()) return std::nullopt;
  const auto found = std::ranges::find(shop->jobs, id, &Job::id);
  if (found != shop->jobs.end()) return static_cast<JobId>(found - shop->jobs.begin());
  std::vector<std::string_view> names;
  names.reserve(shop->jobs.size());
  for (const Job& job : shop->jobs) names.emplace_back(job.id);
  throw InputError(shop.path().empty() ? "shop" : shop.path().string(),
                   fmt::format("there is no job {}{}", in_quotes(id), did_you_mean(id, names)));
}

PlanStory plan_story(const Shop& shop, const Plan& plan, std::size_t most_late_stories) {
  Explainer explainer(shop, plan);
  PlanStory story{.ends = job_ends(shop, plan), .bottlenecks = explainer.bottlenecks()};
  story.late_jobs = late_jobs(shop, story.ends);
  for (const JobId job : story.late_jobs) {
    if (story.late_stories.size() == most_late_stories) break;
    story.late_stories.push_back(explainer.story(job));
  }
  story.last_job =
      explainer.story(static_cast<JobId>(std::ranges::max_element(story.ends) - story.ends.begin()));
  return story;
}

ExplainResult explained(PlanResult subject, std::optional<JobId> job, const ExplainOptions& options) {
  ExplainResult result{.subject = std::move(subject)};
  const std::optional<Plan>& plan = result.subject.outcome.plan;
  if (!plan) return result;
  if (job) {
    result.job = Explainer(*result.subject.shop, *plan).story(*job);
  } else {
    result.whole = plan_story(*result.subject.shop, *plan, options.most_late_stories);
  }
  return result;
}

}  // namespace

CheckResult check(const SharedShop& shop) { return {.shop = shop}; }

CheckResult check(const CheckedPlan& plan) {
  CheckResult::Verdict verdict{.faults = plan.faults};
  if (plan.stored) verdict.number = plan.stored->number;
  if (plan.faults.empty()) verdict.measures = measure(*plan.shop, plan.slots);
  return {.shop = plan.shop, .plan = std::move(verdict)};
}

ExplainResult explain(CheckedPlan plan, const ExplainOptions& options) {
  const std::optional<JobId> job = named_job(plan.shop, options.job);
  return explained(result_of(std::move(plan)), job, options);
}

ExplainResult explain(const SharedShop& shop, const ExplainOptions& options, SolveOptions search) {
  const std::optional<JobId> job = named_job(shop, options.job);  // A misspelt name need not wait for a plan.
  return explained(solve(shop, std::move(search)), job, options);
}

StressResult stress(const CheckedPlan& plan, const StressOptions& options) {
  plan.require_valid();
  if (options.samples < 1 || options.samples > StressOptions::kMostSamples) {
    throw InputError(fmt::format("the samples must be from 1 to {}", StressOptions::kMostSamples));
  }
  const Shop& shop = *plan.shop;
  return {.shop = plan.shop,
          .planned_ends = job_ends(shop, plan.slots),
          .report = repair::stress(shop, plan.slots,
                                   {.samples = options.samples,
                                    .failures = options.failures.read(shop.clock),
                                    .limits = options.limits.for_search(kUsualSeconds),
                                    .threads = options.limits.threads,
                                    .seed = options.limits.seed})};
}

}  // namespace jobshop::app
