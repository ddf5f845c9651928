#pragma once

#include <optional>
#include <vector>

#include "scheduler/csp/problem/node.hpp"

// The forms in which people write that things differ.
namespace jobshop::csp {

/// If the condition says just that some terms `variable + offset` all differ, those terms. So it does for
/// `x != y + 1`, `x - y != 1` and `all_different(x, y + 1, z)`.
std::optional<std::vector<Expression>> differing_terms(const Expression& condition);

/// Calls `visit` on each part of a conjunction.
template <class Visit>
void for_each_conjunct(const Expression& condition, Visit&& visit) {
  if (const Node* const node = as(Op::kAnd, condition)) {
    for (const Expression& operand : node->operands) for_each_conjunct(operand, visit);
  } else {
    visit(condition);
  }
}

/// `abs(a) != 2` as `a != 2 and a != -2`; any other condition as it is.
Expression without_abs(const Expression& condition);

}  // namespace jobshop::csp
