#include "scheduler/search/annealing/annealing.hpp"

#include <cmath>

#include "scheduler/search/annealing/tuning.hpp"

namespace jobshop::scheduler {

Annealing::Annealing(const CompiledShop& compiled, std::uint64_t seed, Surcharge* surcharge)
    : random_(seed),
      sequence_(compiled),
      evaluator_(sequence_),
      moves_(evaluator_, random_),
      surcharge_(surcharge),
      pricing_(compiled, 0, {}) {}

void Annealing::adopt(const Plan& plan, csp::Budget& budget, bool stay_put) {
  sequence_.adopt(plan, stay_put);
  look_afresh(budget);
}

void Annealing::start_over(const Plan& plan, csp::Budget& budget) {
  best_score_.clear();
  adopt(plan, budget);
}

void Annealing::return_to_best(csp::Budget& budget) {
  if (best_score_.empty()) return;
  sequence_.restore(best_);
  look_afresh(budget);
}

void Annealing::look_afresh(csp::Budget& budget) {
  budget.spend(1 + (sequence_.size() / 4));
  if (surcharge_) surcharge_now_ = surcharge_->of(sequence_, budget);
  keep_if_best(budget);
  above_lowest_ = 0;
  focus_on(focus_);
}

void Annealing::focus_on(std::size_t level) {
  focus_ = level;
  pricing_ =
      Pricing(sequence_.compiled(), focus_, best_score_.empty() ? sequence_.measures() : best_measures_);
}

void Annealing::keep_if_best(csp::Budget& budget) {
  const Shop& shop = sequence_.compiled().shop;
  budget.spend(shop.job_count() / tuning::kJobsPerWork);
  effort_since_measures_ = 0;
  valid_ = sequence_.violation() == 0;
  if (!valid_) return;
  const Measures measures = sequence_.measures();
  if (measures[Measure::kMakespan] > shop.horizon) return;  // A score might overflow there.
  Score score = shop.objective.score(measures);
  score.front() += surcharge_now_;
  if (!best_score_.empty() && score >= best_score_) return;
  best_score_ = std::move(score);
  best_measures_ = measures;
  sequence_.builder().save(best_);
  budget.spend(sequence_.size() / tuning::kJobsPerWork);
}

void Annealing::run(double temperature, csp::Budget& budget) {
  while (sequence_.size() > 0 && !budget.exhausted()) step(temperature, budget);
}

std::optional<SweepStyle> Annealing::propose(csp::Budget& budget) {
  if (!valid_ && random_.chance(tuning::kMendingShare)) return moves_.propose_mending();
  if (surcharge_) return surcharge_->propose(evaluator_, moves_, random_);
  if (effort_since_pressure_ > tuning::kSweepsBetweenPressures * sequence_.size()) {
    pressure_.measure(sequence_, pricing_);
    budget.spend(sequence_.size() / (2 * tuning::kTimingsPerWork));
    effort_since_pressure_ = 0;
  }
  const bool aimed = !pressure_.empty() && random_.chance(tuning::kAimedShare);
  return aimed ? moves_.propose_for(pressure_.pick(random_)) : moves_.propose();
}

void Annealing::step(double temperature, csp::Budget& budget) {
  budget.spend(2);
  const std::optional<SweepStyle> style = propose(budget);
  if (!style) {
    evaluator_.undo();
    return;
  }
  ++moves_tried_;
  // The rise that will be accepted is drawn first, so that a hopeless sweep can end early.
  const double allowed = -temperature * std::log(1 - random_.fraction());
  const auto price_of = [&](Cost charge) {
    return pricing_.per_score() * static_cast<double>(charge - surcharge_now_);
  };
  const double room = allowed - (surcharge_ ? price_of(surcharge_->at_least(evaluator_)) : 0);
  const std::optional<double> change =
      evaluator_.sweep(pricing_, *style, room + tuning::kHopeMargin + temperature);
  const int effort = evaluator_.effort();
  budget.spend(effort / tuning::kTimingsPerWork);
  effort_since_pressure_ += effort;
  effort_since_measures_ += effort;

  std::optional<Cost> charge;
  if (change && *change <= room) charge = surcharge_ ? surcharge_->of(evaluator_, budget) : 0;
  if (!charge || *change + price_of(*charge) > allowed) {
    evaluator_.undo();
    return;
  }

  evaluator_.commit();
  budget.spend(effort / (2 * tuning::kTimingsPerWork));
  surcharge_now_ = *charge;
  if (surcharge_) surcharge_->accepted();
  above_lowest_ = std::max(0.0, above_lowest_ + *change);
  const bool due =
      effort_since_measures_ > tuning::kTimingsBetweenMeasures * sequence_.compiled().shop.job_count();
  if (due || (above_lowest_ == 0 && *change < 0) || !valid_ || surcharge_) keep_if_best(budget);
}

}  // namespace jobshop::scheduler
