#include "repair/search/problem.hpp"

#include <algorithm>
#include <cmath>

#include "model/measures.hpp"
#include "repair/change_counter.hpp"
#include "repair/goal.hpp"

#include "repair/freeze.hpp"
#include "repair/tuning.hpp"
#include "scheduler/schedule/pricing.hpp"

namespace jobshop::repair {
namespace {

/// A new job counts as promised for `now`.
std::vector<Time> promised_ends(const Shop& shop, const PlanInForce& in_force) {
  std::vector<Time> ends = in_force.job_ends;
  std::ranges::replace(ends, kNever, shop.now);
  return ends;
}

/// For the level in its own units. See tuning.hpp.
double default_price(const Problem& problem, const Terms& terms) {
  const auto cost_of = [&](const std::vector<Time>& ends) {
    return level_value(problem.level(), job_measures(problem.shop, ends));
  };
  const double promised = cost_of(promised_ends(problem.shop, problem.in_force));
  const double damage = terms.shifted_ends.empty() ? 0 : cost_of(terms.shifted_ends) - promised;
  const double open_work =
      std::max(tuning::kFewestToShareDamage, static_cast<double>(problem.compiled.order.size()));
  const double least = tuning::kLeastPrice * problem.step;
  if (!terms.replan) return std::max(least, tuning::kShareOfDamage * damage / open_work);
  const double by_size = least * std::pow(tuning::kFewestToShareDamage / open_work, 2);
  return std::max({std::min(least, tuning::kReplanShareOfCost * promised), by_size,
                   tuning::kLeastReplanPrice * problem.step,
                   tuning::kReplanShareOfDamage * damage / open_work});
}

/// A deadline that is kept makes no job late, so all of them can be due dates. Flow time breaks ties, since
/// earlier jobs mostly mean less delay.
Shop searched_shop(const Situation& situation, const Rules& given_up) {
  Shop shop = with_frozen_pinned(relaxed_shop(situation.shop, given_up), situation.in_force);
  Level flow_time;
  flow_time.weights[Measure::kFlowTime] = 1;
  shop.objective.levels = {repair_level(shop), flow_time};

  for (const HardRule& rule : rules_of(shop)) {
    if (rule.kind != HardRule::Kind::kDeadline) continue;
    Job& job = shop.jobs[rule.job];
    job.due = std::min(job.due, job.deadline);
    job.deadline = kNever;
  }
  shop.rules = rules_in(shop);
  return shop;
}

/// In open time, so that on a Friday evening Monday is near.
Time near_future_of(const scheduler::CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  const Time work = shop.clock.dated() ? tuning::kNearSeconds / shop.clock.seconds_per_tick()
                                       : static_cast<Time>(tuning::kNearOperations * compiled.mean_work);
  return std::max(work, std::min(compiled.main_calendar.finish(shop.now, work), shop.horizon) - shop.now);
}

}  // namespace

Problem::Problem(const Situation& situation, const Rules& given_up, const Terms& terms)
    : ruled(situation.shop),
      in_force(situation.in_force),
      rules(rules_of(ruled)),
      shop(searched_shop(situation, given_up)),
      compiled(shop),
      cap(std::max<std::int64_t>(0, terms.cap - std::ranges::count(in_force.standing, Standing::kDisplaced))),
      costly_after(harmless_ends(shop, level(), promised_ends(shop, in_force))) {
  std::erase_if(rules, [&](const HardRule& rule) { return std::ranges::binary_search(given_up, rule); });
  for (scheduler::Task& task : compiled.tasks) task.bounded = false;
  for (const OperationId id : compiled.order) {
    Time& earliest = compiled.tasks[id].earliest;
    if (in_force.frozen(id)) earliest = std::max(earliest, in_force.slots[id].start);
  }
  compiled.tie_slope = tuning::kTieSlope;
  near_future = near_future_of(compiled);
  step = 1 / scheduler::Pricing(compiled, 0, {}).per_score();
  usual_price = default_price(*this, terms);
  price = terms.price ? *terms.price * level().divisor : usual_price;
}

double Problem::weight_of(OperationId id, Time start) const {
  const Time ahead = std::min(start, in_force.slots[id].start) - shop.now;
  if (ahead <= near_future) return 1;
  return std::max(tuning::kFarWeight,
                  std::sqrt(std::sqrt(static_cast<double>(near_future) / static_cast<double>(ahead))));
}

Cost Problem::price_of(double changes) const {
  return std::llround(std::min(price * changes, static_cast<double>(kMaxCost) / 8));
}

Verdict Problem::judge(const Plan& plan) const {
  std::vector<OperationId> by_start = compiled.order;
  std::ranges::stable_sort(by_start, {}, [&](OperationId id) { return plan[id].start; });
  ChangeCounter counter(ruled, in_force);
  FreezeWatch watch(ruled, in_force);
  watch.clear();
  Verdict verdict;
  for (const OperationId id : by_start) {
    const Slot& slot = plan[id];
    counter.add(id, slot.resources);
    if (watch.active()) watch.add(id, slot.resources, slot.start);
    if (in_force.planned(id)) {
      verdict.total_delay += std::max<Time>(0, slot.start - in_force.slots[id].start);
      verdict.retimed += slot.start == in_force.slots[id].start ? 0 : 1;
    } else {
      verdict.fresh_work_ends += static_cast<double>(slot.end);
    }
  }
  double weight = 0;
  for (const OperationId id : counter.changed()) {
    weight += weight_of(id, plan[id].start);
    ++verdict.changed;
  }
  const Rules broken = broken_rules(ruled, plan);
  verdict.over_cap = std::max<std::int64_t>(0, verdict.changed - cap);
  verdict.pins_lost_to_freeze = watch.active() ? std::ranges::count_if(broken, &HardRule::is_pin) : 0;
  verdict.intruders = std::ssize(watch.intruders());
  verdict.broken_rules = std::ssize(broken);
  verdict.frozen_delay = watch.delay();
  verdict.cost = level().value(measure(shop, plan)) + price_of(weight);
  return verdict;
}

}  // namespace jobshop::repair
