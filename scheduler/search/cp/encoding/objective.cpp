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
Sum sum_over_due_jobs(Encoder& encoder, Price price) {
  Sum sum;
  for (JobId id = 0; id < encoder.shop.job_count(); ++id) {
    const Job& job = encoder.shop.jobs[id];
    if (job.due != kNever && job.weight != 0)
      sum.add(job.weight, price(encoder.variables.job_ends[id] + -job.due));
  }
  return sum;
}

csp::Point time_late(Encoder& encoder, csp::Point lateness) {
  if (csp::earliest(encoder.engine, lateness) >= 0) return lateness;
  return last_of(encoder, {csp::Point::constant(0), lateness});
}

csp::Point is_late(Encoder& encoder, csp::Point lateness) {
  const csp::Literal on_time = csp::at_most(lateness, 0);
  if (!encoder.engine.is_open(on_time)) return csp::Point::constant(encoder.engine.is_true(on_time) ? 0 : 1);
  const csp::Literal late = encoder.engine.new_boolean();
  encoder.engine.add_clause({on_time, late});
  return {late.var, 0};
}

Sum max_tardiness(Encoder& encoder) {
  std::vector<csp::Point> lateness{csp::Point::constant(0)};
  for (JobId id = 0; id < encoder.shop.job_count(); ++id) {
    const Time due = encoder.shop.jobs[id].due;
    if (due != kNever) lateness.push_back(encoder.variables.job_ends[id] + -due);
  }
  return sum_of(last_of(encoder, lateness));
}

Sum flow_time(const Encoder& encoder) {
  Sum sum;
  for (JobId id = 0; id < encoder.shop.job_count(); ++id) {
    const Job& job = encoder.shop.jobs[id];
    sum.add(job.weight, encoder.variables.job_ends[id] + -job.release);
  }
  return sum;
}

Sum encode_measure(Encoder& encoder, Measure measure) {
  switch (measure) {
    case Measure::kMakespan:
      return encoder.shop.jobs.empty() ? Sum{} : sum_of(last_of(encoder, encoder.variables.job_ends));
    case Measure::kTardiness:
      return sum_over_due_jobs(encoder, [&](csp::Point lateness) { return time_late(encoder, lateness); });
    case Measure::kMaxTardiness:
      return max_tardiness(encoder);
    case Measure::kLateJobs:
      return sum_over_due_jobs(encoder, [&](csp::Point lateness) { return is_late(encoder, lateness); });
    case Measure::kFlowTime:
      return flow_time(encoder);
    case Measure::kSetupTime:
      return encoder.setup_time;
    case Measure::kEarliness:
    case Measure::kLeadTime:
    case Measure::kCost:
      break;
  }
  return encoder.cost;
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

void encode_objective(Encoder& encoder) {
  std::array<Sum, kMeasureCount> measures;
  for (std::size_t index = 0; index < kMeasureCount; ++index) {
    const auto measure = static_cast<Measure>(index);
    if (encoder.counts(measure)) measures[index] = encode_measure(encoder, measure);
  }
  for (const Level& level : encoder.shop.objective.levels) {
    Sum sum;
    for (std::size_t index = 0; index < kMeasureCount; ++index) {
      const Cost weight = level.weights.values[index];
      sum.constant += weight * measures[index].constant;
      for (const csp::Term& term : measures[index].terms) sum.add(weight * term.coefficient, {term.var, 0});
    }
    encoder.variables.levels.push_back(total_of(encoder.engine, std::move(sum)));
  }
}

}  // namespace jobshop::scheduler::exact
