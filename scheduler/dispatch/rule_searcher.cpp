#include "scheduler/dispatch/rule_searcher.hpp"

#include <optional>
#include <utility>
#include <cstdio>

#include "model/measures.hpp"
#include "scheduler/dispatch/dispatcher.hpp"
#include "scheduler/local/tune.hpp"

namespace jobshop::scheduler {
namespace {

// One try in so many is a wholly new rule rather than a variation.
constexpr int kFreshRuleEvery = 4;
// It retires after this many tries in vain.
constexpr int kFruitlessTries = 40;

class RuleSearcher final : public Searcher {
 public:
  RuleSearcher(const FlatShop& flat, std::uint64_t seed) : flat_(flat), random_(seed), best_rule_(default_rule(flat)) {}

  Findings run(const Knowledge& known, csp::Budget& budget) override {
    Findings findings;
    while (!budget.exhausted() && !findings.retired) {
      if (!dispatcher_) {
        rule_ = next_rule();
        dispatcher_.emplace(flat_, rule_, random_.next());
      }
      if (!dispatcher_->run(budget)) break;
      judge(known, findings);
      dispatcher_.reset();
      budget.spend(1 + (std::ssize(flat_.tasks) / 4));
      findings.retired = ++fruitless_ > kFruitlessTries;
    }
    return findings;
  }

 private:
  DispatchRule next_rule() {
    if (best_rule_.urgency > 0 && !lateness_.empty() && random_.chance(TUNE(PH, 0.5))) {
      DispatchRule rule = best_rule_;
      rule.haste.resize(flat_.shop.jobs.size());
      const double step = TUNE(HSTEP, 0.3) * random_.fraction();
      for (std::size_t job = 0; job < lateness_.size(); ++job) {
        rule.haste[job] += step * std::clamp(lateness_[job], -TUNE(HLO, 4) * flat_.mean_work, TUNE(HHI, 4) * flat_.mean_work);
      }
      return rule;
    }
    return random_.below(kFreshRuleEvery) == 0 ? random_rule(flat_, random_) : varied_rule(best_rule_, random_);
  }

  void judge(const Knowledge& known, Findings& findings) {
    Plan plan = dispatcher_->draft().plan();
    std::pair result(dispatcher_->violation(), score_of(flat_.shop, plan));
    if (best_ && result >= *best_) return;
    if (result.first == 0 && (!known.best || result.second < known.score)) findings.plan = std::move(plan);
    if (TUNE(LOG, 0) > 0) std::fprintf(stderr, "rule %ld %ld: wait %.2f h %zu worth %.2f bn %.2f urg %.3f lead %.2f tail %.3f brev %.3f feed %.3f setup %.2f delay %.2f slow %.2f\n", result.second[0], result.second.back(), rule_.wait, rule_.haste.size(), rule_.worth, rule_.bottleneck, rule_.urgency, rule_.lead, rule_.tail, rule_.brevity, rule_.feeding, rule_.setup, rule_.delay, rule_.slowness);
    best_ = std::move(result);
    best_rule_ = rule_;
    lateness_.clear();
    for (JobId job = 0; job < flat_.shop.job_count(); ++job) {
      lateness_.push_back(working_time(flat_, dispatcher_->draft().job_end(job)) - working_time(flat_, flat_.shop.jobs[job].due));
    }
    fruitless_ = 0;
  }

  const FlatShop& flat_;
  csp::Random random_;
  DispatchRule rule_, best_rule_;
  std::optional<Dispatcher> dispatcher_;
  std::optional<std::pair<Time, Score>> best_;
  std::vector<double> lateness_;
  int fruitless_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_rule_searcher(const FlatShop& flat, std::uint64_t seed) {
  return std::make_unique<RuleSearcher>(flat, seed);
}

}  // namespace jobshop::scheduler
