#include "repair/stress/expectation.hpp"

#include <algorithm>
#include <cmath>

#include "repair/goal.hpp"

namespace jobshop::repair {

ExpectedDamage::ExpectedDamage(const scheduler::CompiledShop& compiled, const Level& level,
                               const FailureModel& failures, std::uint64_t seed, int samples)
    : level_(level), shifter_(compiled) {
  futures_.reserve(samples);
  for (int sample = 0; sample < samples; ++sample)
    futures_.emplace_back(failures.by_resource, compiled.shop.now, seed, sample);
}

Cost ExpectedDamage::of(const Plan& plan, csp::Budget& budget) {
  shifter_.follow(plan);
  return play(budget);
}

Cost ExpectedDamage::of(const scheduler::Sequence& sequence, csp::Budget& budget) {
  const scheduler::ScheduleBuilder& builder = sequence.builder();
  shifter_.clear();
  for (const OperationId id : sequence.order())
    shifter_.add(id, builder.resources(id), builder.timing(id).start);
  return play(budget);
}

std::optional<Cost> ExpectedDamage::of(const scheduler::MoveEvaluator& evaluator, csp::Budget& budget) {
  const scheduler::ScheduleBuilder& builder = evaluator.sequence().builder();
  shifter_.clear();
  evaluator.for_each_in_order(
      [&](OperationId id) { shifter_.add(id, builder.resources(id), builder.timing(id).start); });
  return play(budget);
}

Cost ExpectedDamage::play(csp::Budget& budget) {
  shifter_.run();
  const double planned = level_value(level_, shifter_.measures({}));
  planned_ends_ = shifter_.job_ends();
  mean_delay_ = 0;
  const auto count = static_cast<double>(futures_.size());
  double damage = 0;
  for (Outages& future : futures_) {
    shifter_.run(&future);
    damage += (level_value(level_, shifter_.measures({})) - planned) / count;
    for (std::size_t job = 0; job < planned_ends_.size(); ++job) {
      mean_delay_ += static_cast<double>(shifter_.job_ends()[job] - planned_ends_[job]) / count /
                     static_cast<double>(planned_ends_.size());
    }
    budget.spend(shifter_.work_of_a_run());
  }
  return std::llround(std::clamp(damage, 0.0, static_cast<double>(kMaxCost)));
}

}  // namespace jobshop::repair
