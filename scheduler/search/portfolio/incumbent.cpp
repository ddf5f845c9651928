#include "scheduler/search/portfolio/incumbent.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/bounds/lower_bound.hpp"

namespace jobshop::scheduler {

Incumbent::Incumbent(const CoarseShop& coarse) : coarse_(coarse) {
  known_.bound = trivial_bound(coarse.shop());
}

bool Incumbent::add(Findings findings, double seconds) {
  outcome_.states += findings.states;
  outcome_.backtracks += findings.backtracks;
  outcome_.moves += findings.moves;
  impossible_ = impossible_ || findings.impossible;
  for (std::size_t level = 0; level < findings.bound.size(); ++level) {
    known_.bound[level] = std::max(known_.bound[level], findings.bound[level]);
  }
  if (!findings.plan) return false;
  Score score = score_of(coarse_.shop(), *findings.plan);
  if (best_ && score >= known_.score) return false;
  known_.best = best_ = std::make_shared<Plan>(std::move(*findings.plan));
  known_.score = std::move(score);
  outcome_.history.push_back({seconds, this->score()});
  return true;
}

Outcome Incumbent::close() {
  if (best_ && (impossible_ || known_.score < known_.bound)) {
    throw std::logic_error("the search found a plan that it had proved not to exist");
  }
  if (impossible_) {
    outcome_.status = Status::kInfeasible;
    return std::move(outcome_);
  }
  outcome_.bound = bound();
  if (best_) {
    outcome_.status = proved() ? Status::kOptimal : Status::kFeasible;
    outcome_.score = score();
    outcome_.plan = coarse_.refine(std::move(*best_));
  }
  return std::move(outcome_);
}

}  // namespace jobshop::scheduler
