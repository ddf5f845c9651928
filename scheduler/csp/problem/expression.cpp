#include <algorithm>
#include <stdexcept>

#include "scheduler/csp/problem/node.hpp"

namespace jobshop::csp {
namespace {

/// Expressions are walked recursively. Chains of `+`, `and` and `or` are flat, and do not count.
constexpr int kDeepestNesting = 500;

Value checked(bool overflowed, const Value& result) {
  if (overflowed) throw std::invalid_argument("a number in this expression is too large");
  return result;
}

Value checked_sum(Value a, Value b) {
  Value result = 0;
  return checked(__builtin_add_overflow(a, b, &result), result);
}

Value checked_product(Value a, Value b) {
  Value result = 0;
  return checked(__builtin_mul_overflow(a, b, &result), result);
}

void nest(Node& node, const Expression& operand) {
  if (const Node* const inner = Parts::node(operand)) node.depth = std::max(node.depth, inner->depth + 1);
  if (node.depth > kDeepestNesting) throw std::invalid_argument("this expression is nested too deeply");
}

Expression compound(Op op, std::vector<Expression> operands) {
  return Parts::of({.op = op, .operands = std::move(operands)});
}

bool has_node(const Expression& e, Op op) { return Parts::node(e) != nullptr && Parts::node(e)->op == op; }

/// Adds `weight * term`, less its offset, to a sum.
void append_term(Node& sum, const Expression& term, Value weight) {
  if (has_node(term, Op::kSum)) {
    const Node& inner = *Parts::node(term);
    for (std::size_t i = 0; i < inner.operands.size(); ++i) {
      append_term(sum, inner.operands[i], checked_product(weight, inner.weights[i]));
    }
    return;
  }
  nest(sum, term);
  sum.operands.push_back(Parts::with_offset(term, 0));
  sum.weights.push_back(weight);
}

/// `total + weight * term`.
Expression add_scaled(Expression total, const Expression& term, Value weight) {
  const Value offset = checked_sum(Parts::offset(total), checked_product(weight, Parts::offset(term)));
  if (Parts::is_constant(term) || weight == 0) return Parts::with_offset(std::move(total), offset);
  if (Parts::is_constant(total) && weight == 1) return Parts::with_offset(term, offset);
  if (!has_node(total, Op::kSum)) {
    Node sum;
    if (!Parts::is_constant(total)) append_term(sum, total, 1);
    total = Parts::of(std::move(sum));
  }
  append_term(Parts::own_node(total), term, weight);
  return Parts::with_offset(std::move(total), offset);
}

Expression chain(Op op, Expression left, const Expression& right) {
  if (as(op, left) == nullptr) return compound(op, {std::move(left), right});
  Node& node = Parts::own_node(left);
  nest(node, right);
  node.operands.push_back(right);
  return left;
}

}  // namespace

Expression Parts::of(Node node) {
  for (const Expression& operand : node.operands) nest(node, operand);
  Expression result;
  result.node_ = std::make_shared<Node>(std::move(node));
  return result;
}

Node& Parts::own_node(Expression& e) {
  if (e.node_.use_count() > 1) e.node_ = std::make_shared<Node>(*e.node_);
  return *e.node_;
}

// The copy keeps `e += e` right.
Expression& Expression::operator+=(const Expression& other) {
  const Expression term = other;  // NOLINT(performance-unnecessary-copy-initialization)
  return *this = add_scaled(std::move(*this), term, 1);
}
Expression& Expression::operator-=(const Expression& other) { return *this += -other; }

Expression operator+(Expression a, const Expression& b) { return add_scaled(std::move(a), b, 1); }
Expression operator-(Expression a, const Expression& b) { return add_scaled(std::move(a), b, -1); }
Expression operator-(const Expression& a) { return add_scaled(0, a, -1); }

Expression operator*(const Expression& a, const Expression& b) {
  if (Parts::is_constant(a)) return add_scaled(0, b, Parts::offset(a));
  if (Parts::is_constant(b)) return add_scaled(0, a, Parts::offset(b));
  return compound(Op::kProduct, {a, b});
}

Expression abs(const Expression& a) { return compound(Op::kAbs, {a}); }

Expression sum(const std::vector<Variable>& variables) {
  Expression total;
  for (const Variable variable : variables) total += variable;
  return total;
}

Expression operator==(const Expression& a, const Expression& b) { return compound(Op::kEqual, {a, b}); }
Expression operator!=(const Expression& a, const Expression& b) { return compound(Op::kNotEqual, {a, b}); }
Expression operator<=(const Expression& a, const Expression& b) { return compound(Op::kAtMost, {a, b}); }
Expression operator<(const Expression& a, const Expression& b) { return a + 1 <= b; }
Expression operator>(const Expression& a, const Expression& b) { return b < a; }
Expression operator>=(const Expression& a, const Expression& b) { return b <= a; }
Expression operator&&(Expression a, const Expression& b) { return chain(Op::kAnd, std::move(a), b); }
Expression operator||(Expression a, const Expression& b) { return chain(Op::kOr, std::move(a), b); }

Expression operator!(const Expression& a) {
  if (const Node* const node = as(Op::kEqual, a)) return node->operands[0] != node->operands[1];
  if (const Node* const node = as(Op::kNotEqual, a)) return node->operands[0] == node->operands[1];
  if (const Node* const node = as(Op::kAtMost, a)) return node->operands[0] > node->operands[1];
  return compound(Op::kNot, {a});
}

Expression all_different(std::vector<Expression> terms) {
  return compound(Op::kAllDifferent, std::move(terms));
}

Expression all_different(std::span<const Variable> variables, std::span<const Value> offsets) {
  if (!offsets.empty() && offsets.size() != variables.size()) {
    throw std::invalid_argument("all_different needs an offset for each variable");
  }
  std::vector<Expression> terms;
  terms.reserve(variables.size());
  for (std::size_t i = 0; i < variables.size(); ++i) {
    terms.push_back(Parts::with_offset(variables[i], offsets.empty() ? 0 : offsets[i]));
  }
  return all_different(std::move(terms));
}

Expression table(const std::vector<Variable>& scope, Rows rows) {
  for (const std::vector<Value>& row : rows) {
    if (row.size() != scope.size()) throw std::invalid_argument("a row needs a value for each variable");
  }
  std::ranges::sort(rows);
  rows.erase(std::ranges::unique(rows).begin(), rows.end());
  return Parts::of({.op = Op::kTable,
                    .operands = {scope.begin(), scope.end()},
                    .rows = std::make_shared<const Rows>(std::move(rows))});
}

Expression predicate(const std::vector<Variable>& scope, std::function<bool(std::span<const Value>)> holds) {
  if (!holds) throw std::invalid_argument("a predicate needs a function");
  return Parts::of(
      {.op = Op::kPredicate, .operands = {scope.begin(), scope.end()}, .predicate = std::move(holds)});
}

}  // namespace jobshop::csp
