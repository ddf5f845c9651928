#include "scheduler/csp/constraints/constraints.hpp"

#include <algorithm>

#include "scheduler/csp/problem/evaluate.hpp"

namespace jobshop::csp {
namespace {

class CostBound final : public Propagator {
 public:
  CostBound(const Network& network, std::span<const Var> vars, Var total)
      : costs_(network.costs), total_(total), values_(vars.size()), ranges_(vars.size()) {
    for (const Expression& term : costs_) {
      for_each_variable(term, [&](VariableId variable) { scope_.emplace_back(variable, vars[variable]); });
    }
    std::ranges::sort(scope_);
    scope_.erase(std::ranges::unique(scope_).begin(), scope_.end());
  }

  void attach(Engine& engine) override {
    for (const auto& [variable, var] : scope_) engine.watch_bounds(var, *this);
  }

  bool on_instantiated(Engine& engine, Var /*var*/) override { return propagate(engine); }

  bool propagate(Engine& engine) override {
    engine.charge(std::ssize(scope_) + 4 * std::ssize(costs_));
    for (const auto& [variable, var] : scope_) {
      values_[variable] = engine.lower(var);
      ranges_[variable] = {engine.lower(var), engine.upper(var)};
    }
    Value least = 0;
    for (const Expression& term : costs_) {
      bool settled = true;
      for_each_variable(term,
                        [&](VariableId each) { settled = settled && ranges_[each].high == values_[each]; });
      least += settled ? evaluate(term, values_) : enclose(term, ranges_).low;
    }
    return engine.set(at_least(total_, least), cause());
  }

  void explain(const Engine& engine, Literal /*literal*/, std::int32_t /*tag*/, Position at,
               Reason& reason) override {
    for (const auto& [variable, var] : scope_) {
      reason.push_back(at_least(var, engine.lower_at(var, at)));
      reason.push_back(at_most(var, engine.upper_at(var, at)));
    }
  }

 private:
  std::span<const Expression> costs_;
  std::vector<std::pair<VariableId, Var>> scope_;
  Var total_;
  std::vector<Value> values_;
  std::vector<Range> ranges_;
};

}  // namespace

void post_cost_bound(Engine& engine, const Network& network, std::span<const Var> vars, Var total) {
  engine.post<CostBound>(Priority::kCheap, network, vars, total);
}

}  // namespace jobshop::csp
