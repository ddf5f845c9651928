#include "scheduler/dispatch/rule.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>

#include "scheduler/local/tune.hpp"

namespace jobshop::scheduler {
namespace {

constexpr std::array kTerms = {&DispatchRule::worth,   &DispatchRule::bottleneck, &DispatchRule::urgency,
                               &DispatchRule::lead,    &DispatchRule::tail,       &DispatchRule::brevity,
                               &DispatchRule::feeding, &DispatchRule::setup,      &DispatchRule::delay,
                               &DispatchRule::slowness, &DispatchRule::wait};
// A job with no work left on a loaded machine still has a finite worth.
constexpr double kLeastPricedWork = 0.05;

bool has_due_dates_that_count(const Shop& shop) {
  const Objective& objective = shop.objective;
  return (objective.uses(Measure::kTardiness) || objective.uses(Measure::kMaxTardiness) ||
          objective.uses(Measure::kLateJobs)) &&
         std::ranges::any_of(shop.jobs, [](const Job& job) { return job.due < kNever; });
}

// Each operation's load on its machines, where the most loaded machine has 1.
std::vector<double> relative_loads(const FlatShop& flat) {
  std::vector<double> load(flat.shop.resources.size());
  const auto options_of = [&](OperationId id) {
    const Task& task = flat.tasks[id];
    return task.first_need == task.end_need ? std::span<const Option>() : flat.options[task.first_need];
  };
  for (const OperationId id : flat.order) {
    const auto options = options_of(id);
    for (const Option& option : options) {
      load[option.resource] += static_cast<double>(option.work) * flat.needs[flat.tasks[id].first_need].units /
                               flat.shop.resources[option.resource].capacity / static_cast<double>(options.size());
    }
  }
  const double heaviest = load.empty() ? 1 : std::max(1.0, std::ranges::max(load));
  std::vector<double> result(flat.tasks.size());
  for (const OperationId id : flat.order) {
    const auto options = options_of(id);
    for (const Option& option : options) {
      result[id] += load[option.resource] / heaviest / static_cast<double>(options.size());
    }
  }
  return result;
}

DispatchRule scatter(DispatchRule rule, double chance, double octaves, csp::Random& random) {
  for (const auto term : kTerms) {
    if (random.chance(chance)) rule.*term *= std::exp2(octaves * (2 * random.fraction() - 1));
  }
  return rule;
}

}  // namespace

DispatchRule default_rule(const FlatShop& flat) {
  if (has_due_dates_that_count(flat.shop)) return {.worth = 1, .bottleneck=TUNE(BN,2), .urgency = TUNE(URG,0.5), .lead=TUNE(LEAD,1.5), .wait=TUNE(WT,1), .brevity = TUNE(BREV,0.05), .feeding = TUNE(FEED,0.01), .setup=TUNE(SET,2), .delay=TUNE(DEL,2), .slowness=TUNE(SLOW,2)};
  if (flat.shop.objective.uses(Measure::kFlowTime)) return {.worth = 1, .brevity = 0.3, .feeding = 0.02};
  return {.tail = 0.2, .brevity = 0.2, .feeding = 0.1};
}

DispatchRule random_rule(const FlatShop& flat, csp::Random& random) {
  return scatter(default_rule(flat), 1, 2.5, random);
}

DispatchRule varied_rule(DispatchRule rule, csp::Random& random) { return scatter(rule, 0.4, 1.2, random); }

double working_time(const FlatShop& flat, Time time) {
  const bool counted = time > 0 && time < kNever && !flat.main_calendar.always_open();
  return static_cast<double>(counted ? flat.main_calendar.open_between(0, time) : time);
}

std::vector<Standing> standings(const FlatShop& flat, const DispatchRule& rule, csp::Random& random) {
  const Shop& shop = flat.shop;
  const std::vector<double> loads = rule.worth > 0 ? relative_loads(flat) : std::vector<double>();
  // A job without a due date queues behind the last one that has one.
  Time last_due = 0;
  for (const Job& job : shop.jobs) last_due = std::max(last_due, job.due < kNever ? job.due : 0);
  const double no_due = (2 * working_time(flat, last_due)) + flat.mean_work;

  std::vector<Standing> result(flat.tasks.size());
  std::vector<double> tails(flat.tasks.size());
  std::vector<double> priced_work(flat.tasks.size());
  for (const OperationId id : std::views::reverse(flat.order)) {
    const Job& job = shop.jobs[flat.tasks[id].job];
    Standing& standing = result[id];
    standing.start_by = job.due < kNever ? working_time(flat, job.due) : no_due;
    if (!rule.haste.empty()) standing.start_by -= rule.haste[flat.tasks[id].job];
    standing.must_start_by = working_time(flat, job.deadline);
    for (const OperationId next : flat.successors[id]) {
      const auto lag = static_cast<double>(flat.tasks[next].min_lag);
      standing.start_by = std::min(standing.start_by, result[next].start_by - lag);
      standing.must_start_by = std::min(standing.must_start_by, result[next].must_start_by - lag);
      tails[id] = std::max(tails[id], tails[next] + static_cast<double>(flat.least_work[next]) + lag);
      if (flat.tasks[next].job == flat.tasks[id].job) priced_work[id] = std::max(priced_work[id], priced_work[next]);
    }
    const auto work = static_cast<double>(flat.least_work[id]);
    standing.start_by -= (rule.lead * work) + (rule.wait * flat.mean_work);
    standing.must_start_by -= rule.lead * work;
    if (flat.tasks[id].bounded && shop.operations[id].fixed_start) {
      standing.must_start_by = working_time(flat, *shop.operations[id].fixed_start);
    }
    standing.value = (rule.tail * tails[id] - rule.brevity * work) / flat.mean_work;
    if (rule.noise > 0) standing.value += rule.noise * random.fraction();
    if (rule.worth == 0) continue;
    priced_work[id] += std::pow(loads[id], rule.bottleneck) * work / flat.mean_work;
    const double weight = static_cast<double>(job.weight) + 1e-3;
    standing.value += rule.worth * std::log(weight / (priced_work[id] + kLeastPricedWork));
  }
  return result;
}

}  // namespace jobshop::scheduler
