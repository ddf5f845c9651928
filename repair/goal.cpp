#include "repair/goal.hpp"

#include <algorithm>

#include "model/measures.hpp"

namespace jobshop::repair {

Level repair_level(const Shop& shop) {
  const auto has_due_date = [](const Job& job) { return job.due != kNever; };
  if (shop.objective.stated || std::ranges::any_of(shop.jobs, has_due_date))
    return shop.objective.levels.front();
  Level makespan{.divisor = static_cast<double>(shop.clock.ticks_per_unit())};
  makespan.weights[Measure::kMakespan] = 1;
  return makespan;
}

double level_value(const Level& level, const Measures& measures) {
  double sum = 0;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    sum += static_cast<double>(level.weights.values[i]) * static_cast<double>(measures.values[i]);
  }
  return sum;
}

std::vector<Time> harmless_ends(const Shop& shop, const Level& level, const std::vector<Time>& ends) {
  const Measures measures = job_measures(shop, ends);
  const auto counts = [&](Measure measure) { return level.weights[measure] > 0; };
  std::vector<Time> limits(shop.jobs.size(),
                           counts(Measure::kMakespan) ? measures[Measure::kMakespan] : kNever);
  for (JobId id = 0; id < shop.job_count(); ++id) {
    const Job& job = shop.jobs[id];
    Time& limit = limits[id];
    if (counts(Measure::kMaxTardiness)) limit = std::min(limit, job.due + measures[Measure::kMaxTardiness]);
    if (job.weight == 0) continue;
    if (counts(Measure::kFlowTime) || counts(Measure::kLeadTime)) limit = std::min(limit, ends[id]);
    if (counts(Measure::kTardiness)) limit = std::min(limit, std::max(ends[id], job.due));
    if (counts(Measure::kLateJobs) && ends[id] <= job.due) limit = std::min(limit, job.due);
  }
  return limits;
}

}  // namespace jobshop::repair
