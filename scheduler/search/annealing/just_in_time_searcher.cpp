#include "scheduler/search/annealing/just_in_time_searcher.hpp"

#include <algorithm>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/bounds/lower_bound.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/schedule/backward_pass.hpp"
#include "scheduler/search/annealing/moves.hpp"
#include "scheduler/search/annealing/tuning.hpp"

namespace jobshop::scheduler {
namespace {

struct ScoredPlan {
  Plan plan;
  Score score;
};

/// Tries two limits for the jobs' ends: where they are, which only closes the waits within them, and their
/// due dates.
ScoredPlan timed_backwards(const Shop& shop, BackwardPass& pass, const Plan& early) {
  const Plan as_late_as_can_be(early.size(), {kNever, kNever});
  std::vector<Time> limits = job_ends(shop, early);
  ScoredPlan best{early, score_of(shop, early)};
  const auto try_limits = [&] {
    Plan plan = pass.postponed(early, limits, as_late_as_can_be);
    if (Score score = score_of(shop, plan); score < best.score) best = {std::move(plan), std::move(score)};
  };
  try_limits();
  if (!shop.objective.uses(Measure::kEarliness)) return best;
  const Time makespan = limits.empty() ? 0 : std::ranges::max(limits);
  for (JobId id = 0; id < shop.job_count(); ++id) {
    const Job& job = shop.jobs[id];
    limits[id] = std::max(limits[id], std::min(job.due < kNever ? job.due : makespan, job.deadline));
  }
  try_limits();
  return best;
}

Shop without_just_in_time(Shop shop) {
  shop.spec = nullptr;
  for (Level& level : shop.objective.levels)
    level.weights[Measure::kEarliness] = level.weights[Measure::kLeadTime] = 0;
  return shop;
}

class JustInTimeSearcher final : public Searcher {
 public:
  JustInTimeSearcher(const CompiledShop& compiled,
                     const std::function<std::unique_ptr<Searcher>(const CompiledShop&)>& make_regular,
                     bool descends, std::uint64_t seed)
      : Searcher(coverage::kJustInTimeSearch, compiled.shop),
        shop_(compiled.shop),
        regular_shop_(without_just_in_time(compiled.shop)),
        compiled_(regular_shop_),
        regular_(make_regular(compiled_)),
        descends_(descends),
        random_(seed),
        pass_(compiled_),
        sequence_(compiled_),
        evaluator_(sequence_),
        moves_(evaluator_, random_) {}

 private:
  Findings run_slice(const Knowledge& known, csp::Budget& budget) override {
    if (compiled_.order.empty()) return {.retired = true};
    descending_ = descends_ && known.best && (!descending_ || regular_part_is_settled(known));
    return descending_ ? descend(known, budget) : search_regular_part(known, budget);
  }

  /// Whether no level before the first with earliness or lead time, nor that one's other measures, can gain.
  [[nodiscard]] bool regular_part_is_settled(const Knowledge& known) const {
    for (std::size_t index = 0; index < known.score.size(); ++index) {
      const Measures& regular = regular_shop_.objective.levels[index].weights;
      if (regular != shop_.objective.levels[index].weights) return regular == Measures();
      if (known.score[index] != known.bound[index]) return false;
    }
    return true;
  }

  Findings search_regular_part(const Knowledge& known, csp::Budget& budget) {
    if (regular_known_.bound.empty()) regular_known_.bound = lower_bound(regular_shop_);
    if (known.best != seen_) {
      seen_ = known.best;
      note_regular(*known.best);
    }
    regular_known_.progress = known.progress;
    Findings findings = regular_->run(regular_known_, budget);
    budget.spend(1);
    if (!findings.plan) return findings;
    note_regular(*findings.plan);
    ScoredPlan timed = time_backwards(*findings.plan, budget);
    findings.plan.reset();
    if (!known.best || timed.score < known.score) findings.plan = std::move(timed.plan);
    return findings;
  }

  void note_regular(const Plan& plan) {
    Score score = score_of(regular_shop_, plan);
    if (regular_known_.best && score >= regular_known_.score) return;
    regular_known_.best = std::make_shared<const Plan>(plan);
    regular_known_.score = std::move(score);
  }

  Findings descend(const Knowledge& known, csp::Budget& budget) {
    if (taken_up_.empty() || known.score < taken_up_) {
      taken_up_ = known.score;
      sequence_.adopt(*known.best);
      present_ =
          sequence_.violation() == 0 ? time_backwards(sequence_.builder().plan(), budget).score : Score();
    }
    Findings findings;
    const Pricing pricing(compiled_, 0, sequence_.measures());
    for (; !budget.exhausted(); ++findings.moves) {
      const std::optional<SweepStyle> style = moves_.propose();
      const bool swept = style && evaluator_.sweep(pricing, *style, tuning::kMostRegularLoss).has_value();
      budget.spend(2 + (evaluator_.effort() / tuning::kTimingsPerWork));
      std::optional<ScoredPlan> timed;
      if (swept && evaluator_.keeps_every_rule()) timed = time_backwards(sequence_.builder().plan(), budget);
      if (!timed || (!present_.empty() && timed->score > present_)) {
        evaluator_.undo();
        continue;
      }
      evaluator_.commit();
      present_ = timed->score;
      if (present_ >= taken_up_) continue;
      taken_up_ = present_;
      findings.plan = std::move(timed->plan);
    }
    return findings;
  }

  ScoredPlan time_backwards(const Plan& early, csp::Budget& budget) {
    budget.spend(tuning::kWorkToTimeBackwards * std::ssize(early) *
                 (compiled_.floor ? tuning::kFloorEffort : 1));
    return timed_backwards(shop_, pass_, early);
  }

  const Shop& shop_;
  Shop regular_shop_;
  CompiledShop compiled_;
  std::unique_ptr<Searcher> regular_;
  bool descends_;
  csp::Random random_;
  BackwardPass pass_;
  Sequence sequence_;
  MoveEvaluator evaluator_;
  Moves moves_;

  Knowledge regular_known_;
  std::shared_ptr<const Plan> seen_;
  bool descending_ = false;
  Score present_;   ///< Of the sequence, timed backwards; empty while it breaks a rule.
  Score taken_up_;  ///< The best that the descent knows of.
};

}  // namespace

std::unique_ptr<Searcher> make_just_in_time_searcher(
    const CompiledShop& compiled,
    const std::function<std::unique_ptr<Searcher>(const CompiledShop&)>& make_regular, bool descends,
    std::uint64_t seed) {
  return std::make_unique<JustInTimeSearcher>(compiled, make_regular, descends, seed);
}

Plan just_in_time(const CompiledShop& compiled, Plan plan) {
  if (!compiled.shop.features().has_any(kJustInTime)) return plan;
  BackwardPass pass(compiled);
  return timed_backwards(compiled.shop, pass, plan).plan;
}

}  // namespace jobshop::scheduler
