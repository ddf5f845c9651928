#include "scheduler/csp/engine/search.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <utility>
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {
namespace {

/// 1, 1, 2, 1, 1, 2, 4, ... for `index` from 1.
std::int64_t luby(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return static_cast<std::int64_t>((index + 1) / 2);
}

}  // namespace

Search::Search(Engine& engine, Brancher& brancher, SearchOptions options)
    : engine_(engine),
      brancher_(brancher),
      options_(std::move(options)),
      analysis_(engine),
      next_restart_(options_.restart_unit),
      clause_limit_(tuning::kFirstClauseLimit) {
  engine_.set_explaining(options_.retreat != Retreat::kChronological);
}

Verdict Search::next(Budget& budget) {
  if (std::exchange(at_solution_, false)) exhausted_ = !leave_solution();
  while (!exhausted_) {
    if (const std::optional<Verdict> verdict = step(budget)) return *verdict;
  }
  return Verdict::kExhausted;
}

std::optional<Verdict> Search::step(Budget& budget) {
  if (budget.exhausted() || engine_.overflowed()) return Verdict::kInterrupted;
  const Propagation propagation = engine_.propagate(budget);
  if (propagation == Propagation::kInterrupted) return Verdict::kInterrupted;
  if (options_.observer) options_.observer->on_propagated(engine_);
  if (propagation == Propagation::kDone) return branch();
  exhausted_ = !leave_dead_end();
  return std::nullopt;
}

std::optional<Verdict> Search::branch() {
  if (restart_due()) {
    scheduled_restart();
    return std::nullopt;
  }
  if (engine_.level() < std::ssize(assumptions_)) {
    const Literal assumption = assumptions_[engine_.level()];
    if (engine_.is_false(assumption)) {
      nogood_.assign(1, !assumption);
      blame_assumptions();
      core_.push_back(assumption);
      exhausted_ = true;
    } else {
      push({assumption});
    }
    return std::nullopt;
  }
  const std::optional<Decision> decision = brancher_.decide(engine_);
  if (!decision) {
    at_solution_ = true;
    return Verdict::kSolution;
  }
  if (statistics_.states >= options_.max_states) return Verdict::kInterrupted;
  ++statistics_.states;
  if (options_.observer) options_.observer->on_decision(engine_, *decision);
  push(*decision);
  return std::nullopt;
}

void Search::push(const Decision& decision) {
  decisions_.push_back(decision.literal);
  engine_.decide(decision.literal);
  if (decision.instantiates.valid()) engine_.instantiate(decision.instantiates);
}

void Search::backtrack_to(std::int32_t level) {
  if (level >= engine_.level()) return;
  brancher_.on_backtrack(engine_, level);
  engine_.backtrack_to(level);
  decisions_.resize(level);
}

/// A contradiction stays in the engine, for the next propagation to report.
void Search::go_on_with(Literal literal, Cause cause) {
  if (engine_.set(literal, cause)) impose_requirements();
}

void Search::impose_requirements() {
  for (const Literal& requirement : requirements_) {
    if (engine_.contradicted()) return;
    engine_.set(requirement, Cause::given());
  }
  if (engine_.level() == 0) requirements_.clear();
}

void Search::require(Literal literal) {
  if (options_.retreat == Retreat::kLearning) restart();
  if (!engine_.is_true(literal)) at_solution_ = false;
  std::erase_if(requirements_,
                [&](Literal old) { return old.var == literal.var && old.bound <= literal.bound; });
  requirements_.push_back(literal);
  impose_requirements();
}

void Search::assume(std::vector<Literal> assumptions) {
  restart();
  assumptions_ = std::move(assumptions);
  core_.clear();
  exhausted_ = false;
}

void Search::restart() {
  at_solution_ = false;
  backtrack_to(0);
  impose_requirements();
}

bool Search::restart_due() const {
  return options_.retreat == Retreat::kLearning &&
         (statistics_.backtracks >= next_restart_ || engine_.clauses().learned_count() >= clause_limit_);
}

void Search::scheduled_restart() {
  if (options_.observer) options_.observer->on_restart(engine_);
  restart();
  ++statistics_.restarts;
  next_restart_ = statistics_.backtracks + options_.restart_unit * luby(statistics_.restarts + 1);
  Clauses& clauses = engine_.clauses();
  if (clauses.learned_count() < clause_limit_) return;
  clauses.reduce(engine_);
  clause_limit_ = std::max(clause_limit_ + tuning::kClauseLimitStep, clauses.learned_count() * 3 / 2);
}

bool Search::leave_dead_end() {
  if (options_.observer) options_.observer->on_dead_end(engine_);
  if (engine_.level() == 0) return false;
  ++statistics_.backtracks;
  brancher_.on_dead_end(engine_);
  if (options_.retreat == Retreat::kChronological) return refute_last_decision();
  nogood_.clear();
  engine_.explain_contradiction(nogood_);
  return options_.retreat == Retreat::kBackjumping ? backjump() : learn(false);
}

bool Search::leave_solution() {
  if (options_.retreat == Retreat::kChronological) return refute_last_decision();
  nogood_ = decisions_;
  return options_.retreat == Retreat::kBackjumping ? backjump() : learn(true);
}

bool Search::refute_last_decision() {
  while (engine_.level() > std::ssize(assumptions_)) {
    const Literal refuted = !decisions_.back();
    const std::int32_t level = engine_.level() - 1;
    if (options_.observer) options_.observer->on_retreat(engine_, level, refuted);
    backtrack_to(level);
    if (engine_.is_false(refuted)) continue;  // It was the variable's last value.
    go_on_with(refuted, Cause::given());
    return true;
  }
  core_ = assumptions_;
  return false;
}

bool Search::backjump() {
  const std::vector<std::int32_t>& levels = analysis_.guilty_levels(nogood_);
  nogood_.clear();
  for (const std::int32_t level : levels) nogood_.push_back(decisions_[level - 1]);
  if (levels.empty() || levels.back() <= std::ssize(assumptions_)) {
    core_ = nogood_;
    return false;
  }
  const Literal refuted = !nogood_.back();
  nogood_.pop_back();
  if (options_.observer) options_.observer->on_retreat(engine_, levels.back() - 1, refuted);
  backtrack_to(levels.back() - 1);
  go_on_with(refuted, engine_.because(nogood_));
  return true;
}

bool Search::learn(bool permanent) {
  if (!analysis_.learn(nogood_)) {
    backtrack_to(0);
    return engine_.fail(Cause::given());
  }
  const Lesson lesson{analysis_.clause(), analysis_.involved()};
  if (!permanent) check_against_known_solution();
  brancher_.on_lesson(engine_, lesson);
  if (options_.observer) {
    options_.observer->on_lesson(engine_, lesson);
    options_.observer->on_retreat(engine_, analysis_.backjump_level(), lesson.clause.front());
  }
  backtrack_to(analysis_.backjump_level());
  const std::int32_t glue = permanent ? Clauses::kPermanent : analysis_.glue();
  go_on_with(lesson.clause.front(),
             lesson.clause.size() == 1 ? Cause::given() : engine_.clauses().add(lesson.clause, glue));
  return true;
}

void Search::blame_assumptions() {
  core_.clear();
  if (options_.retreat == Retreat::kChronological) {
    core_ = decisions_;
    return;
  }
  for (const std::int32_t level : analysis_.guilty_levels(nogood_)) core_.push_back(decisions_[level - 1]);
}

void Search::check_against_known_solution() const {
  if (options_.known_solution.empty()) return;
  for (const Literal& literal : analysis_.clause()) {
    const Value value = options_.known_solution[literal.var.id()];
    if ((literal.var.negated() ? -value : value) >= literal.bound) return;
  }
  throw std::logic_error("a learned clause excludes the known solution");
}

}  // namespace jobshop::csp
