#pragma once

#include <span>
#include <vector>

#include "scheduler/csp/problem/network.hpp"

// What an expression comes to. Spans are indexed by variable.
namespace jobshop::csp {

/// No part of a problem's expressions can be further from 0, so sums of a few of them fit 64 bits.
inline constexpr Value kLargestMagnitude = 100'000'000'000'000'000;

/// How far from 0 the expression or a partial sum of it can be. Throws std::invalid_argument if that is
/// beyond kLargestMagnitude, or if a variable is not the network's.
Value checked_magnitude(const Expression& expression, const Network& network);

Value evaluate(const Node& node, std::span<const Value> values);

inline Value evaluate(const Expression& expression, std::span<const Value> values) {
  if (Parts::is_variable(expression)) return values[Parts::variable(expression)] + Parts::offset(expression);
  const Node* const node = Parts::node(expression);
  return Parts::offset(expression) + (node != nullptr ? evaluate(*node, values) : 0);
}

/// A range that holds the expression's value whenever the variables keep within theirs.
Range enclose(const Expression& expression, std::span<const Range> ranges);

/// Each variable's least and greatest declared value.
std::vector<Range> declared_ranges(const Network& network);

/// The expression's variables, each once, ascending.
std::vector<VariableId> scope_of(const Expression& expression);

/// The same expression over the variables `new_id(variable)`.
template <class NewId>
Expression renumbered(const Expression& expression, const NewId& new_id) {
  if (Parts::is_constant(expression)) return expression;
  if (Parts::is_variable(expression)) {
    return Parts::with_offset(Variable(new_id(Parts::variable(expression))), Parts::offset(expression));
  }
  Expression copy = expression;
  for (Expression& operand : Parts::own_node(copy).operands) operand = renumbered(operand, new_id);
  return copy;
}

/// Calls `visit(variable)` for each mention of a variable.
template <class Visit>
void for_each_variable(const Expression& expression, Visit&& visit) {
  if (Parts::is_variable(expression)) {
    visit(Parts::variable(expression));
  } else if (const Node* const node = Parts::node(expression)) {
    for (const Expression& operand : node->operands) for_each_variable(operand, visit);
  }
}

}  // namespace jobshop::csp
