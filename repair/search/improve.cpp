#include "repair/search/improve.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "repair/cooling.hpp"

#include "repair/search/disturbance.hpp"
#include "repair/search/min_conflicts.hpp"
#include "repair/search/settle.hpp"
#include "repair/shift/gap_filler.hpp"
#include "repair/tuning.hpp"
#include "scheduler/bounds/lower_bound.hpp"

namespace jobshop::repair {
namespace {

struct Candidate {
  Plan plan;
  Verdict verdict;
};

/// One thread's search.
class Mender {
 public:
  Mender(const Problem& problem, Candidate start, std::uint64_t seed)
      : problem_(problem), random_(seed), settler_(problem), disturbance_(problem), best_(std::move(start)) {}

  void contain_delay(csp::Budget& budget) {
    for (const double tolerance : tuning::kTolerances) {
      const double ticks = tolerance * problem_.compiled.mean_work * (0.5 + random_.fraction());
      const std::optional<Plan> plan =
          step_aside(problem_.compiled, problem_.in_force, static_cast<Time>(ticks), budget);
      if (plan) consider_queues_of(*plan, budget);
    }
  }

  void mend(csp::Budget& budget) {
    const Searched searched = mend_conflicts(problem_, best_.plan, random_, budget);
    moves_ += searched.moves;
    consider_queues_of(searched.plan, budget);
  }

  void anneal(double hot, double cold, Cost enough, csp::Budget& budget) {
    scheduler::Annealing annealing(problem_.compiled, random_.next(), &disturbance_);
    annealing.adopt(best_.plan, budget);
    cool(annealing, hot, cold, enough, budget);
    moves_ += annealing.moves_tried();
    if (!annealing.best_score().empty()) consider(annealing.best_plan());
  }

  /// Only the settled plan shows the delay, and settling is too slow for the annealing.
  void break_ties(csp::Budget& budget) {
    scheduler::Sequence sequence(problem_.compiled);
    sequence.adopt(best_.plan);
    if (sequence.violation() > 0) return;
    scheduler::MoveEvaluator evaluator(sequence);
    scheduler::Moves moves(evaluator, random_);
    const scheduler::Pricing pricing(problem_.compiled, 0, sequence.measures());
    Cost charge = disturbance_.of(sequence, budget);
    const std::vector<OperationId> free = free_to_move();
    while (!free.empty() && !budget.exhausted()) {
      std::optional<scheduler::SweepStyle> style = moves.propose_for(random_.pick(free));
      if (style) style->swap_resources = style->give_way = false;
      const std::optional<double> change =
          style ? evaluator.sweep(pricing, *style, tuning::kNearTie) : std::nullopt;
      budget.spend(1 + (evaluator.effort() / tuning::kTimedPerWork));
      const Cost tried = change ? disturbance_.of(evaluator, budget).value() : 0;
      const bool near_tie =
          change && *change + (pricing.per_score() * static_cast<double>(tried - charge)) < tuning::kNearTie;
      if (near_tie && tried <= charge + problem_.price_of(1) && all_work_ends(sequence)) {
        budget.spend(1 + (sequence.size() / tuning::kJudgedPerWork));
        if (consider(sequence.builder().plan())) {
          evaluator.commit();
          charge = tried;
          continue;
        }
      }
      evaluator.undo();
    }
  }

  [[nodiscard]] const Candidate& best() const { return best_; }
  [[nodiscard]] std::int64_t moves() const { return moves_; }

 private:
  static bool all_work_ends(const scheduler::Sequence& sequence) {
    return std::ranges::all_of(sequence.order(),
                               [&](OperationId id) { return sequence.builder().timing(id).violation == 0; });
  }

  void consider_queues_of(const Plan& plan, csp::Budget& budget) {
    scheduler::Sequence sequence(problem_.compiled);
    sequence.adopt(plan);
    budget.spend(sequence.size());
    if (sequence.violation() == 0) consider(sequence.builder().plan());
  }

