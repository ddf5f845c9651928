#include "repair/search/problem.hpp"

#include <algorithm>
#include <cmath>

#include "model/measures.hpp"
#include "repair/compare.hpp"
#include "repair/goal.hpp"
#include "repair/knob.hpp"
#include "scheduler/local/pricing.hpp"

namespace jobshop::repair {
namespace {

/// A deadline that is kept makes no job late, so all of them can be due dates. Flow time breaks ties, since
/// earlier jobs mostly mean less delay.
Shop searched_shop(const Shop& ruled, const Rules& given_up) {
  Shop shop = relaxed_shop(ruled, given_up);
  Level flow_time;
  flow_time.weights[Measure::kFlowTime] = 1;
  shop.objective.levels = {repair_level(shop), flow_time};
  shop.spec.reset();
  for (const Rule& rule : rules_of(shop)) {
    if (rule.kind != Rule::Kind::kDeadline) continue;
    Job& job = shop.jobs[rule.job];
    job.due = std::min(job.due, job.deadline);
    job.deadline = kNever;
  }
  return shop;
}

}  // namespace

Problem::Problem(const Situation& situation, const Rules& given_up, const Terms& terms)
    : ruled(situation.shop),
      in_force(situation.in_force),
      rules(rules_of(ruled)),
      shop(searched_shop(ruled, given_up)),
      flat(shop),
      cap(terms.cap) {
  std::erase_if(rules, [&](const Rule& rule) { return std::ranges::binary_search(given_up, rule); });
  for (scheduler::Task& task : flat.tasks) task.bounded = false;
  step = 1 / scheduler::Pricing(flat, 0, {}).per_score();
  price = terms.price ? *terms.price * level().divisor : KNOB(PRICE, 0.5) * step;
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
