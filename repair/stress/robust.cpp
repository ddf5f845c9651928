#include "repair/stress/robust.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "model/time/horizon.hpp"
#include "model/wording.hpp"
#include "repair/allowance.hpp"
#include "repair/cooling.hpp"
#include "repair/goal.hpp"

#include "repair/stress/expectation.hpp"
#include "repair/stress/tuning.hpp"
#include "scheduler/coverage.hpp"

namespace jobshop::repair {
namespace {

// Playing every sample for every move is slow, so the search has three stages: the plain plan; plans for a
// cautious copy of the shop, which the usual solvers find at full speed; and annealing on the samples
// themselves. Each stage's result is kept only if it does better on other samples than those that it saw.

/// Work takes as long as it does with its share of the breakdowns, and each job is due earlier by a buffer.
Shop cautious_shop(Shop shop, const FailureModel& failures, double delay) {
  shop.spec.reset();
  const auto down_share = [&](ResourceId resource) {
    const std::optional<Failures>& each = failures.by_resource[resource];
    return each ? std::min(1.0, static_cast<double>(each->lasts) / static_cast<double>(each->every)) : 0;
  };
  const auto is_bound = [](const Job& job) { return job.deadline != kNever; };
  for (Operation& operation : shop.operations) {
    if (operation.started() || operation.needs.empty() || !operation.pausable ||
        is_bound(shop.jobs[operation.job]))
      continue;
    const std::vector<ResourceId>& options = operation.needs.front().options;
    operation.work.resize(options.size(), operation.work.front());
    for (std::size_t i = 0; i < options.size(); ++i) {
      operation.work[i] += std::llround(static_cast<double>(operation.work[i]) * down_share(options[i]));
    }
  }

  for (JobId job = 0; job < shop.job_count(); ++job) {
    if (shop.jobs[job].due != kNever) shop.jobs[job].due -= std::llround(tuning::kBufferInDelays * delay);
  }
  shop.horizon = plan_horizon(shop);
  return shop;
}

/// The plan's queues and resources in another shop, each operation as early as it can be; none if that is
/// invalid.
std::optional<Plan> carried_over(const Plan& plan, const scheduler::CompiledShop& compiled) {
  scheduler::Sequence sequence(compiled);
  sequence.adopt(plan);
  if (sequence.violation() > 0) return std::nullopt;
  return sequence.builder().plan();
}

class RobustSearch {
 public:
  RobustSearch(const Shop& shop, const scheduler::SolveOptions& options, FailureModel failures,
               Allowance& allowance, Plan plain)
      : options_(options),
        failures_(std::move(failures)),
        allowance_(allowance),
        shop_(with_repair_level(shop)),
        compiled_(shop_),
        loose_shop_(without_upper_limits(shop)),
        loose_(loose_shop_),
        seeds_(options.seed),
        judge_(loose_, level(), failures_, seeds_.next(),
               samples_for(tuning::kTimingsToJudge, tuning::kMostSamplesToJudge)) {
    offer(std::move(plain));
    plain_expected_ = expected_;
  }

  void plan_cautiously(double share) {
    if (allowance_.used_up()) return;
    const Shop cautious = cautious_shop(shop_, failures_, delay_);
    scheduler::SolveOptions options = options_;
    options.from = carried_over(plan_, scheduler::CompiledShop(cautious));
    options.limits = allowance_.limits(share);
    options.on_progress = nullptr;
    const Outcome outcome = scheduler::solve(cautious, options);
    allowance_.spend(options.limits.work.value_or(0));
    if (!outcome.plan) return;
    if (std::optional<Plan> plan = carried_over(*outcome.plan, compiled_)) offer(std::move(*plan));
  }