  /// Takes a plan that is as good as the best, or better.
  bool consider(const Plan& early) {
    Plan plan = settler_.settled(early);
    const Verdict verdict = problem_.judge(plan);
    if (best_.verdict < verdict) return false;
    best_ = {std::move(plan), verdict};
    return true;
  }

  /// The operations that can move without a further change, or all if changes cost nothing.
  [[nodiscard]] std::vector<OperationId> free_to_move() const {
    std::vector<OperationId> free = disturbance_.changed();
    const auto pooled = [&](ResourceId resource) { return problem_.shop.resources[resource].capacity > 1; };
    for (const OperationId id : problem_.compiled.order) {
      const Slot& slot = best_.plan[id];
      const bool delayed = slot.start > problem_.in_force.slots[id].start;
      if (!problem_.in_force.planned(id) ||
          (delayed && (problem_.price == 0 || std::ranges::any_of(slot.resources, pooled)))) {
        free.push_back(id);
      }
    }
    return free;
  }

  const Problem& problem_;
  csp::Random random_;
  Settler settler_;
  Disturbance disturbance_;
  Candidate best_;
  std::int64_t moves_ = 0;
};

}  // namespace

Plan improve(const Problem& problem, const Plan& start, Allowance& allowance, double share,
             std::uint64_t seed, std::int64_t& moves) {
  if (problem.compiled.order.empty() || !problem.compiled.staffed) return start;
  const std::int64_t size = std::ssize(problem.compiled.order);
  const std::int64_t ample = tuning::kLeastWork + (tuning::kWorkPerPair * size * size);
  const Cost least = scheduler::lower_bound(problem.shop).front();
  Candidate best{start, problem.judge(start)};
  csp::Random seeds(seed);

  // All threads go on from the best plan of the phase before.
  double left = 1;
  const auto run_phase = [&](double part, const auto& search) {
    std::vector<Candidate> found(allowance.threads());
    std::vector<std::int64_t> tried(found.size());
    const std::uint64_t phase_seed = seeds.next();
    allowance.run_threads(std::min(1.0, share * part / left), [&](int thread, csp::Budget& budget) {
      csp::Budget own = budget.part(static_cast<std::int64_t>(part * static_cast<double>(ample)));
      Mender mender(problem, best, csp::Random(phase_seed + thread).next());
      search(mender, own);
      budget.spend(own.spent());
      found[thread] = mender.best();
      tried[thread] = mender.moves();
    });
    left -= share * part;
    best = std::move(*std::ranges::min_element(found, {}, &Candidate::verdict));
    for (const std::int64_t count : tried) moves += count;
  };

  run_phase(tuning::kSteppingAsideShare,
            [](Mender& mender, csp::Budget& budget) { mender.contain_delay(budget); });
  run_phase(tuning::kMinConflictsShare, [](Mender& mender, csp::Budget& budget) { mender.mend(budget); });
  const double scale = problem.usual_price / problem.step;
  const double cold = tuning::kColdInPrices * scale;
  const double hot = size <= tuning::kFewOperations ? 1 : tuning::kHotInPrices * scale;
  for (int round = 0; round < tuning::kAnnealingRounds; ++round) {
    const auto at = [&](int edge) {
      return hot * std::pow(cold / hot, static_cast<double>(edge) / tuning::kAnnealingRounds);
    };
    run_phase(tuning::kAnnealingShare / tuning::kAnnealingRounds, [&](Mender& mender, csp::Budget& budget) {
      mender.anneal(at(round), at(round + 1), least, budget);
    });
  }
  run_phase(1 - tuning::kSteppingAsideShare - tuning::kMinConflictsShare - tuning::kAnnealingShare,
            [](Mender& mender, csp::Budget& budget) { mender.break_ties(budget); });
  return std::move(best.plan);
}

}  // namespace jobshop::repair
