#include "scheduler/csp/problem/differences.hpp"

#include <algorithm>

namespace jobshop::csp {

std::optional<std::vector<Expression>> differing_terms(const Expression& condition) {
  const Node* const pair = as(Op::kNotEqual, condition);
  const Node* const node = pair != nullptr ? pair : as(Op::kAllDifferent, condition);
  if (node == nullptr) return {};
  if (std::ranges::all_of(node->operands, Parts::is_variable)) return node->operands;
  if (pair == nullptr) return {};

  const Expression difference = pair->operands[0] - pair->operands[1];
  const Node* const sum = Parts::node(difference);
  if (sum == nullptr || sum->op != Op::kSum || sum->operands.size() != 2 ||
      !std::ranges::all_of(sum->operands, Parts::is_variable) || std::abs(sum->weights[0]) != 1 ||
      sum->weights[1] != -sum->weights[0]) {
    return {};
  }
  return std::vector{sum->operands[0] + sum->weights[0] * Parts::offset(difference), sum->operands[1]};
}

Expression without_abs(const Expression& condition) {
  const Node* const pair = as(Op::kNotEqual, condition);
  if (pair == nullptr) return condition;
  for (const std::size_t side : {0, 1}) {
    const Node* const distance = as(Op::kAbs, pair->operands[side]);
    const Expression& other = pair->operands[1 - side];
    if (distance != nullptr && Parts::is_constant(other) && Parts::offset(other) >= 0) {
      return distance->operands[0] != other && distance->operands[0] != -other;
    }
  }
  return condition;
}

}  // namespace jobshop::csp