  void anneal_on_samples(double share) {
    if (allowance_.used_up()) return;
    const int samples = samples_for(tuning::kTimingsToSearch, tuning::kMostSamplesToSearch);
    const std::int64_t size = std::ssize(compiled_.order);
    const std::int64_t ample = tuning::kMovesPerPair * size * std::min<std::int64_t>(size, 1000) * samples *
                               Shifter(loose_).work_of_a_run() / 10;
    const std::uint64_t seed = seeds_.next();
    std::vector<std::optional<Plan>> found(allowance_.threads());
    allowance_.run_threads(share, [&](int thread, csp::Budget& budget) {
      csp::Budget own = budget.part(ample);
      ExpectedDamage damage(loose_, level(), failures_, seed + thread, samples);
      scheduler::Annealing annealing(compiled_, seed + thread, &damage);
      annealing.adopt(plan_, own);
      cool(annealing, tuning::kHotOnSamples, tuning::kColdOnSamples, 0, own);
      if (!annealing.best_score().empty()) found[thread] = annealing.best_plan();
      budget.spend(own.spent());
    });
    for (std::optional<Plan>& plan : found) {
      if (plan) offer(std::move(*plan));
    }
  }

  [[nodiscard]] const Plan& plan() const { return plan_; }

  [[nodiscard]] std::string note() const {
    const auto shown = [&](Cost value) {
      return show_level(shop_, level(), std::round(100 * static_cast<double>(value) / level().divisor) / 100);
    };
    return fmt::format(
        "under sampled breakdowns the expected cost is {}, against {} for the plain plan that the search "
        "began with",
        shown(expected_), shown(plain_expected_));
  }

 private:
  static Shop with_repair_level(Shop shop) {
    shop.objective.levels.front() = repair_level(shop);
    return shop;
  }

  [[nodiscard]] const Level& level() const { return shop_.objective.levels.front(); }

  [[nodiscard]] int samples_for(int timings, int most) const {
    return std::clamp(timings / std::max(1, static_cast<int>(compiled_.order.size())), tuning::kFewestSamples,
                      most);
  }

  void offer(Plan plan) {
    csp::Budget unlimited;
    const Cost expected = level().value(measure(shop_, plan)) + judge_.of(plan, unlimited);
    allowance_.spend(unlimited.spent());
    if (!plan_.empty() && expected >= expected_) return;
    plan_ = std::move(plan);
    expected_ = expected;
    delay_ = judge_.mean_delay();
  }

  const scheduler::SolveOptions& options_;
  FailureModel failures_;
  Allowance& allowance_;
  Shop shop_;
  scheduler::CompiledShop compiled_;
  Shop loose_shop_;
  scheduler::CompiledShop loose_;
  csp::Random seeds_;
  ExpectedDamage judge_;

  Plan plan_;
  Cost expected_ = 0;
  Cost plain_expected_ = 0;
  double delay_ = 0;
};

Outcome solve_plainly(const Shop& shop, scheduler::SolveOptions options, Allowance& allowance, double share) {
  options.limits = allowance.limits(share);
  Outcome outcome = scheduler::solve(shop, options);
  allowance.spend(options.limits.work.value_or(0));
  return outcome;
}

}  // namespace

Outcome solve_robust(const Shop& shop, const scheduler::SolveOptions& options,
                     const FailureDefaults& defaults) {
  Allowance allowance(options.limits, options.threads);
  Outcome outcome = solve_plainly(shop, options, allowance, tuning::kPlainShare);
  if (outcome.status == Status::kUnknown) outcome = solve_plainly(shop, options, allowance, 1);
  if (!outcome.plan) return outcome;
  if (!scheduler::coverage::kBuilder.covers(shop.features())) {
    outcome.notes.emplace_back("robust planning lacks a rule of this shop, so this is the plain plan");
    return outcome;
  }

  const FailureModel failures = failure_model(shop, defaults);
  RobustSearch search(shop, options, failures, allowance, *outcome.plan);
  search.plan_cautiously(tuning::kCautiousShare);
  search.anneal_on_samples(tuning::kSampledShare);
  if (const auto faults = check_plan(shop, search.plan()); !faults.empty()) {
    throw std::logic_error("the robust plan breaks a rule: " + faults.front());
  }

  const Score plain = std::exchange(outcome.score, score_of(shop, search.plan()));
  outcome.plan = search.plan();
  // No search proves that a plan has the least expected cost.
  outcome.status = Status::kFeasible;
  if (outcome.score != plain) outcome.history.push_back({allowance.elapsed_seconds(), outcome.score});
  outcome.notes.insert(outcome.notes.end(), failures.notes.begin(), failures.notes.end());
  outcome.notes.push_back(search.note());
  return outcome;
}

}  // namespace jobshop::repair
