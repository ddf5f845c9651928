#include "repair/search/improve.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "repair/cooling.hpp"

#include "repair/search/containment.hpp"
#include "repair/search/disturbance.hpp"
#include "repair/search/min_conflicts.hpp"
#include "repair/search/settle.hpp"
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

  void contain_delay(const Containment& containment, csp::Budget& budget) {
    scheduler::Sequence sequence(problem_.compiled);
    Containment::Settings best_settings;
    std::optional<std::pair<Cost, Plan>> best;
    // In a large shop one attempt outlasts the phase, but is worth more than all that follows.
    for (int attempt = 0; attempt < tuning::kMostContainments && (attempt == 0 || !budget.exhausted());
         ++attempt) {
      const Containment::Settings settings = Containment::settings(attempt, best_settings, random_);
      csp::Budget whole_attempt(csp::Budget::Clock::time_point::max(),
                                tuning::kWorkToContain * sequence.size(), budget.stop_token());
      const std::optional<Plan> plan = containment.plan(settings, whole_attempt);
      budget.spend(whole_attempt.spent());
      if (!plan) continue;
      sequence.adopt(*plan);
      budget.spend(sequence.size());
      if (sequence.violation() > 0) continue;
      const Cost cost = problem_.level().value(sequence.measures()) + disturbance_.of(sequence, budget);
      if (best && cost >= best->first) continue;
      best = {cost, sequence.builder().plan()};
      best_settings = settings;
    }
    if (best) consider(best->second);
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

/// The phases of one search. All threads go on from the best plan of the phase before.
class Phases {
 public:
  Phases(const Problem& problem, const Plan& start, Allowance& allowance, const SearchOptions& search)
      : problem_(problem),
        allowance_(allowance),
        search_(search),
        size_(std::ssize(problem.compiled.order)),
        best_{start, problem.judge(start)},
        seeds_(search.seed) {}

  Searched run() && {
    contain_delay(tuning::kSteppingAsideShare, nullptr);
    if (search_.with_min_conflicts)
      run_phase(tuning::kMinConflictsShare, [](Mender& mender, csp::Budget& budget) { mender.mend(budget); });
    // Where pinned and urgent work goes is now known, so the rest can step aside for it.
    contain_delay(tuning::kSteppingAsideShare / 2, &best_.plan);
    anneal(1 - handed_out_ - tuning::kTiesShare);
    run_phase(tuning::kTiesShare, [](Mender& mender, csp::Budget& budget) { mender.break_ties(budget); });
    return {std::move(best_.plan), moves_};
  }

 private:
  [[nodiscard]] bool affords_phase() const { return allowance_.affords(tuning::kWorkAroundPhase * size_); }

  void contain_delay(double part, const Plan* anchors) {
    if (!affords_phase()) return;
    const Containment containment(problem_, anchors);
    if (anchors != nullptr && !containment.anchored()) return;
    run_phase(part, [&](Mender& mender, csp::Budget& budget) { mender.contain_delay(containment, budget); });
  }

  void anneal(double part) {
    const Cost least = size_ <= tuning::kMostForBound ? scheduler::lower_bound(problem_.shop).front() : 0;
    const double price = problem_.usual_price / problem_.step;
    const double cold = tuning::kColdInPrices * price;
    // However low the price, it takes some heat to get anywhere.
    const double hot = size_ <= tuning::kFewOperations
                           ? 1
                           : tuning::kHotInPrices * std::sqrt(price * std::max(price, tuning::kLeastPrice));
    const auto at = [&](int edge) {
      return hot * std::pow(cold / hot, static_cast<double>(edge) / tuning::kAnnealingRounds);
    };
    for (int round = 0; round < tuning::kAnnealingRounds; ++round) {
      run_phase(part / tuning::kAnnealingRounds, [&](Mender& mender, csp::Budget& budget) {
        mender.anneal(at(round), at(round + 1), least, budget);
      });
    }
  }

  void run_phase(double part, const std::function<void(Mender&, csp::Budget&)>& phase) {
    const double of_what_is_left = std::min(1.0, search_.share * part / (1 - (search_.share * handed_out_)));
    handed_out_ += part;
    if (!affords_phase()) return;
    const auto ample = static_cast<double>(tuning::kLeastWork + (tuning::kWorkPerPair * size_ * size_));
    std::vector<Candidate> found(allowance_.threads());
    std::vector<std::int64_t> tried(found.size());
    const std::uint64_t phase_seed = seeds_.next();
    allowance_.run_threads(of_what_is_left, [&](int thread, csp::Budget& budget) {
      csp::Budget own = budget.part(static_cast<std::int64_t>(part * ample));
      Mender mender(problem_, best_, csp::Random(phase_seed + thread).next());
      phase(mender, own);
      budget.spend(own.spent());
      found[thread] = mender.best();
      tried[thread] = mender.moves();
    });
    best_ = std::move(*std::ranges::min_element(found, {}, &Candidate::verdict));
    for (const std::int64_t count : tried) moves_ += count;
  }

  const Problem& problem_;
  Allowance& allowance_;
  const SearchOptions& search_;
  std::int64_t size_;
  Candidate best_;
  csp::Random seeds_;
  double handed_out_ = 0;  ///< Of this search's share.
  std::int64_t moves_ = 0;
};

}  // namespace

Searched improve(const Problem& problem, const Plan& start, Allowance& allowance,
                 const SearchOptions& search) {
  if (problem.compiled.order.empty() || !problem.compiled.staffed) return {start};
  return Phases(problem, start, allowance, search).run();
}

}  // namespace jobshop::repair
