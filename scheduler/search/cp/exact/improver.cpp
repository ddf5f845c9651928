#include "scheduler/search/cp/exact/improver.hpp"

#include <algorithm>
#include <utility>

#include "model/measures.hpp"

namespace jobshop::scheduler::exact {

PlanAnswer search_plans(Basis& basis, PlanRequest request, csp::Budget& budget) {
  const bool improves = request.encoding.objective;
  Improver improver(basis, std::move(request));
  PlanAnswer answer;
  if (!improver.prepare(budget)) return answer;
  while (improver.improve(budget) == csp::Verdict::kSolution) {
    answer.plan = improver.take_plan();
    if (!improves) break;
  }
  answer.exhausted = improver.finished();
  answer.states = improver.statistics().states;
  answer.backtracks = improver.statistics().backtracks;
  return answer;
}

Improver::Improver(Basis& basis, PlanRequest request)
    : shop_(basis.shop),
      guide_(request.guided ? request.fragment.plan : nullptr),
      or_equal_(request.or_equal),
      seed_(request.seed),
      score_(std::move(request.to_beat)),
      encoding_(basis, std::move(request.fragment), request.encoding) {}

bool Improver::prepare(csp::Budget& budget) {
  if (search_) return true;
  if (!encoded_) {
    if (!encoding_.build(budget)) return false;
    encoded_ = true;
    if (!score_.empty()) encoding_.require_better(score_, or_equal_);
  }
  csp::Engine& engine = encoding_.engine();
  if (engine.propagate(budget) == csp::Propagation::kInterrupted) return false;
  brancher_.emplace(shop_, encoding_.variables(), engine, seed_);
  if (guide_) brancher_->follow(*guide_);
  search_.emplace(engine, *brancher_);
  return true;
}

void Improver::adopt(const Plan& plan, const Score& score) {
  search_->restart();
  score_ = score;
  or_equal_ = false;
  encoding_.require_better(score_);
  brancher_->follow(plan);
}

void Improver::adopt_bound(const Score& bound) {
  const std::vector<csp::Point>& levels = encoding_.variables().levels;
  for (std::size_t level = 0; level < std::min(bound.size(), levels.size()); ++level) {
    const csp::Literal known = csp::at_least(levels[level], bound[level]);
    if (!encoding_.engine().was_true(known, 0)) search_->require(known);
  }
}

Score Improver::bound() {
  if (finished()) return score_;
  const csp::Engine& engine = encoding_.engine();
  const csp::Position root = engine.now() - static_cast<csp::Position>(engine.changes_above(0).size());
  Score result;
  for (const csp::Point level : encoding_.variables().levels) {
    const Cost least = engine.lower_at(level.var, root) + level.offset;
    result.push_back(score_.empty() ? least : std::min(least, score_[result.size()]));
  }
  return result;
}

std::size_t Improver::open_level() {
  if (score_.empty()) return 0;
  const Score least = bound();
  return std::ranges::mismatch(least, score_).in1 - least.begin();
}

void Improver::aim_at(csp::Literal goal) {
  if (goal == goal_) return;
  goal_ = goal;
  search_->assume({goal});
}

csp::Verdict Improver::improve(csp::Budget& budget, std::optional<Cost> ceiling) {
  const std::vector<csp::Point>& levels = encoding_.variables().levels;
  while (!finished()) {
    // A level that is not the last is improved under an assumption, so that plans which only match it remain.
    const std::size_t level = open_level();
    const bool aims = level < levels.size() && (ceiling || (!score_.empty() && !or_equal_));
    aim_at(aims ? csp::at_most(levels[level], ceiling ? *ceiling : score_[level] - 1) : csp::kTrue);
    const csp::Verdict verdict = search_->next(budget);
    if (verdict == csp::Verdict::kSolution) {
      plan_ = encoding_.plan();
      adopt(plan_, score_of(shop_, plan_));
    }
    if (verdict != csp::Verdict::kExhausted) return verdict;
    search_->require(!goal_);
    if (ceiling) break;
  }
  return csp::Verdict::kExhausted;
}

}  // namespace jobshop::scheduler::exact
