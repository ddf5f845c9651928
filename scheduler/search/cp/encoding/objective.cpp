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

/// From the first start of a job to its last end.
Span span_in(const Plan& plan, const Job& job) {
  Span span{kNever, -kNever};
  for (OperationId id = job.first; id < job.end; ++id)
    span = {std::min(span.start, plan[id].start), std::max(span.end, plan[id].end)};
  return span;
}

/// A moment no later than the job's due date, nor than the last of its ends.
csp::Point due_or_end(Encoder& encoder, const Job& job) {
  csp::Engine& engine = encoder.engine;
  std::vector<OperationId> candidates;
  Span range{-kNever, -kNever};
  for (OperationId id = job.first; id < job.end; ++id) {
    if (!encoder.network.ends_job(id)) continue;
    const csp::Point end = encoder.variables.ends[id];
    range = {std::max(range.start, csp::earliest(engine, end)),
             std::max(range.end, csp::latest(engine, end))};
    candidates.push_back(id);
  }
  if (range.start >= job.due || range.start == range.end)
    return csp::Point::constant(std::min(range.start, job.due));
  const csp::Point reached{engine.new_variable(range.start, std::min(range.end, job.due)), 0};
  const Picks lasts = one_of(engine, Picks(candidates.size()));
  for (std::size_t index = 0; index < lasts.size(); ++index) {
    const OperationId id = candidates[index];
    encoder.precedences.add(engine, reached, encoder.variables.ends[id], 0, lasts[index].taken);
    const auto is_last = [candidates, id](const Plan& plan) {
      return std::ranges::max(candidates, {}, [&](OperationId each) { return plan[each].end; }) == id;
    };
    if (lasts.size() > 1) encoder.variables.choices.push_back({lasts[index].taken, id, true, true, is_last});
  }
  encoder.variables.moments.push_back({-reached, job.first, 0, [&job](const Plan& plan) {
                                         return -std::min(job.due, span_in(plan, job).end);
                                       }});
  return reached;
}

Sum earliness(Encoder& encoder) {
  Sum sum;
  for (const Job& job : encoder.shop.jobs) {
    if (job.due != kNever && job.weight != 0) sum.add(job.weight, -due_or_end(encoder, job) + job.due);
  }
  return sum;
}

/// The longest chain of work and lags among the job's operations that are listed in their order.
Time shortest_lead_time(const Encoder& encoder, const Job& job) {
  std::vector<Time> ends(job.end - job.first);
  for (OperationId id = job.first; id < job.end; ++id) {
    const Operation& operation = encoder.shop.operations[id];
    if (operation.started()) continue;
    Time start = 0;
    for (const Arc& arc : encoder.network.between_operations(id)) {
      if (!arc.lots && job.first <= arc.from && arc.from < id)
        start = std::max(start, ends[arc.from - job.first] + arc.min);
    }
    ends[id - job.first] = start + std::ranges::min(operation.work);
  }
  return std::ranges::max(ends);
}

/// No less than the time between the two, which the search must fix: the end first, or it would drift away.
csp::Point job_length(Encoder& encoder, const Job& job, csp::Point minus_start, csp::Point end) {
  csp::Engine& engine = encoder.engine;
  std::vector<Moment>& moments = encoder.variables.moments;
  moments.push_back({end, job.first, 1, [&job](const Plan& plan) { return span_in(plan, job).end; }});
  moments.push_back(
      {minus_start, job.first, 2, [&job](const Plan& plan) { return -span_in(plan, job).start; }});
  const Time longest = csp::latest(engine, end) + csp::latest(engine, minus_start);
  const csp::Point length{engine.new_variable(std::min(longest, shortest_lead_time(encoder, job)), longest),
                          0};
  Sum excess;
  for (const csp::Point point : {end, minus_start, -length}) excess.add(1, point);
  csp::post_at_most(engine, std::move(excess.terms), -excess.constant);
  return length;
}

Sum lead_time(Encoder& encoder) {
  Sum sum;
  std::vector<csp::Point> minus_starts;
  for (JobId id = 0; id < encoder.shop.job_count(); ++id) {
    const Job& job = encoder.shop.jobs[id];
    if (job.weight == 0) continue;
    minus_starts.clear();
    for (OperationId each = job.first; each < job.end; ++each) {
      if (encoder.network.opens_job(each) || encoder.shop.operations[each].started())
        minus_starts.push_back(-encoder.variables.starts[each]);
    }
    const csp::Point minus_start = last_of(encoder, minus_starts);
    const csp::Point end = encoder.variables.job_ends[id];
    if (minus_start.is_constant()) {
      sum.add(job.weight, end + csp::earliest(encoder.engine, minus_start));
    } else {
      sum.add(job.weight, job_length(encoder, job, minus_start, end));
    }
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
      return earliness(encoder);
    case Measure::kLeadTime:
      return lead_time(encoder);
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
