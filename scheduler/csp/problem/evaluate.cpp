#include "scheduler/csp/problem/evaluate.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cstdlib>
#include <stdexcept>

namespace jobshop::csp {
namespace {

using OperandValues = boost::container::small_vector<Value, 16>;

OperandValues operand_values(const Node& node, std::span<const Value> values) {
  OperandValues result;
  result.reserve(node.operands.size());
  for (const Expression& operand : node.operands) result.push_back(evaluate(operand, values));
  return result;
}

bool are_distinct(OperandValues values) {
  if (values.empty()) return true;
  // Marking is linear, where sorting ten million queens would take longer than placing them.
  constexpr Value kBitsPerValue = 64;
  const auto [low, high] = std::ranges::minmax(values);
  if (values.size() > OperandValues::static_capacity && (high - low) / kBitsPerValue < std::ssize(values)) {
    std::vector<bool> seen(high - low + 1);
    for (const Value value : values) {
      if (seen[value - low]) return false;
      seen[value - low] = true;
    }
    return true;
  }
  std::ranges::sort(values);
  return std::ranges::adjacent_find(values) == values.end();
}

bool is_row(const Rows& rows, const OperandValues& values) {
  // NOLINTNEXTLINE(modernize-use-ranges): the two sides are of different types.
  return std::binary_search(rows.begin(), rows.end(), values, [](const auto& a, const auto& b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  });
}

bool condition_holds(const Node& node, std::span<const Value> values) {
  const auto operand = [&](std::size_t i) { return evaluate(node.operands[i], values); };
  const auto holds = [&](const Expression& each) { return evaluate(each, values) != 0; };
  switch (node.op) {
    case Op::kEqual:
      return operand(0) == operand(1);
    case Op::kNotEqual:
      return operand(0) != operand(1);
    case Op::kAtMost:
      return operand(0) <= operand(1);
    case Op::kAnd:
      return std::ranges::all_of(node.operands, holds);
    case Op::kOr:
      return std::ranges::any_of(node.operands, holds);
    case Op::kNot:
      return operand(0) == 0;
    case Op::kAllDifferent:
      return are_distinct(operand_values(node, values));
    case Op::kTable:
      return is_row(*node.rows, operand_values(node, values));
    default:
      const OperandValues arguments = operand_values(node, values);
      return node.predicate({arguments.data(), arguments.size()});
  }
}

constexpr Range kNever{0, 0}, kAlways{1, 1}, kPerhaps{0, 1};

Range product_range(Range a, Range b) {
  const auto [low, high] = std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
  return {low, high};
}

Range abs_range(Range a) { return {std::max({Value{0}, a.low, -a.high}), std::max(-a.low, a.high)}; }

Range truth_range(Range value) {
  if (value == kNever) return kNever;
  return value.low > 0 || value.high < 0 ? kAlways : kPerhaps;
}

Range negated_truth(Range truth) { return {1 - truth.high, 1 - truth.low}; }

Range enclose_condition(const Node& node, std::span<const Range> ranges) {
  const auto operand = [&](std::size_t i) { return enclose(node.operands[i], ranges); };
  switch (node.op) {
    case Op::kEqual:
    case Op::kNotEqual:
    case Op::kAtMost: {
      const Range a = operand(0), b = operand(1);
      if (node.op == Op::kAtMost) return a.high <= b.low ? kAlways : a.low > b.high ? kNever : kPerhaps;
      const Range differ = truth_range({a.low - b.high, a.high - b.low});
      return node.op == Op::kNotEqual ? differ : negated_truth(differ);
    }
    case Op::kAnd:
    case Op::kOr: {
      const Range deciding = node.op == Op::kAnd ? kNever : kAlways;
      Range result = negated_truth(deciding);
      for (std::size_t i = 0; i < node.operands.size(); ++i) {
        const Range truth = truth_range(operand(i));
        if (truth == deciding) return deciding;
        if (truth == kPerhaps) result = kPerhaps;
      }
      return result;
    }
    case Op::kNot:
      return negated_truth(truth_range(operand(0)));
    default:
      return kPerhaps;
  }
}

Range enclose_node(const Node& node, std::span<const Range> ranges) {
  switch (node.op) {
    case Op::kSum: {
      Range total;
      for (std::size_t i = 0; i < node.operands.size(); ++i) {
        const Range term = enclose(node.operands[i], ranges);
        const Value weight = node.weights[i];
        total.low += weight * (weight > 0 ? term.low : term.high);
        total.high += weight * (weight > 0 ? term.high : term.low);
      }
      return total;
    }
    case Op::kProduct:
      return product_range(enclose(node.operands[0], ranges), enclose(node.operands[1], ranges));
    case Op::kAbs:
      return abs_range(enclose(node.operands[0], ranges));
    default:
      return enclose_condition(node, ranges);
  }
}

/// `base + |a| * b`, where `base` and `b` have been checked.
Value grown_magnitude(Value base, Value a, Value b) {
  Value product = 0;
  if (__builtin_mul_overflow(a, b, &product) || product > kLargestMagnitude - base ||
      product < base - kLargestMagnitude) {
    throw std::invalid_argument("this expression could reach beyond 10^17");
  }
  return base + std::abs(product);
}

Value node_magnitude(const Node& node, const Network& network) {
  Value total = node.op == Op::kProduct ? 1 : 0;
  for (std::size_t i = 0; i < node.operands.size(); ++i) {
    const Value operand = checked_magnitude(node.operands[i], network);
    if (node.op == Op::kSum) total = grown_magnitude(total, node.weights[i], std::max<Value>(operand, 1));
    if (node.op == Op::kProduct) total = grown_magnitude(0, total, operand);
    if (node.op == Op::kAbs) total = operand;
  }
  return node.op >= Op::kEqual ? 1 : total;
}

}  // namespace

Value checked_magnitude(const Expression& expression, const Network& network) {
  Value base = 0;
  if (Parts::is_variable(expression)) {
    if (Parts::variable(expression) >= network.size()) {
      throw std::invalid_argument("a variable belongs to another problem");
    }
    base = abs_range(network.domain(Parts::variable(expression)).range()).high;
  } else if (const Node* const node = Parts::node(expression)) {
    base = node_magnitude(*node, network);
  }
  return grown_magnitude(base, Parts::offset(expression), 1);
}

Value evaluate(const Node& node, std::span<const Value> values) {
  switch (node.op) {
    case Op::kSum: {
      Value total = 0;
      for (std::size_t i = 0; i < node.operands.size(); ++i) {
        total += node.weights[i] * evaluate(node.operands[i], values);
      }
      return total;
    }
    case Op::kProduct:
      return evaluate(node.operands[0], values) * evaluate(node.operands[1], values);
    case Op::kAbs:
      return std::abs(evaluate(node.operands[0], values));
    default:
      return condition_holds(node, values) ? 1 : 0;
  }
}

Range enclose(const Expression& expression, std::span<const Range> ranges) {
  const Node* const node = Parts::node(expression);
  const Range base = Parts::is_variable(expression) ? ranges[Parts::variable(expression)]
                     : node != nullptr              ? enclose_node(*node, ranges)
                                                    : Range{};
  return {base.low + Parts::offset(expression), base.high + Parts::offset(expression)};
}

std::vector<Range> declared_ranges(const Network& network) {
  std::vector<Range> ranges(network.size());
  for (VariableId each = 0; each < network.size(); ++each) ranges[each] = network.domain(each).range();
  return ranges;
}

std::vector<VariableId> scope_of(const Expression& expression) {
  constexpr std::size_t kUsualMentions = 4;
  std::vector<VariableId> scope;
  scope.reserve(kUsualMentions);
  for_each_variable(expression, [&](VariableId variable) { scope.push_back(variable); });
  std::ranges::sort(scope);
  scope.erase(std::ranges::unique(scope).begin(), scope.end());
  return scope;
}

}  // namespace jobshop::csp
