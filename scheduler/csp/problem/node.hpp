#pragma once

#include <cstdint>
#include <functional>
#include <jobshop/csp.hpp>
#include <memory>
#include <span>
#include <vector>

// The inside of an Expression.
namespace jobshop::csp {

/// A variable's number in its Network.
using VariableId = std::uint32_t;

enum class Op : std::uint8_t {
  kSum,  ///< Of operands times weights. No operand is a constant or a sum, or has an offset.
  kProduct,
  kAbs,
  // The rest are conditions.
  kEqual,
  kNotEqual,
  kAtMost,
  kAnd,
  kOr,
  kNot,
  kAllDifferent,
  kTable,
  kPredicate,
};

using Rows = std::vector<std::vector<Value>>;

struct Node {
  Op op = Op::kSum;
  int depth = 1;
  std::vector<Expression> operands;
  std::vector<Value> weights;
  std::shared_ptr<const Rows> rows;  ///< Sorted, each once.
  std::function<bool(std::span<const Value>)> predicate;
};

/// An expression is an offset, plus a variable, a node or nothing. So `x + 3` allocates no memory.
struct Parts {
  static const Node* node(const Expression& e) { return e.node_.get(); }
  static Value offset(const Expression& e) { return e.offset_; }
  static bool is_variable(const Expression& e) { return e.variable_ >= 0; }
  static bool is_constant(const Expression& e) { return e.variable_ < 0 && !e.node_; }
  static VariableId variable(const Expression& e) { return static_cast<VariableId>(e.variable_); }

  static Expression with_offset(Expression e, Value offset) {
    e.offset_ = offset;
    return e;
  }
  static Expression of(Node node);
  /// The expression's node, made its own so that it may grow.
  static Node& own_node(Expression& e);
};

/// The expression's node, if the expression is just that node and of this kind.
inline const Node* as(Op op, const Expression& e) {
  const Node* const node = Parts::node(e);
  return node != nullptr && node->op == op && Parts::offset(e) == 0 ? node : nullptr;
}

/// Whether the expression is a condition by its form.
inline bool is_condition(const Expression& e) {
  const Node* const node = Parts::node(e);
  return node != nullptr && node->op >= Op::kEqual && Parts::offset(e) == 0;
}

}  // namespace jobshop::csp
