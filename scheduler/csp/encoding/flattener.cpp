#include "scheduler/csp/encoding/flattener.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/csp/engine/choice.hpp"
#include "scheduler/csp/problem/evaluate.hpp"
#include "scheduler/csp/scheduling/precedences.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

Value floor_quotient(Value dividend, Value positive_divisor) {
  return dividend / positive_divisor - (dividend % positive_divisor < 0 ? 1 : 0);
}

}  // namespace

Flattener::Flattener(Engine& engine, const Network& network, std::span<const Var> vars)
    : engine_(engine), vars_(vars), ranges_(declared_ranges(network)) {}

Range Flattener::range_of(const Expression& expression) const { return enclose(expression, ranges_); }

Supports& Flattener::post_whole(const Expression& condition, std::int64_t most_combinations,
                                Supports::Meanwhile meanwhile) {
  const std::vector<VariableId> ids = scope_of(condition);
  std::vector<Var> scope(ids.size());
  std::ranges::transform(ids, scope.begin(), [&](VariableId id) { return vars_[id]; });
  const auto position = [&](VariableId id) { return std::ranges::lower_bound(ids, id) - ids.begin(); };
  return engine_.post<Supports>(ids.size() <= 2 ? Priority::kMedium : Priority::kCostly,
                                renumbered(condition, position), std::move(scope), most_combinations,
                                meanwhile);
}

void Flattener::require(const Expression& condition) {
  if (const Node* const all = as(Op::kAnd, condition)) {
    for (const Expression& operand : all->operands) require(operand);
  } else if (const Node* const any = as(Op::kOr, condition)) {
    engine_.add_clause(truths(*any, false));
  } else if (const Node* const order = as(Op::kAtMost, condition)) {
    post_at_most_zero(difference_of(*order), kTrue);
  } else if (const Node* const equation = as(Op::kEqual, condition)) {
    post_zero(difference_of(*equation));
  } else {
    engine_.require(truth(condition));
  }
}

Flattener::Sum Flattener::sum_of(const Expression& expression) {
  Sum sum;
  add_to(sum, 1, expression);
  return sum;
}

Flattener::Sum Flattener::difference_of(const Node& comparison) {
  Sum sum = sum_of(comparison.operands[0]);
  add_to(sum, -1, comparison.operands[1]);
  return sum;
}

void Flattener::add_to(Sum& sum, Value weight, const Expression& operand) {
  sum.constant += weight * Parts::offset(operand);
  const Node* const node = Parts::node(operand);
  if (Parts::is_variable(operand)) {
    sum.terms.push_back({weight, vars_[Parts::variable(operand)]});
  } else if (node == nullptr) {
    return;
  } else if (node->op == Op::kSum) {
    for (std::size_t i = 0; i < node->operands.size(); ++i) {
      add_to(sum, weight * node->weights[i], node->operands[i]);
    }
  } else if (node->op < Op::kEqual) {
    sum.terms.push_back({weight, define(Parts::with_offset(operand, 0))});
  } else {
    Literal literal = truth(Parts::with_offset(operand, 0));
    if (!engine_.is_open(literal)) {
      sum.constant += engine_.is_true(literal) ? weight : 0;
      return;
    }
    if (engine_.lower(literal.var.positive()) != 0 || engine_.upper(literal.var.positive()) != 1) {
      const Literal bound = std::exchange(literal, new_boolean());
      engine_.add_clause({!bound, literal});
      engine_.add_clause({bound, !literal});
    }
    sum.terms.push_back({weight, literal.var});
    sum.constant += literal.var.negated() ? weight : 0;
  }
}

Var Flattener::new_number(const Expression& expression) {
  const Range range = range_of(expression);
  return range.high - range.low < tuning::kMostValuesOfAPart ? engine_.new_enumerated(range.low, range.high)
                                                             : engine_.new_variable(range.low, range.high);
}

Shifted Flattener::number(const Expression& expression) {
  if (Parts::is_variable(expression)) return {vars_[Parts::variable(expression)], Parts::offset(expression)};
  const Node* const node = Parts::node(expression);
  if (node != nullptr && (node->op == Op::kProduct || node->op == Op::kAbs)) {
    return {define(Parts::with_offset(expression, 0)), Parts::offset(expression)};
  }
  const Var result = new_number(expression);
  equate(expression, result);
  return {result};
}

void Flattener::equate(const Expression& expression, Var var) {
  Sum sum = sum_of(expression);
  sum.terms.push_back({-1, var});
  post_zero(std::move(sum));
}

Flattener::Sum Flattener::negated(Sum sum, Value plus) {
  for (Term& term : sum.terms) term.coefficient = -term.coefficient;
  sum.constant = plus - sum.constant;
  return sum;
}

void Flattener::post_zero(Sum sum) {
  post_at_most_zero(negated(sum, 0), kTrue);
  post_at_most_zero(std::move(sum), kTrue);
}

