#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "app/checked_plan.hpp"
#include "app/options.hpp"
#include "app/planning.hpp"
#include "io/store/plan_units.hpp"
#include "model/explain/explainer.hpp"
#include "repair/stress/stress.hpp"

// The use cases that look at a plan: check, explain and stress. They touch no file.
namespace jobshop::app {

struct CheckResult {
  SharedShop shop;
  struct Verdict {
    std::optional<int> number;  ///< Of a stored plan.
    std::vector<std::string> faults;
    std::optional<Measures> measures;  ///< If it has no faults.
  };
  std::optional<Verdict> plan;

  [[nodiscard]] bool valid() const { return !plan || plan->faults.empty(); }
};

/// A shop that could be built is well formed. Whether it has a plan is for `solve` to find.
CheckResult check(const SharedShop& shop);
CheckResult check(const CheckedPlan& plan);

/// For showing the measures of `list_plans` to people.
using io::plan_units;
using io::PlanUnits;

struct ExplainOptions {
  std::string job;  ///< Its id. Empty is the whole plan.
  /// A story takes time in proportion to the queues that the job stands in, so not every late job gets one.
  std::size_t most_late_stories = 100;
};

/// Where a whole plan loses time.
struct PlanStory {
  std::vector<Time> ends;  ///< By job.
  std::vector<Bottleneck> bottlenecks;
  std::vector<JobId> late_jobs;        ///< The latest first.
  std::vector<JobStory> late_stories;  ///< Of the first of those.
  JobStory last_job;
};

/// It has one of the stories, or no plan and then the outcome says why.
struct ExplainResult {
  PlanResult subject;
  std::optional<JobStory> job;
  std::optional<PlanStory> whole;
};

ExplainResult explain(CheckedPlan plan, const ExplainOptions& options = {});
/// Plans the shop first.
ExplainResult explain(const SharedShop& shop, const ExplainOptions& options, SolveOptions search);

using repair::JobRisk;
using repair::ResourceRisk;
using repair::Spread;
using repair::StressReport;

struct StressOptions {
  static constexpr int kMostSamples = 100'000;

  Limits limits;  ///< They may cut the samples short, but one is always played.
  FailureOptions failures;
  int samples = repair::StressOptions{}.samples;
};

struct StressResult {
  SharedShop shop;
  std::vector<Time> planned_ends;  ///< By job.
  StressReport report;
};

/// Plays seeded random breakdowns against a valid plan.
StressResult stress(const CheckedPlan& plan, const StressOptions& options = {});

}  // namespace jobshop::app
