#include "scheduler/search/dispatch/rule_searcher.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/search/dispatch/dispatcher.hpp"
#include "scheduler/search/dispatch/lagrangian_heuristic.hpp"
#include "scheduler/search/dispatch/tuning.hpp"

namespace jobshop::scheduler {
namespace {

class RuleSearcher final : public Searcher {
 public:
  RuleSearcher(const CompiledShop& compiled, std::uint64_t seed)
      : Searcher(coverage::kBuilder, compiled.shop), compiled_(compiled), random_(seed) {
    now_.rule = best_.rule = default_rule(compiled);
  }

 private:
  Findings run_slice(const Knowledge& known, csp::Budget& budget) override {
    Findings findings;
    while (!budget.exhausted() && fruitless_ < tuning::kFruitlessTries) {
      if (heuristic_) {
        if (heuristic_->iterate(budget)) take_targets();
        continue;
      }
      if (!dispatcher_) dispatcher_.emplace(compiled_, now_.rule, random_.next());
      if (!dispatcher_->run(budget)) break;
      const Measures measures = judge(known, findings);
      dispatcher_.reset();
      budget.spend(1 + std::ssize(compiled_.tasks));
      if (!grid_ && suits_heuristic()) {
        grid_.emplace(compiled_, measures[Measure::kMakespan]);
        if (grid_->periods > 0) pricing_.emplace(compiled_, 0, measures);
      }
      choose_next();
    }
    findings.retired = fruitless_ >= tuning::kFruitlessTries;
    return findings;
  }

  struct Attempt {
    DispatchRule rule;
    LagrangianHeuristic::Caution caution;
    std::optional<std::pair<Time, Score>> result;  // How far it misses hard dates, then its score.
  };

  [[nodiscard]] bool suits_heuristic() const {
    return now_.rule.worth > 0 && !compiled_.shop.resources.empty() &&
           compiled_.shop.job_count() >= tuning::kFewestJobsForHeuristic &&
           compiled_.shop.operation_count() <= tuning::kMostOperationsForHeuristic;
  }

  void start_heuristic() {
    if (std::exchange(tried_heuristic_, true)) {
      now_.caution.supply =
          std::min(1.0, now_.caution.supply + (tuning::kSupplyChange * (2 * random_.fraction() - 1)));
      now_.caution.wait *= std::exp2(random_.fraction() - 0.5);
    }
    heuristic_.emplace(compiled_, *grid_, *pricing_, now_.caution, random_.next());
  }

  void take_targets() {
    auto targets = std::make_shared<const Targets>(heuristic_->targets());
    heuristic_.reset();
    if (!now_.rule.targets) now_.rule = guided_rule(targets);
    now_.rule.targets = std::move(targets);
  }

  void choose_next() {
    now_ = best_;
    if (pricing_ && (!tried_heuristic_ || random_.chance(tuning::kFreshTargetsChance))) {
      start_heuristic();
    } else if (!now_.rule.targets && random_.chance(tuning::kFreshRuleChance)) {
      now_.rule = random_rule(compiled_, random_);
    } else {
      now_.rule = varied_rule(now_.rule, random_);
    }
  }

  Measures judge(const Knowledge& known, Findings& findings) {
    Plan plan = dispatcher_->builder().plan();
    const Measures measures = measure(compiled_.shop, plan);
    now_.result = {dispatcher_->violation(), compiled_.shop.objective.score(measures)};
    ++fruitless_;
    if (best_.result && now_.result >= best_.result) return measures;
    const auto& [violation, score] = *now_.result;
    if (violation == 0 && (!known.best || score < known.score)) findings.plan = std::move(plan);
    best_ = now_;
    fruitless_ = 0;
    return measures;
  }

  const CompiledShop& compiled_;
  csp::Random random_;
  Attempt now_, best_;
  std::optional<Dispatcher> dispatcher_;
  std::optional<CapacityGrid> grid_;
  std::optional<Pricing> pricing_;  // Only where the Lagrangian heuristic can run.
  std::optional<LagrangianHeuristic> heuristic_;
  bool tried_heuristic_ = false;
  int fruitless_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_rule_searcher(const CompiledShop& compiled, std::uint64_t seed) {
  return std::make_unique<RuleSearcher>(compiled, seed);
}

}  // namespace jobshop::scheduler
