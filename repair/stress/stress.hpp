#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"
#include "repair/stress/failures.hpp"
#include "scheduler/solve.hpp"

namespace jobshop::repair {

struct StressOptions {
  int samples = 1000;
  FailureDefaults failures;
  scheduler::Limits limits;  ///< They may cut the samples short, but one is always played.
  int threads = 0;           ///< 0 is all cores. Without a limit, the result does not depend on it.
  std::uint64_t seed = 0;
};

/// One value over all samples, as users see it.
struct Spread {
  double planned = 0;  ///< With no breakdown.
  double mean = 0;
  double least = 0, median = 0, p90 = 0, most = 0;
};

struct JobRisk {
  double on_time = 1;  ///< The chance that it ends by its due date and its deadline.
  Time median_end = 0;
  Time p90_end = 0;
};

struct ResourceRisk {
  ResourceId resource = kNone;
  Failures failures;
  double harm = 0;  ///< How much lower the mean of `StressReport::judged` would be if it never failed.
};

struct StressReport {
  int samples = 0;
  double breakdowns = 0;          ///< The mean number in a sample, up to the end of the plan as written.
  std::vector<Spread> objective;  ///< By level.
  std::vector<Spread> measures;   ///< By Measure.
  Level judged;                   ///< The level that a repair would minimise.
  std::vector<JobRisk> jobs;
  std::vector<ResourceRisk> resources;  ///< Those that can fail, the most harmful first.
  std::vector<std::string> notes;
};

/// Plays seeded random breakdowns against a valid plan, and mends each as `shift` would.
StressReport stress(const Shop& shop, const Plan& plan, const StressOptions& options = {});

}  // namespace jobshop::repair
