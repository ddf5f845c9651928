#include "scheduler/csp/constraints/constraints.hpp"

#include <algorithm>

namespace jobshop::csp {

void post_allowed_rows(Engine& engine, std::span<const Var> scope, const Rows& rows) {
  std::vector<std::vector<std::vector<Literal>>> supports;  // By column and rank.
  for (const Var var : scope) supports.emplace_back(engine.value_count(var));
  for (const std::vector<Value>& row : rows) {
    if (!std::ranges::equal(scope, row, [&](Var var, Value value) { return engine.contains(var, value); })) {
      continue;
    }
    // With two columns, a row needs no Boolean: each of its values supports the other.
    const Literal chosen = scope.size() == 2 ? kFalse : engine.new_boolean();
    for (std::size_t column = 0; column < scope.size(); ++column) {
      engine.add_clause({!chosen, engine.equals(scope[column], row[column])});
      supports[column][engine.rank(scope[column], row[column])].push_back(
          scope.size() == 2 ? engine.equals(scope[1 - column], row[1 - column]) : chosen);
    }
  }
  for (std::size_t column = 0; column < scope.size(); ++column) {
    for (std::int32_t rank = 0; rank < engine.value_count(scope[column]); ++rank) {
      std::vector<Literal>& clause = supports[column][rank];
      clause.push_back(!engine.equals(scope[column], engine.value_at(scope[column], rank)));
      engine.add_clause(clause);
    }
  }
}

void post_forbidden_rows(Engine& engine, std::span<const Var> scope, const Rows& rows) {
  std::vector<Literal> clause(scope.size());
  for (const std::vector<Value>& row : rows) {
    std::ranges::transform(scope, row, clause.begin(),
                           [&](Var var, Value value) { return !engine.equals(var, value); });
    engine.add_clause(clause);
  }
}

}  // namespace jobshop::csp
