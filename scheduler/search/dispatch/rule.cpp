#include "scheduler/search/dispatch/rule.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>

#include "model/measures.hpp"
#include "scheduler/search/dispatch/tuning.hpp"

namespace jobshop::scheduler {
namespace {

constexpr std::array kTerms = {&DispatchRule::worth,    &DispatchRule::bottleneck, &DispatchRule::urgency,
                               &DispatchRule::lead,     &DispatchRule::tail,       &DispatchRule::brevity,
                               &DispatchRule::feeding,  &DispatchRule::setup,      &DispatchRule::delay,
                               &DispatchRule::slowness, &DispatchRule::wait,       &DispatchRule::overdue,
                               &DispatchRule::loyalty};

// For each operation, what a tick of its work takes from the shop: the sum over its needs of their resources'
// load, to that power, where the busiest resource has 1.
std::vector<double> work_prices(const CompiledShop& compiled, double power) {
  const Shop& shop = compiled.shop;
  const auto for_each_share = [&](auto visit) {
    for (const OperationId id : compiled.order) {
      for (NeedId need = compiled.tasks[id].first_need; need < compiled.tasks[id].end_need; ++need) {
        const double units = compiled.needs[need].units / static_cast<double>(compiled.options[need].size());
        for (const ResourceId option : compiled.options[need]) visit(id, option, units);
      }
    }
  };
  std::vector<double> loads(shop.resources.size());
  for_each_share([&](OperationId id, ResourceId resource, double units) {
    loads[resource] += units * static_cast<double>(compiled.least_work[id]);
  });

  const Time window_end = shop.now + static_cast<Time>(tuning::kLoadWindow * compiled.mean_work);
  double heaviest = 0;
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const Time open = shop.resources[id].open.open_between(shop.now, window_end);
    loads[id] = open == 0 ? 0 : loads[id] / shop.resources[id].capacity / static_cast<double>(open);
    heaviest = std::max(heaviest, loads[id]);
  }
  for (double& load : loads) load = load == 0 ? 0 : std::pow(load / heaviest, power);
  std::vector<double> prices(compiled.tasks.size());
  for_each_share([&](OperationId id, ResourceId resource, double units) {
    prices[id] += loads[resource] * units / shop.resources[resource].capacity;
  });
  return prices;
}

DispatchRule scatter(DispatchRule rule, double chance, double octaves, csp::Random& random) {
  for (const auto term : kTerms) {
    if (random.chance(chance)) rule.*term *= std::exp2(octaves * (2 * random.fraction() - 1));
  }
  return rule;
}

}  // namespace

DispatchRule default_rule(const CompiledShop& compiled) {
  if (due_dates_count(compiled.shop))
    return {.worth = 1, .urgency = 0.3, .overdue = 0.01, .brevity = 0.05, .feeding = 0.01};
  if (compiled.shop.objective.uses(Measure::kFlowTime)) return {.worth = 1, .brevity = 0.3, .feeding = 0.02};
  return {.tail = 0.2, .brevity = 0.2, .feeding = 0.1};
}

DispatchRule guided_rule(std::shared_ptr<const Targets> targets) {
  // The targets already say which jobs matter, so the rule's part is to waste no capacity on the way.
  return {.worth = 0.3,
          .bottleneck = 1.3,
          .urgency = 1,
          .overdue = 0.04,
          .wait = 0.15,
          .brevity = 0.17,
          .feeding = 0.01,
          .setup = 9,
          .delay = 35,
          .slowness = 7.5,
          .targets = std::move(targets),
          .loyalty = 1.7};
}

DispatchRule random_rule(const CompiledShop& compiled, csp::Random& random) {
  return scatter(default_rule(compiled), 1, 2.5, random);
}

DispatchRule varied_rule(DispatchRule rule, csp::Random& random) {
  return scatter(std::move(rule), 0.4, 0.8, random);
}

double working_time(const CompiledShop& compiled, Time time) {
  const bool counted = time > 0 && time < kNever && !compiled.main_calendar.always_open();
  return static_cast<double>(counted ? compiled.main_calendar.open_between(0, time) : time);
}

std::vector<Standing> standings(const CompiledShop& compiled, const DispatchRule& rule, csp::Random& random) {
  const Shop& shop = compiled.shop;
  const std::vector<double> prices =
      rule.worth > 0 ? work_prices(compiled, rule.bottleneck) : std::vector<double>();
  // A job without a due date queues behind the last one that has one.
  Time last_due = 0;
  for (const Job& job : shop.jobs) last_due = std::max(last_due, job.due < kNever ? job.due : 0);
  const double no_due = (2 * working_time(compiled, last_due)) + compiled.mean_work;

  const double now = working_time(compiled, shop.now);
  std::vector<Standing> result(compiled.tasks.size());
  std::vector<double> tails(compiled.tasks.size());
  std::vector<double> priced_work(compiled.tasks.size());
  for (const OperationId id : std::views::reverse(compiled.order)) {
    const Job& job = shop.jobs[compiled.tasks[id].job];
    Standing& standing = result[id];
    standing.start_by = job.due < kNever ? working_time(compiled, job.due) : no_due;

    standing.must_start_by = working_time(compiled, job.deadline);
    for (const OperationId next : compiled.successors[id]) {
      const auto lag = static_cast<double>(compiled.tasks[next].lag);
      standing.start_by = std::min(standing.start_by, result[next].start_by - lag);
      standing.must_start_by = std::min(standing.must_start_by, result[next].must_start_by - lag);
      tails[id] = std::max(tails[id], tails[next] + static_cast<double>(compiled.least_work[next]) + lag);
      if (compiled.tasks[next].job == compiled.tasks[id].job)
        priced_work[id] = std::max(priced_work[id], priced_work[next]);
    }
    const auto work = static_cast<double>(compiled.least_work[id]);
    standing.start_by -= (rule.lead * work) + (rule.wait * compiled.mean_work);
    if (rule.targets) standing.start_by = now + rule.targets->start[id] - (rule.wait * compiled.mean_work);
    standing.must_start_by -= rule.lead * work;
    if (const Time pin = compiled.pinned_starts[id]; pin < kNever)
      standing.must_start_by = working_time(compiled, pin);
    standing.value = (rule.tail * tails[id] - rule.brevity * work) / compiled.mean_work;
    if (rule.noise > 0) standing.value += rule.noise * random.fraction();
    if (rule.worth == 0) continue;
    priced_work[id] += prices[id] * work / compiled.mean_work;
    const double weight = static_cast<double>(job.weight) + 1e-3;
    standing.value += rule.worth * std::log(weight / (priced_work[id] + tuning::kLeastPricedWork));
  }
  return result;
}

}  // namespace jobshop::scheduler
