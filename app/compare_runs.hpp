#pragma once

#include <array>
#include <string>
#include <vector>

#include "app/compare.hpp"

namespace jobshop::app {

/// What the runs of one scenario came to. Only the first is kept whole.
class ScenarioRuns {
 public:
  ScenarioRuns(std::string name, PlanResult first);

  void add(const PlanResult& result);
  [[nodiscard]] const PlanResult& first() const { return first_; }

  /// `base` is null for the first scenario itself. `repeatable` says that no seed would change a result.
  [[nodiscard]] ComparedScenario judged(const ScenarioRuns* base, const Shop& goal_shop, const Level& goal,
                                        bool repeatable) const;

 private:
  struct Run {
    std::array<double, kMeasureCount> measures{};
    std::vector<bool> late;  ///< By job. All runs have the same jobs.
  };

  /// Whether every run has the job as the first one has.
  [[nodiscard]] bool agree_on(JobId job) const;
  void add_turned_jobs(ComparedScenario& scenario, const ScenarioRuns& base, bool measured) const;

  std::string name_;
  PlanResult first_;
  std::vector<Run> runs_;  ///< Those with a plan; none if the first has none.
};

}  // namespace jobshop::app
