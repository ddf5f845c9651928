#include "repair/search/problem.hpp"

#include <algorithm>
#include <cmath>

#include "model/measures.hpp"
#include "repair/changes.hpp"
#include "repair/goal.hpp"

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

/// What doing nothing adds to the first level.
double damage(const Shop& shop, const PlanInForce& in_force, const std::vector<Time>& shifted_ends) {
  if (shifted_ends.empty()) return 0;
  const Level& level = shop.objective.levels.front();
  return level_value(level, job_measures(shop, shifted_ends)) -
         level_value(level, job_measures(shop, promised_ends(shop, in_force)));
}

/// A deadline that is kept makes no job late, so all of them can be due dates. Flow time breaks ties, since
/// earlier jobs mostly mean less delay.
Shop searched_shop(const Shop& ruled, const Rules& given_up) {
  Shop shop = relaxed_shop(ruled, given_up);
  Level flow_time;
  flow_time.weights[Measure::kFlowTime] = 1;
  shop.objective.levels = {repair_level(shop), flow_time};
  shop.spec.reset();
  for (const HardRule& rule : rules_of(shop)) {
    if (rule.kind != HardRule::Kind::kDeadline) continue;
    Job& job = shop.jobs[rule.job];
    job.due = std::min(job.due, job.deadline);
    job.deadline = kNever;
  }
  shop.rules = rules_in(shop);
  return shop;
}

}  // namespace

Problem::Problem(const Situation& situation, const Rules& given_up, const Terms& terms)
    : ruled(situation.shop),
      in_force(situation.in_force),
      rules(rules_of(ruled)),
      shop(searched_shop(ruled, given_up)),
      compiled(shop),
      cap(terms.cap),
      costly_after(harmless_ends(shop, level(), promised_ends(shop, in_force))) {
  std::erase_if(rules, [&](const HardRule& rule) { return std::ranges::binary_search(given_up, rule); });
  for (scheduler::Task& task : compiled.tasks) task.bounded = false;
  step = 1 / scheduler::Pricing(compiled, 0, {}).per_score();
  const double open_work = std::max(tuning::kFewestToShareDamage, static_cast<double>(compiled.order.size()));
  usual_price = std::max(tuning::kLeastPrice * step,
                         tuning::kShareOfDamage * damage(shop, in_force, terms.shifted_ends) / open_work);
  price = terms.price ? *terms.price * level().divisor : usual_price;
}

Cost Problem::price_of(std::int64_t changes) const {
  return std::llround(std::min(price * static_cast<double>(changes), static_cast<double>(kMaxCost) / 8));
}

Verdict Problem::judge(const Plan& plan) const {
  const Changes changes = compare_plans(ruled, in_force, plan);
  Verdict verdict{.over_cap = std::max<std::int64_t>(0, changes.changed - cap),
                  .broken_rules = std::ssize(broken_rules(ruled, plan)),
                  .cost = level().value(measure(shop, plan)) + price_of(changes.changed),
                  .total_delay = changes.total_delay,
                  .changed = changes.changed,
                  .retimed = changes.retimed};
  for (const OperationChange& change : changes.operations) {
    if (!in_force.planned(change.operation))
      verdict.fresh_work_ends += static_cast<double>(plan[change.operation].end);
  }
  return verdict;
}

}  // namespace jobshop::repair
