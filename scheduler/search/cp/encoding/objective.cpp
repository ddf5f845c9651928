#include <algorithm>
#include <array>

#include "scheduler/search/cp/encoding/encoder.hpp"

// Each measure only needs to be at least its true value: nothing ever gains by a larger one.
namespace jobshop::scheduler::exact {
namespace {

Sum sum_of(csp::Point point) {
  Sum sum;
  sum.add(1, point);
  return sum;
}

/// A sum over the jobs that have a due date, of the weight times what `price` makes of the lateness.
template <class Price>
Sum sum_over_due_jobs(Draft& draft, Price price) {
  Sum sum;
  for (JobId id = 0; id < draft.shop.job_count(); ++id) {
    const Job& job = draft.shop.jobs[id];
    if (job.due != kNever && job.weight != 0)
      sum.add(job.weight, price(draft.variables.job_ends[id] + -job.due));
  }
  return sum;
}

csp::Point time_late(Draft& draft, csp::Point lateness) {
  if (csp::earliest(draft.engine, lateness) >= 0) return lateness;
  return last_of(draft, {csp::Point::constant(0), lateness});
}

csp::Point is_late(Draft& draft, csp::Point lateness) {
  const csp::Literal on_time = csp::at_most(lateness, 0);
  if (!draft.engine.is_open(on_time)) return csp::Point::constant(draft.engine.is_true(on_time) ? 0 : 1);
  const csp::Literal late = draft.engine.new_boolean();
  draft.engine.add_clause({on_time, late});
  return {late.var, 0};
}

Sum max_tardiness(Draft& draft) {
  std::vector<csp::Point> lateness{csp::Point::constant(0)};
  for (JobId id = 0; id < draft.shop.job_count(); ++id) {
    const Time due = draft.shop.jobs[id].due;
    if (due != kNever) lateness.push_back(draft.variables.job_ends[id] + -due);
  }
  return sum_of(last_of(draft, lateness));
}

Sum flow_time(const Draft& draft) {
  Sum sum;
  for (JobId id = 0; id < draft.shop.job_count(); ++id) {
    const Job& job = draft.shop.jobs[id];
    sum.add(job.weight, draft.variables.job_ends[id] + -job.release);
  }
  return sum;
}

Sum encode_measure(Draft& draft, Measure measure) {
  switch (measure) {
    case Measure::kMakespan:
      return draft.shop.jobs.empty() ? Sum{} : sum_of(last_of(draft, draft.variables.job_ends));
    case Measure::kTardiness:
      return sum_over_due_jobs(draft, [&](csp::Point lateness) { return time_late(draft, lateness); });
    case Measure::kMaxTardiness:
      return max_tardiness(draft);
    case Measure::kLateJobs:
      return sum_over_due_jobs(draft, [&](csp::Point lateness) { return is_late(draft, lateness); });
    case Measure::kFlowTime:
      return flow_time(draft);
    case Measure::kSetupTime:
      return draft.setup_time;
    case Measure::kCost:
      break;
  }
  return draft.cost;
}

csp::Point total_of(csp::Engine& engine, Sum sum) {
  if (sum.terms.empty()) return csp::Point::constant(sum.constant);
  if (sum.terms.size() == 1 && sum.terms.front().coefficient == 1)
    return {sum.terms.front().var, sum.constant};
  const csp::Var total = engine.new_variable(-kMaxCost, kMaxCost);
  sum.terms.push_back({-1, total});
  csp::post_at_most(engine, std::move(sum.terms), -sum.constant);
  return {total, 0};
}

}  // namespace

void encode_objective(Draft& draft) {
  std::array<Sum, kMeasureCount> measures;
  for (std::size_t index = 0; index < kMeasureCount; ++index) {
    const auto measure = static_cast<Measure>(index);
    if (draft.counts(measure)) measures[index] = encode_measure(draft, measure);
  }
  for (const Level& level : draft.shop.objective.levels) {
    Sum sum;
    for (std::size_t index = 0; index < kMeasureCount; ++index) {
      const Cost weight = level.weights.values[index];
      sum.constant += weight * measures[index].constant;
      for (const csp::Term& term : measures[index].terms) sum.add(weight * term.coefficient, {term.var, 0});
    }
    draft.variables.levels.push_back(total_of(draft.engine, std::move(sum)));
  }
}

}  // namespace jobshop::scheduler::exact
