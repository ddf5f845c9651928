#include "scheduler/search/annealing/annealing_searcher.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "scheduler/coverage.hpp"
#include "scheduler/search/annealing/annealing.hpp"
#include "scheduler/search/annealing/population.hpp"
#include "scheduler/search/annealing/tuning.hpp"
#include "scheduler/search/dispatch/dispatcher.hpp"

namespace jobshop::scheduler {
namespace {

std::size_t first_open_level(const Knowledge& known) {
  if (!known.best) return 0;
  const auto open = std::ranges::mismatch(known.score, known.bound).in1;
  return std::min<std::size_t>(open - known.score.begin(), known.score.size() - 1);
}

class AnnealingSearcher final : public Searcher {
 public:
  AnnealingSearcher(const CompiledShop& compiled, std::uint64_t seed)
      : Searcher(coverage::kBuilder, compiled.shop),
        compiled_(compiled),
        random_(seed),
        annealing_(compiled, random_.next()) {}

 private:
  Findings run_slice(const Knowledge& known, csp::Budget& budget) override {
    if (compiled_.order.empty()) return {.retired = true};
    const std::int64_t moves_before = annealing_.moves_tried();
    if (cycle_ == 0) {
      if (!known.best) annealing_.adopt(dispatch_all(compiled_, default_rule(compiled_), 0), budget);
      first_progress_ = known.progress;
      begin_cycle(known, budget);
    }
    if (!population_) join_better_plan(known, budget);
    annealing_.focus_on(first_open_level(known));
    while (!budget.exhausted() && annealing_.best_score() != known.bound) {
      if (cooled(known) >= 1) begin_cycle(known, budget);
      csp::Budget part = budget.part(tuning::kWorkAtOneTemperature);
      annealing_.set_thrift(std::clamp(
          (tuning::kThriftEnds - cooled(known)) / (tuning::kThriftEnds - tuning::kThriftFades), 0.0, 1.0));
      annealing_.run(hottest_ * std::pow((population_ ? tuning::kChildColdest : tuning::kColdest) / hottest_,
                                         cooled(known)),
                     part);
      budget.spend(part.spent() + 1);
    }
    Findings findings{.moves = annealing_.moves_tried() - moves_before};
    const Score& best = annealing_.best_score();
    if (population_ && (best.empty() || population_->best().score < best)) {
      if (population_->best().score < known.score) findings.plan = population_->best().plan;
    } else if (!best.empty() && (!known.best || best < known.score)) {
      findings.plan = annealing_.best_plan();
    }
    return findings;
  }

  [[nodiscard]] double moves_per_operation() const {
    return static_cast<double>(annealing_.moves_tried()) / static_cast<double>(compiled_.order.size());
  }

  // From 0 at the start of a cycle to 1 at its end, which is the run's end at the latest.
  [[nodiscard]] double cooled(const Knowledge& known) const {
    const double by_run = (known.progress - progress_at_start_) / std::max(1 - progress_at_start_, 1e-9);
    return last_cycle_ ? by_run : std::max(by_run, (moves_per_operation() - moves_at_start_) / cycle_);
  }

  // In moves for each operation, at the pace so far. None before the run has shown a pace.
  [[nodiscard]] std::optional<double> moves_left(const Knowledge& known) const {
    if (known.progress <= first_progress_) return std::nullopt;
    return moves_per_operation() * (1 - known.progress) / (known.progress - first_progress_);
  }

  void begin_cycle(const Knowledge& known, csp::Budget& budget) {
    if (!population_ && compiled_.smooth && known.best && cycle_ > tuning::kFirstCycle)
      consider_breeding(known);
    if (population_) {
      begin_with_child(known, budget);
    } else {
      begin_with_best(known, budget);
    }
    moves_at_start_ = moves_per_operation();
    progress_at_start_ = known.progress;
  }

  void consider_breeding(const Knowledge& known) {
    const double left = moves_left(known).value_or(0);
    if (left < tuning::kLeastForBreeding || annealing_.best_score().empty()) return;
    cycle_ = tuning::kChildCycleFactor * std::sqrt(left);
    last_cycle_ = false;
    const double members =
        tuning::kPopulationFactor * std::sqrt(left / cycle_ / static_cast<double>(compiled_.order.size()));
    population_.emplace(
        compiled_, std::lround(std::clamp(members, tuning::kSmallestPopulation, tuning::kLargestPopulation)));
  }

  void begin_with_child(const Knowledge& known, csp::Budget& budget) {
    const Score& own = annealing_.best_score();
    if (!own.empty()) population_->admit({annealing_.best_plan(), own}, known.progress);
    if (known.progress > tuning::kFirstImport && known.score < population_->best().score)
      population_->admit({*known.best, known.score}, known.progress);
    if (population_->full()) {
      annealing_.start_over(population_->child(random_), budget);
      hottest_ = tuning::kChildHeat * std::exp2(tuning::kChildHeatOctaves * (random_.fraction() - 0.5));
    } else {
      annealing_.start_over(dispatch_all(compiled_, default_rule(compiled_), random_.next()), budget);
      hottest_ = tuning::kFounderHeat;
    }
  }

  void begin_with_best(const Knowledge& known, csp::Budget& budget) {
    const Score& own = annealing_.best_score();
    if (known.best && (own.empty() || known.score < own)) {
      annealing_.adopt(*known.best, budget);
    } else {
      annealing_.return_to_best(budget);
    }
    cycle_ = std::clamp(cycle_ * tuning::kCycleGrowth, tuning::kFirstCycle, tuning::kLongestCycle);
    double length = cycle_;
    if (const std::optional<double> left = moves_left(known)) {
      last_cycle_ =
          *left < std::min((1 + tuning::kCycleGrowth) * cycle_, tuning::kLongestCycle) && known.progress < 1;
      if (last_cycle_) length = *left;
    }
    hottest_ = std::max(2 * tuning::kColdest, std::sqrt(length / tuning::kCycleForUnitHeat)) *
               std::exp2(random_.fraction() - 0.5);
    // After a cycle in vain, the next has to get further away.
    if (!own.empty() && own == score_at_start_ && !last_cycle_)
      hottest_ *= std::exp2(tuning::kStuckOctaves * random_.fraction());
    score_at_start_ = own;
    next_join_ = tuning::kFirstJoin;
  }

  void join_better_plan(const Knowledge& known, csp::Budget& budget) {
    if (!known.best || cooled(known) < next_join_) return;
    next_join_ = cooled(known) + tuning::kBetweenJoins;

    const Score& own = annealing_.best_score();
    if (own.empty() || known.score < own) annealing_.adopt(*known.best, budget);
  }

  const CompiledShop& compiled_;
  csp::Random random_;
  Annealing annealing_;
  std::optional<Population> population_;  ///< Once it breeds.
  double cycle_ = 0;
  bool last_cycle_ = false;
  double hottest_ = 1;
  Score score_at_start_;
  double next_join_ = tuning::kFirstJoin;
  double moves_at_start_ = 0;
  double progress_at_start_ = 0;
  double first_progress_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_annealing_searcher(const CompiledShop& compiled, std::uint64_t seed) {
  return std::make_unique<AnnealingSearcher>(compiled, seed);
}

}  // namespace jobshop::scheduler
