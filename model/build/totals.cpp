#include <algorithm>
#include <array>

#include "model/build/steps.hpp"
#include "model/time/horizon.hpp"

namespace jobshop::build {
namespace {

/// In floating point, which cannot overflow; kMaxCost leaves far more room than rounding takes.
using MeasureCeilings = std::array<double, kMeasureCount>;

double highest_rate(const Shop& shop, const Need& need) {
  Cost rate = 0;
  for (const ResourceId resource : need.options) rate = std::max(rate, shop.resources[resource].cost);
  return static_cast<double>(rate) * need.units;
}

double highest_resource_cost(const Shop& shop) {
  if (std::ranges::all_of(shop.resources, [](const Resource& each) { return each.cost == 0; })) return 0;
  double sum = 0;
  for (const Operation& operation : shop.operations) {
    const auto work = static_cast<double>(std::ranges::max(operation.work));
    double dearest_machine = 0;
    for (const OnMachine& machine : operation.details->machines) {
      double rate = machine.attendance ? highest_rate(shop, machine.attendance->need) : 0;
      for (const Need& need : machine.needs) rate += highest_rate(shop, need);
      dearest_machine = std::max(dearest_machine, rate);
    }
    sum += dearest_machine * work;
    for (const Need& need : operation.needs) sum += highest_rate(shop, need) * work;
  }
  return sum;
}

/// What no measure exceeds in a plan that ends by the horizon.
MeasureCeilings measure_ceilings(const Shop& shop) {
  MeasureCeilings ceilings{};
  const auto of = [&](Measure measure) -> double& { return ceilings[static_cast<std::size_t>(measure)]; };
  const auto horizon = static_cast<double>(std::max<Time>(shop.horizon, 1));
  of(Measure::kMakespan) = horizon;
  for (const Job& job : shop.jobs) {
    const auto weight = static_cast<double>(job.weight);
    of(Measure::kFlowTime) += weight * horizon;
    Time first = 0;
    for (OperationId id = job.first; id < job.end; ++id) {
      if (shop.operations[id].started()) first = std::min(first, *shop.operations[id].fixed_start);
    }
    of(Measure::kLeadTime) += weight * (horizon - static_cast<double>(first));
    if (job.due == kNever) continue;
    of(Measure::kEarliness) += weight * static_cast<double>(std::max<Time>(0, job.due - first));
    const double late = std::max(0.0, horizon - static_cast<double>(job.due));
    of(Measure::kTardiness) += weight * late;
    of(Measure::kMaxTardiness) = std::max(of(Measure::kMaxTardiness), late);
    of(Measure::kLateJobs) += weight;
  }
  for (const Resource& resource : shop.resources) of(Measure::kSetupTime) += resource.setups ? horizon : 0;
  of(Measure::kCost) = highest_resource_cost(shop);
  return ceilings;
}

void refuse_overflow(Context& context) {
  constexpr auto kLimit = static_cast<double>(kMaxCost) / 2;
  const MeasureCeilings ceilings = measure_ceilings(context.shop);
  bool fits = true;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    // Only an objective that weighs them needs these exact, and shops of format 1 were never held to them.
    const auto measure = static_cast<Measure>(i);
    const bool unused = Features(measure).within(kJustInTime) && !context.shop.objective.uses(measure);
    if (ceilings[i] < kLimit || unused) continue;
    fits = false;
    context.error({}, "too large: the total {} could overflow; use smaller times, or {} with fewer digits",
                  kMeasureNames[i], measure == Measure::kCost ? "costs" : "weights");
  }
  for (std::size_t level = 0; fits && level < context.spec.objective.size(); ++level) {
    const Measures& weights = context.shop.objective.levels[level].weights;
    double sum = 0;
    for (std::size_t i = 0; i < kMeasureCount; ++i)
      sum += static_cast<double>(weights.values[i]) * ceilings[i];
    if (sum < kLimit) continue;
    context.error(context.spec.objective[level].front().key.place,
                  "too large: level {} of the objective could overflow; use weights with fewer digits",
                  level + 1);
  }
}

}  // namespace

void add_horizon(Context& context) {
  try {
    context.shop.horizon = plan_horizon(context.shop);
  } catch (const ValueError& fault) {
    context.error({}, "{}", fault.what());
    return;
  }
  refuse_overflow(context);
}

}  // namespace jobshop::build
