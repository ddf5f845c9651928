#include "scheduler/csp/engine/linear.hpp"

#include <algorithm>
#include <utility>

namespace jobshop::csp {
namespace {

__extension__ using WideSum = __int128;

/// The sum of the terms, whose coefficients are positive, is at most the limit.
class LinearAtMost final : public Propagator {
 public:
  LinearAtMost(std::vector<Term> terms, Value limit, Literal condition)
      : terms_(std::move(terms)), limit_(limit), condition_(condition) {}

  void attach(Engine& engine) override {
    for (const Term& term : terms_) engine.watch_lower(term.var, *this);
    if (!engine.is_true(condition_)) engine.watch_lower(condition_.var, *this);
    note_root_bounds(engine);
  }

  bool propagate(Engine& engine) override {
    if (engine.is_false(condition_)) return true;
    if (engine.level() == 0) note_root_bounds(engine);
    engine.charge(std::ssize(terms_) / 2);
    WideSum slack = limit_;
    for (const Term& term : terms_) slack -= WideSum{term.coefficient} * engine.lower(term.var);
    if (slack < 0) return engine.set(!condition_, cause(kAllTerms));
    if (!engine.is_true(condition_)) return true;
    for (std::int32_t index = 0; index < std::ssize(terms_); ++index) {
      const auto [coefficient, var] = terms_[index];
      if (WideSum{coefficient} * (engine.upper(var) - engine.lower(var)) <= slack) continue;
      const auto room = static_cast<Value>(coefficient == 1 ? slack : slack / coefficient);
      if (!engine.set(at_most(var, engine.lower(var) + room), cause(index))) return false;
    }
    return true;
  }

  /// The lower bounds exceed the limit, often by more than is needed. That excess is spent on leaving bounds
  /// out, and what remains of it on weakening one.
  void explain(const Engine& engine, Literal literal, std::int32_t tag, Position at,
               Reason& reason) override {
    WideSum excess = -WideSum{limit_} - 1;
    for (std::int32_t index = 0; index < std::ssize(terms_); ++index) {
      const auto [coefficient, var] = terms_[index];
      excess += WideSum{coefficient} * (index == tag ? (!literal).bound : engine.lower_at(var, at));
    }
    Value last_coefficient = 0;
    for (std::int32_t index = 0; index < std::ssize(terms_); ++index) {
      if (index == tag) continue;
      const auto [coefficient, var] = terms_[index];
      const Value bound = engine.lower_at(var, at);
      const WideSum gain = WideSum{coefficient} * (bound - root_bounds_[index]);
      if (gain <= excess) {
        excess -= gain;
      } else {
        reason.push_back(at_least(var, bound));
        last_coefficient = coefficient;
      }
    }
    if (last_coefficient != 0) reason.back().bound -= static_cast<Value>(excess / last_coefficient);
    if (tag != kAllTerms) reason.push_back(condition_);
  }

 private:
  static constexpr std::int32_t kAllTerms = -1;

  /// To look them up on the trail would take as long as a bound has crept, for each reason.
  void note_root_bounds(const Engine& engine) {
    root_bounds_.clear();
    for (const Term& term : terms_) root_bounds_.push_back(engine.lower(term.var));
  }

  std::vector<Term> terms_;
  std::vector<Value> root_bounds_;  ///< By term: its lower bound at level 0.
  Value limit_;
  Literal condition_;
};

/// One term for each variable, with the sign moved into the variable.
std::vector<Term> normalised(std::vector<Term> terms) {
  const auto turn = [](Term& term) { term = {-term.coefficient, -term.var}; };
  for (Term& term : terms) {
    if (term.var.negated()) turn(term);
  }
  std::ranges::sort(terms, {}, &Term::var);
  std::vector<Term> merged;
  for (const Term& term : terms) {
    if (merged.empty() || merged.back().var != term.var) merged.push_back({0, term.var});
    merged.back().coefficient += term.coefficient;
  }
  std::erase_if(merged, [](const Term& term) { return term.coefficient == 0; });
  for (Term& term : merged) {
    if (term.coefficient < 0) turn(term);
  }
  return merged;
}

}  // namespace

void post_at_most(Engine& engine, std::vector<Term> terms, Value limit, Literal condition) {
  engine.post<LinearAtMost>(Priority::kCheap, normalised(std::move(terms)), limit, condition);
}

void post_at_least(Engine& engine, std::vector<Term> terms, Value limit, Literal condition) {
  for (Term& term : terms) term.var = -term.var;
  post_at_most(engine, std::move(terms), -limit, condition);
}

}  // namespace jobshop::csp
