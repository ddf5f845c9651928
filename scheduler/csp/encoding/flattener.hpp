#pragma once

#include <span>
#include <vector>

#include "scheduler/csp/constraints/constraints.hpp"
#include "scheduler/csp/constraints/supports.hpp"
#include "scheduler/csp/engine/linear.hpp"
#include "scheduler/csp/problem/network.hpp"

namespace jobshop::csp {

class Precedences;

/// Takes expressions apart into clauses, linear constraints and small constraints of their own, with a new
/// variable for each intermediate result. The problem's variables determine all of those.
class Flattener {
 public:
  Flattener(Engine& engine, const Network& network, std::span<const Var> vars);

  void require(const Expression& condition);
  void equate(const Expression& expression, Var var);
  /// A variable that, with its offset, equals the expression.
  Shifted number(const Expression& expression);
  /// A literal that is true just when the condition holds.
  Literal truth(const Expression& condition);

  /// Posts the condition in one piece.
  Supports& post_whole(const Expression& condition, std::int64_t most_combinations,
                       Supports::Meanwhile meanwhile);

  [[nodiscard]] Range range_of(const Expression& expression) const;
  /// The Booleans that stand for parts of conditions.
  [[nodiscard]] const std::vector<Literal>& booleans() const { return booleans_; }

 private:
  /// `terms + constant`.
  struct Sum {
    std::vector<Term> terms;
    Value constant = 0;
  };

  Sum sum_of(const Expression& expression);
  Sum difference_of(const Node& comparison);
  void add_to(Sum& sum, Value weight, const Expression& operand);
  /// `plus - sum`.
  static Sum negated(Sum sum, Value plus);
  void post_zero(Sum sum);
  void post_at_most_zero(Sum sum, Literal condition);
  Var new_number(const Expression& expression);
  Var define(const Expression& expression);

  Literal new_boolean();
  Literal at_most_zero(Sum sum);
  Literal is_zero(Sum sum);
  Literal any_of(const std::vector<Literal>& literals);
  Literal same_value(Var a, Var b, Value b_ahead);
  std::vector<Literal> truths(const Node& node, bool negate);

  Engine& engine_;
  std::span<const Var> vars_;
  std::vector<Range> ranges_;
  std::vector<Literal> booleans_;
  Precedences* differences_ = nullptr;
};

}  // namespace jobshop::csp
