#include "scheduler/csp/orders/learning_brancher.hpp"

#include "scheduler/csp/problem/evaluate.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

/// By the terms of the cost that speak of one variable alone; among equals, the first listed.
std::vector<Value> cheapest_values(const Encoding& encoding) {
  const Network& network = encoding.network();
  std::vector<Expression> own_costs(network.costs.empty() ? 0 : network.size());
  for (const Expression& term : network.costs) {
    if (const std::vector<VariableId> scope = scope_of(term); scope.size() == 1) own_costs[scope[0]] += term;
  }
  std::vector<Value> values(network.size());
  for (VariableId variable = 0; variable < network.size(); ++variable) {
    const Domain& domain = network.domain(variable);
    const Var var = encoding.vars()[variable];
    if (!encoding.engine().enumerated(var)) continue;
    std::optional<std::pair<Value, std::int64_t>> best;
    for (std::int64_t position = 0; position < domain.size() && !(best && own_costs.empty()); ++position) {
      values[variable] = domain[position];
      if (!encoding.engine().contains(var, domain[position])) continue;
      const std::pair rank{own_costs.empty() ? 0 : evaluate(own_costs[variable], values), position};
      if (!best || rank < *best) best = rank;
    }
    values[variable] = domain[best->second];
  }
  return values;
}

}  // namespace

LearningBrancher::LearningBrancher(const Encoding& encoding, Random& random)
    : rest_(encoding, VariableOrder::kMrv, ValueOrder::kListed) {
  const Engine& engine = encoding.engine();
  const std::vector<Value> cheapest = cheapest_values(encoding);
  for (std::size_t variable = 0; variable < cheapest.size(); ++variable) {
    const Var var = encoding.vars()[variable];
    if (!engine.enumerated(var) || engine.fixed(var)) continue;
    // Small domains come first; chance orders equals.
    const double rank = 1 / (static_cast<double>(engine.size(var)) + random.fraction());
    if (engine.size(var) == 2 || engine.size(var) > tuning::kMostValuesDecidedSingly) {
      add(var, cheapest[variable], rank);
      continue;
    }
    engine.for_each_value(var, [&](Value value) {
      add(engine.equals(var, value).var, 1, value == cheapest[variable] ? rank : rank * (1 - 1e-9));
    });
  }
  for (const Literal& boolean : encoding.booleans()) add(boolean.var, 0);
}

std::optional<Decision> LearningBrancher::decide(Engine& engine) {
  const std::optional<Decision> active = ActivityBrancher::decide(engine);
  return active ? active : rest_.decide(engine);
}

}  // namespace jobshop::csp
