#include "scheduler/csp/engine/activity_brancher.hpp"

#include <algorithm>
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {
namespace {

/// Activities are scaled down before they can overflow.
constexpr double kActivityCeiling = 1e100;

Literal towards(const Engine& engine, Var var, Value preferred) {
  if (preferred <= engine.lower(var)) return at_most(var, engine.lower(var));
  if (preferred >= engine.upper(var)) return at_least(var, engine.upper(var));
  if (engine.enumerated(var) && engine.contains(var, preferred)) return engine.equals(var, preferred);
  return at_least(var, preferred);
}

}  // namespace

void ActivityBrancher::add(Var var, Value preferred, double rank) {
  if (candidate_of(var) != kAbsent) return;
  if (std::ssize(by_id_) <= var.id()) by_id_.resize(var.id() + 1, kAbsent);
  by_id_[var.id()] = static_cast<std::int32_t>(candidates_.size());
  candidates_.push_back({var, preferred});
  heap_.add(rank * tuning::kRankWeight);
}

std::optional<Decision> ActivityBrancher::decide(Engine& engine) {
  for (; !heap_.empty(); heap_.pop()) {
    const Candidate& first = candidates_[heap_.top()];
    engine.charge(4);
    if (!engine.fixed(first.var)) return Decision{towards(engine, first.var, first.preferred)};
  }
  return std::nullopt;
}

void ActivityBrancher::on_lesson(const Engine& engine, const Lesson& lesson) {
  ++lessons_;
  for (const Var var : lesson.involved) {
    bump(candidate_of(var));
    if (engine.owner(var).valid()) bump(candidate_of(engine.owner(var)));
  }
  increment_ /= tuning::kActivityDecay;
  if (increment_ < kActivityCeiling) return;
  heap_.scale(1 / kActivityCeiling);
  increment_ /= kActivityCeiling;
}

void ActivityBrancher::on_backtrack(const Engine& engine, std::int32_t level) {
  for (const Change& change : engine.changes_above(level)) {
    const std::int32_t index = candidate_of(change.var);
    if (index == kAbsent) continue;
    Candidate& candidate = candidates_[index];
    if (engine.fixed(candidate.var)) candidate.preferred = engine.lower(candidate.var);
    heap_.restore(index);
  }
}

void ActivityBrancher::bump(std::int32_t candidate) {
  if (candidate == kAbsent || candidates_[candidate].last_lesson == lessons_) return;
  candidates_[candidate].last_lesson = lessons_;
  heap_.set_score(candidate, heap_.score(candidate) + increment_);
}

}  // namespace jobshop::csp
