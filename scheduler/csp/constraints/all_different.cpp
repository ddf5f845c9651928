#include "scheduler/csp/constraints/constraints.hpp"

#include <algorithm>
#include <utility>

namespace jobshop::csp {
namespace {

class DifferentValues final : public Propagator {
 public:
  explicit DifferentValues(std::vector<Shifted> terms) : terms_(std::move(terms)) {}

  void attach(Engine& engine) override {
    for (std::int32_t index = 0; index < std::ssize(terms_); ++index) {
      const Var var = terms_[index].var;
      engine.watch_fixed(var, *this, index);
      // A taken value cannot leave the middle of a range, so look again when an end comes to it.
      if (!engine.enumerated(var)) engine.watch_bounds(var, *this);
    }
  }

  bool propagate(Engine& engine) override {
    engine.charge(std::ssize(terms_));
    for (std::int32_t index = 0; index < std::ssize(terms_); ++index) {
      if (engine.instantiated(terms_[index].var) && !take(engine, index)) return false;
    }
    return true;
  }

  bool react(Engine& engine, std::int32_t tag, Position /*position*/) override { return take(engine, tag); }

  bool on_instantiated(Engine& engine, Var var) override {
    for (std::int32_t index = 0; index < std::ssize(terms_); ++index) {
      if (terms_[index].var == var && !take(engine, index)) return false;
    }
    return true;
  }

 private:
  bool take(Engine& engine, std::int32_t index) const {
    const Shifted& taker = terms_[index];
    const Value own = engine.lower(taker.var), taken = own + taker.offset;
    const bool only_checks = engine.inference() == Inference::kNone;
    const Cause why = engine.enumerated(taker.var)
                          ? Cause::of(engine.equals(taker.var, own))
                          : engine.because({at_least(taker.var, own), at_most(taker.var, own)});
    engine.charge(std::ssize(terms_) / 2);
    for (const Shifted& term : terms_) {
      if (&term == &taker || (only_checks && !engine.instantiated(term.var))) continue;
      const Value value = taken - term.offset;
      if (!(engine.enumerated(term.var) ? engine.remove(term.var, value, why)
                                        : step_off(engine, term.var, value, taker.var))) {
        return false;
      }
    }
    return true;
  }

  static bool step_off(Engine& engine, Var var, Value value, Var taker) {
    if (engine.lower(var) != value && engine.upper(var) != value) return true;
    const Literal end = engine.lower(var) == value ? engine.lower_literal(var) : engine.upper_literal(var);
    return engine.set({end.var, end.bound + 1},
                      engine.because({end, engine.lower_literal(taker), engine.upper_literal(taker)}));
  }

  std::vector<Shifted> terms_;
};

}  // namespace

void post_different_values(Engine& engine, std::vector<Shifted> terms) {
  engine.post<DifferentValues>(Priority::kCheap, std::move(terms));
}

std::vector<Value> values_in_reach(const Engine& engine, const std::vector<Shifted>& terms) {
  std::vector<Value> values, own, joined;
  for (const Shifted& term : terms) {
    own.clear();
    joined.clear();
    engine.for_each_value(term.var, [&](Value value) { own.push_back(value + term.offset); });
    std::ranges::set_union(values, own, std::back_inserter(joined));
    values.swap(joined);
  }
  return values;
}

void post_pigeonhole(Engine& engine, const std::vector<Shifted>& terms) {
  const std::vector<Value> values = values_in_reach(engine, terms);
  if (values.size() < terms.size()) engine.require(kFalse);
  if (values.size() != terms.size()) return;
  std::vector<Literal> takers;
  for (const Value value : values) {
    takers.clear();
    for (const Shifted& term : terms) takers.push_back(engine.equals(term.var, value - term.offset));
    engine.add_clause(takers);
  }
}

}  // namespace jobshop::csp