// Over wide domains, `x < y` and `y < x` would push each other's bounds up one by one. As edges of one graph
// they are seen to be a cycle.
void Flattener::post_at_most_zero(Sum sum, Literal condition) {
  const auto is_wide_unit = [&](const Term& term) {
    return std::abs(term.coefficient) == 1 &&
           engine_.upper(term.var) - engine_.lower(term.var) > tuning::kMostValuesOfAPart;
  };
  if (sum.terms.size() != 2 || sum.terms[0].var == sum.terms[1].var ||
      !std::ranges::all_of(sum.terms, is_wide_unit)) {
    post_at_most(engine_, std::move(sum.terms), -sum.constant, condition);
    return;
  }
  const auto signed_var = [](const Term& term) { return term.coefficient > 0 ? term.var : -term.var; };
  if (differences_ == nullptr) differences_ = &engine_.post<Precedences>(Priority::kCheap);
  differences_->add(engine_, {signed_var(sum.terms[0]), 0}, {-signed_var(sum.terms[1]), 0}, sum.constant,
                    condition);
}

// The result of an operation that is not linear or logical, tied to a variable for each operand.
Var Flattener::define(const Expression& expression) {
  const Var result = is_condition(expression) ? new_boolean().var : new_number(expression);
  std::vector<Var> scope{result};
  Expression local = expression;
  for (Expression& operand : Parts::own_node(local).operands) {
    const Shifted shifted = number(operand);
    const auto position = std::ranges::find(scope, shifted.var) - scope.begin();
    if (position == std::ssize(scope)) scope.push_back(shifted.var);
    operand = Variable(position) + shifted.offset;
  }
  engine_.post<Supports>(Priority::kMedium, Variable(0) == local, std::move(scope),
                         tuning::kCombinationsOfAPart, Supports::Meanwhile::kUseRanges);
  return result;
}

Literal Flattener::truth(const Expression& condition) {
  if (!is_condition(condition)) return !is_zero(sum_of(condition));
  const Node& node = *Parts::node(condition);
  switch (node.op) {
    case Op::kEqual:
      return is_zero(difference_of(node));
    case Op::kNotEqual:
      return !is_zero(difference_of(node));
    case Op::kAtMost:
      return at_most_zero(difference_of(node));
    case Op::kAnd:
      return !any_of(truths(node, true));
    case Op::kOr:
      return any_of(truths(node, false));
    case Op::kNot:
      return !truth(node.operands[0]);
    default:
      return boolean_literal(define(condition));
  }
}

std::vector<Literal> Flattener::truths(const Node& node, bool negate) {
  std::vector<Literal> literals;
  literals.reserve(node.operands.size());
  for (const Expression& operand : node.operands)
    literals.push_back(negate ? !truth(operand) : truth(operand));
  return literals;
}

Literal Flattener::new_boolean() { return booleans_.emplace_back(engine_.new_boolean()); }

Literal Flattener::any_of(const std::vector<Literal>& literals) {
  const std::int32_t first_new = engine_.variable_count();
  const Literal result = csp::any_of(engine_, literals);
  return result.var.id() >= first_new ? booleans_.emplace_back(result) : result;
}

Literal Flattener::at_most_zero(Sum sum) {
  if (sum.terms.empty()) return sum.constant <= 0 ? kTrue : kFalse;
  if (sum.terms.size() == 1) {
    const auto [weight, var] = sum.terms[0];
    return at_most(weight > 0 ? var : -var, floor_quotient(-sum.constant, std::abs(weight)));
  }
  const Literal result = new_boolean();
  post_at_most_zero(negated(sum, 1), !result);
  post_at_most_zero(std::move(sum), result);
  return result;
}

Literal Flattener::is_zero(Sum sum) {
  const std::vector<Term>& terms = sum.terms;
  const auto has_values = [&](const Term& term) {
    return !term.var.negated() && engine_.enumerated(term.var);
  };
  if (terms.size() == 1 && has_values(terms[0])) {
    const auto [weight, var] = terms[0];
    return sum.constant % weight == 0 ? engine_.equals(var, -sum.constant / weight) : kFalse;
  }
  if (terms.size() == 2 && std::ranges::all_of(terms, has_values) && std::abs(terms[0].coefficient) == 1 &&
      terms[1].coefficient == -terms[0].coefficient &&
      std::max(engine_.size(terms[0].var), engine_.size(terms[1].var)) <= tuning::kMostValuesCompared) {
    return same_value(terms[0].var, terms[1].var, sum.constant * terms[0].coefficient);
  }
  const Literal above = !at_most_zero(sum);
  ++sum.constant;
  return !any_of({above, at_most_zero(std::move(sum))});
}

Literal Flattener::same_value(Var a, Var b, Value b_ahead) {
  const Literal result = new_boolean();
  engine_.for_each_value(a, [&](Value value) {
    const Literal own = engine_.equals(a, value), other = engine_.equals(b, value + b_ahead);
    engine_.add_clause({!result, !own, other});
    engine_.add_clause({result, !own, !other});
  });
  engine_.for_each_value(b, [&](Value value) {
    engine_.add_clause({!result, !engine_.equals(b, value), engine_.equals(a, value - b_ahead)});
  });
  return result;
}

}  // namespace jobshop::csp
