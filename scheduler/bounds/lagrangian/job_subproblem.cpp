#include "scheduler/bounds/lagrangian/job_subproblem.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

#include "scheduler/bounds/lagrangian/tuning.hpp"

namespace jobshop::scheduler::lagrangian {
namespace {

constexpr float kOutOfReach = std::numeric_limits<float>::infinity();
// Converting the units, a difference, a product and a sum.
constexpr int kRoundingsPerUsage = 4;
// For each step: converting a job's cost, adding it, and adding the step to its parent.
constexpr int kRoundingsPerStep = 3;

}  // namespace

Cost job_cost(const Level& level, const Job& job, Time end) {
  Cost cost = level.weights[Measure::kFlowTime] * (end - job.release);
  if (end > job.due)
    cost += (level.weights[Measure::kTardiness] * (end - job.due)) + level.weights[Measure::kLateJobs];
  return job.weight * cost;
}

JobSubproblem::JobSubproblem(const Shop& shop, const Level& level, const Tree& tree, ResourceClasses& classes,
                             TimeGrid& grid, std::int64_t& effort)
    : last_(grid.periods() - 1) {
  std::int64_t periods = 0;
  for (const Step& step : tree) {
    TimedStep& timed = steps_.emplace_back();
    timed.first = grid.period_of(step.earliest);
    timed.waits_for = step.waits_for;
    roundings_ += kRoundingsPerStep;
    if (step.operation != kNone) {
      const Operation& operation = shop.operations[step.operation];
      roundings_ += kRoundingsPerUsage * static_cast<int>(operation.needs.size());
      classes.for_each_mode(operation, [&](const bounds::RelaxedMode& mode) {
        TimedMode& added = timed.modes.emplace_back();
        for (const auto pick : mode.picks) added.usages.push_back(classes.usage(pick));
        added.strides = grid.strides(classes.calendars(), mode, operation.pausable, step.lag, periods);
      });
    } else if (step.ended_job != kNone) {
      const Job& job = shop.jobs[step.ended_job];
      const Cost least = job_cost(level, job, step.earliest);
      timed.job_costs.resize(grid.periods());
      for (int period = timed.first + 1; period <= last_; ++period)
        timed.job_costs[period] = static_cast<float>(job_cost(level, job, grid.start_of(period)) - least);
      effort += std::int64_t{tuning::kEffortPerJobPeriod} * last_;
    }
  }
  effort += tuning::kEffortPerCalendarPeriod * periods;
}

const float* JobSubproblem::cost_when_ready(const TimedStep& step, Rows& rows) const {
  if (step.waits_for.size() == 1) return rows.by_step[step.waits_for.front()].data();
  float* const ready = rows.ready.data();
  const int first = std::min(step.first, last_);
  const int last = last_;
  std::fill(ready + first, ready + last + 1, 0.0F);
  for (const std::int32_t before : step.waits_for) {
    const float* const costs = rows.by_step[before].data();
    for (int period = first; period <= last; ++period) ready[period] += costs[period];
  }
  return ready;
}

// All starts at once, in loops that the compiler turns into vector instructions.
void JobSubproblem::weigh_mode(const TimedMode& mode, int first, const float* ready, const Prices& prices,
                               float* sum, float* costs) const {
  for (auto stride = std::ranges::upper_bound(mode.strides, first, {}, &Stride::end);
       stride != mode.strides.end(); ++stride) {
    const int from = std::max(first, stride->first);
    const int end = std::min(stride->end, last_ - stride->passed);
    if (from >= end) break;
    const int held = stride->held;
    const float* so_far = ready;
    for (const Usage usage : mode.usages) {
      const float* const sums = prices.sums(usage.resource_class);
      for (int start = from; start < end; ++start)
        sum[start] = so_far[start] + (usage.units * (sums[start + held] - sums[start]));
      so_far = sum;
    }
    float* const later = costs + stride->passed;
    for (int start = from; start < end; ++start) later[start] = std::min(later[start], so_far[start]);
  }
}

void JobSubproblem::weigh(const TimedStep& step, const Prices& prices, Rows& rows, float* costs) const {
  const float* const ready = cost_when_ready(step, rows);
  const int first = std::min(step.first, last_);
  const int last = last_;
  std::fill(costs + first, costs + last, kOutOfReach);
  costs[last] = ready[last];
  for (const TimedMode& mode : step.modes) weigh_mode(mode, first, ready, prices, rows.sum.data(), costs);
  if (step.modes.empty()) std::copy(ready + first, ready + last, costs + first);
  if (!step.job_costs.empty()) {
    for (int period = first; period <= last; ++period) costs[period] += step.job_costs[period];
  }
  float least = kOutOfReach;
  for (int period = first; period <= last; ++period) costs[period] = least = std::min(least, costs[period]);
}

// Books the cheapest mode whose lag is over in just that period, and gives its start.
int JobSubproblem::book_step(const TimedStep& step, int passed, Prices& prices, Rows& rows) const {
  if (step.modes.empty() || passed == last_) return passed;
  const float* const ready = cost_when_ready(step, rows);
  float least = kOutOfReach;
  const TimedMode* best = nullptr;
  std::pair<int, int> held = {passed, passed};
  const auto last_passed = [](const Stride& stride) { return stride.end - 1 + stride.passed; };
  for (const TimedMode& mode : step.modes) {
    for (auto stride = std::ranges::lower_bound(mode.strides, passed, {}, last_passed);
         stride != mode.strides.end() && stride->first + stride->passed <= passed; ++stride) {
      const int start = passed - stride->passed;
      if (start < step.first) continue;
      float cost = ready[start];
      for (const Usage usage : mode.usages)
        cost += usage.units * (prices.sums(usage.resource_class)[start + stride->held] -
                               prices.sums(usage.resource_class)[start]);
      if (cost >= least) continue;
      least = cost;
      best = &mode;
      held = {start, start + stride->held};
    }
  }
  if (best == nullptr) return passed;
  for (const Usage usage : best->usages) prices.book(usage, held.first, held.second);
  return held.first;
}

void JobSubproblem::book_steps(Prices& prices, Rows& rows) const {
  std::vector<int> passed_by(steps_.size(), last_);
  for (std::size_t index = steps_.size(); index-- > 0;) {
    const TimedStep& step = steps_[index];
    const float* const costs = rows.by_step[index].data();
    const int latest = passed_by[index];
    const float* const soonest =
        std::lower_bound(costs + std::min(step.first, latest), costs + latest, costs[latest], std::greater());
    const int start = book_step(step, static_cast<int>(soonest - costs), prices, rows);
    for (const std::int32_t before : step.waits_for) passed_by[before] = start;
  }
}

void JobSubproblem::move_last(float cost) {
  const std::vector<float>& job_costs = steps_.back().job_costs;
  if (job_costs.empty()) return;
  const auto too_dear = std::ranges::upper_bound(job_costs, tuning::kRoomForDearerPrices * cost);
  last_ = static_cast<int>(
      std::min(too_dear - job_costs.begin() + tuning::kSparePeriods, std::ssize(job_costs) - 1));
}

double JobSubproblem::book(Prices& prices, Rows& rows, std::int64_t& effort) {
  if (rows.by_step.size() < steps_.size()) rows.by_step.resize(steps_.size(), rows.ready);
  for (std::size_t index = 0; index < steps_.size(); ++index) {
    const TimedStep& step = steps_[index];
    weigh(step, prices, rows, rows.by_step[index].data());
    effort += tuning::kEffortPerStep + ((std::ssize(step.modes) + 2) * std::max(0, last_ - step.first));
  }
  const float cost = rows.by_step[steps_.size() - 1][last_];
  book_steps(prices, rows);
  move_last(cost);
  // No term is negative, so each rounding errs by a part of the whole at most.
  return cost * (1 - (roundings_ * double{std::numeric_limits<float>::epsilon()}));
}

}  // namespace jobshop::scheduler::lagrangian
