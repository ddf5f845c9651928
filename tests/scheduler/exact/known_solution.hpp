#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "model/measures.hpp"
#include "scheduler/csp/engine/search.hpp"
#include "scheduler/search/cp/encoding/encoding.hpp"
#include "scheduler/search/cp/exact/shop_brancher.hpp"
#include "tests/scheduler/csp/random_brancher.hpp"

// The check against false proofs: while a plan is still allowed, no learned clause may exclude it.
namespace jobshop::test {

/// The values of all variables in a plan. Throws std::logic_error if the encoding does not admit it.
inline std::vector<csp::Value> values_in_plan(const Shop& shop, scheduler::exact::Encoding& encoding,
                                              const Plan& plan) {
  csp::Engine& engine = encoding.engine();
  const scheduler::exact::Variables& variables = encoding.variables();
  csp::Budget budget;
  const auto impose = [&](csp::Literal literal) {
    if (engine.is_open(literal)) engine.decide(literal);
    if (engine.is_false(literal) || engine.propagate(budget) != csp::Propagation::kDone) {
      throw std::logic_error("the encoding excludes a valid plan");
    }
  };
  impose(csp::kTrue);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    for (std::size_t need = 0; need < variables.picks[id].size(); ++need) {
      const std::vector<ResourceId>& options = shop.operations[id].needs[need].options;
      impose(
          variables.picks[id][need][std::ranges::find(options, plan[id].resources[need]) - options.begin()]);
    }
    impose(csp::at_most(variables.starts[id], plan[id].start));
    impose(csp::at_least(variables.starts[id], plan[id].start));
  }
  // Work of no length holds nothing, whatever the plan suggests.
  for (const scheduler::exact::Choice& choice : variables.choices) {
    if (engine.is_open(choice.literal) && choice.holds_in(plan)) impose(choice.literal);
  }
  for (const scheduler::exact::Order& order : variables.orders) {
    if (engine.is_open(order.literal) && scheduler::exact::holds_in(plan, order)) impose(order.literal);
  }
  for (const scheduler::exact::Moment& moment : variables.moments) {
    const Time value = moment.value_in(plan);
    if (value == kNever) continue;
    impose(csp::at_most(moment.point, value));
    impose(csp::at_least(moment.point, value));
  }
  std::vector<csp::Value> values;
  for (csp::Var var{0}; var.id() < engine.variable_count(); var.index += 2) {
    impose(csp::at_most(var, values.emplace_back(engine.lower(var))));
  }
  engine.backtrack_to(0);
  return values;
}

/// Searches for plans as good as the given one, unguided, and starts afresh after each that it finds. Returns
/// the number of clauses learned; throws std::logic_error at one that excludes the plan.
inline std::int64_t learn_beside(const Shop& shop, const Plan& plan, bool at_random, std::int64_t work) {
  scheduler::exact::Basis basis(shop);
  csp::Budget budget = csp::Budget::of_work(work);
  std::int64_t learned = 0;
  for (std::uint64_t seed = 0; !budget.exhausted(); ++seed) {
    scheduler::exact::Encoding encoding(basis);
    if (!encoding.build(budget)) break;
    encoding.require_better(score_of(shop, plan), true);
    csp::SearchOptions options{.known_solution = values_in_plan(shop, encoding, plan)};
    RandomBrancher any(seed);
    scheduler::exact::ShopBrancher usual(shop, encoding.variables(), encoding.engine(), seed);
    csp::Search search(encoding.engine(), at_random ? static_cast<csp::Brancher&>(any) : usual,
                       std::move(options));
    if (search.next(budget) == csp::Verdict::kExhausted) throw std::logic_error("a false proof");
    learned += search.statistics().backtracks;
  }
  return learned;
}

}  // namespace jobshop::test
