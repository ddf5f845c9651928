#include "scheduler/schedule/pricing.hpp"

#include <cmath>

#include "scheduler/schedule/tuning.hpp"

namespace jobshop::scheduler {
namespace {

double mean_job_weight(const Shop& shop) {
  double sum = 0;
  for (const Job& job : shop.jobs) sum += static_cast<double>(job.weight);
  return std::max(1.0, sum / std::max(1, shop.job_count()));
}

// What moving one operation typically does to each measure.
std::array<double, kMeasureCount> typical_steps(const CompiledShop& compiled) {
  double setup = 1;
  double cost = 1;
  for (const Resource& resource : compiled.shop.resources) {
    cost = std::max(cost, static_cast<double>(resource.cost) * compiled.mean_work * tuning::kTypicalPart);
    if (!resource.setups) continue;
    setup = std::max(setup, static_cast<double>(resource.setups->default_time));
    for (const auto& entry : resource.setups->times)
      setup = std::max(setup, static_cast<double>(entry.second));
  }
  const double weight = mean_job_weight(compiled.shop);
  const double span = compiled.mean_work * tuning::kTypicalPart;
  return {span,
          weight * compiled.mean_work,
          span,
          weight * tuning::kTypicalPart,
          weight * compiled.mean_work,
          setup * tuning::kTypicalPart,
          cost,
          weight * compiled.mean_work,
          weight * compiled.mean_work};
}

}  // namespace

Pricing::Pricing(const CompiledShop& compiled, std::size_t focus, const Measures& best) {
  const Shop& shop = compiled.shop;
  const auto steps = typical_steps(compiled);
  double heaviest = 1;
  most_per_waste_ = tuning::kWastePrice / compiled.mean_work;
  for (std::size_t index = 0; index < shop.objective.levels.size(); ++index) {
    const Level& level = shop.objective.levels[index];
    double step = 0;
    for (std::size_t m = 0; m < kMeasureCount; ++m)
      step += static_cast<double>(level.weights.values[m]) * steps[m];
    if (step == 0) continue;
    const double distance = static_cast<double>(index) - static_cast<double>(focus);
    const double factor = distance < 0 ? std::pow(tuning::kSettledFactor, 1 - distance)
                                       : std::pow(tuning::kLaterFactor, distance);
    heaviest = std::max(heaviest, factor);
    for (std::size_t m = 0; m < kMeasureCount; ++m) {
      rates_[m] += factor * static_cast<double>(level.weights.values[m]) / step;
    }
    if (index == focus) per_score_ = 1 / step;
    if (index <= focus && level.weights[Measure::kCost] > 0) most_per_waste_ = 0;
    if (index <= focus && level.weights[Measure::kMakespan] + level.weights[Measure::kMaxTardiness] > 0) {
      weighs_extremes_ = true;
    }
  }
  violation_ = heaviest * tuning::kViolationFactor / compiled.mean_work;
  nearly_on_time_ = tuning::kNearlyOnTime * compiled.mean_work;

  const auto margin = static_cast<Time>(std::ceil(compiled.mean_work));
  crowding_ = tuning::kCrowding * per(Measure::kMakespan);
  crowded_from_ = best[Measure::kMakespan] - margin;
  late_crowding_ = tuning::kCrowding * per(Measure::kMaxTardiness);
  late_crowded_from_ = std::max<Time>(0, best[Measure::kMaxTardiness] - margin);

  tie_slope_ = compiled.tie_slope / compiled.mean_work;
  for (const Job& job : shop.jobs) {
    const auto weight = static_cast<double>(job.weight);
    jobs_.push_back({job.due, kNever, weight * per(Measure::kTardiness), weight * per(Measure::kLateJobs),
                     (weight * per(Measure::kFlowTime)) + tie_slope_});
  }
  for (const auto& [job, deadline] : compiled.deadlines) jobs_[job].deadline = deadline;
}

}  // namespace jobshop::scheduler
