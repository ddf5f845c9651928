#include "scheduler/csp/encoding/encoding.hpp"

#include <algorithm>
#include <array>

#include "scheduler/csp/constraints/constraints.hpp"
#include "scheduler/csp/encoding/variables.hpp"
#include "scheduler/csp/problem/differences.hpp"
#include "scheduler/csp/problem/evaluate.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

Inference inference_of(Style style) {
  if (style == Style::kOneTest || style == Style::kChecks) return Inference::kNone;
  return style == Style::kForwardChecking ? Inference::kForwardChecking : Inference::kFixpoint;
}

bool is_linear(const Expression& expression) {
  const Node* const node = Parts::node(expression);
  return node == nullptr || (node->op == Op::kSum && std::ranges::all_of(node->operands, Parts::is_variable));
}

bool is_linear(Op comparison, const Expression& condition) {
  const Node* const node = as(comparison, condition);
  return node != nullptr && is_linear(node->operands[0]) && is_linear(node->operands[1]);
}

/// Whether the parts of the condition say nothing about it.
bool is_opaque(const Expression& condition) {
  if (const Node* const negation = as(Op::kNot, condition)) return is_opaque(negation->operands[0]);
  return is_condition(condition) && Parts::node(condition)->op >= Op::kAllDifferent;
}

/// Posts a condition on two variables as a table of bits, if that is quick to fill in.
bool try_relation(Engine& engine, const Expression& condition, const std::vector<VariableId>& scope,
                  std::span<const Var> vars, std::span<Value> values) {
  const auto fits = [&](VariableId id) {
    return engine.enumerated(vars[id]) && engine.value_count(vars[id]) <= kMostRelatedValues;
  };
  if (scope.size() != 2 || !std::ranges::all_of(scope, fits)) return false;
  const Var x = vars[scope[0]], y = vars[scope[1]];
  if (engine.value_count(x) * engine.value_count(y) > tuning::kMostPairsTabulated) return false;
  std::array<std::uint64_t, kMostRelatedValues> partners{};
  for (std::int32_t a = 0; a < engine.value_count(x); ++a) {
    values[scope[0]] = engine.value_at(x, a);
    for (std::int32_t b = 0; b < engine.value_count(y); ++b) {
      values[scope[1]] = engine.value_at(y, b);
      if (evaluate(condition, values) != 0) partners[a] |= std::uint64_t{1} << b;
    }
  }
  post_relation(engine, x, y, std::span(partners).first(engine.value_count(x)));
  return true;
}

}  // namespace

Encoding::Encoding(const Network& network, Style style)
    : network_(network),
      style_(style),
      engine_(inference_of(style)),
      vars_(make_variables(engine_, network, style == Style::kFastest)),
      flattener_(engine_, network, vars_),
      scratch_(network.size()) {
  if (style == Style::kOneTest) {
    post_one_test();
    return;
  }
  if (style == Style::kArcByScope) {
    post_by_scope();
    return;
  }
  for (const Constraint& constraint : network.constraints) {
    if (style == Style::kArc) {
      post_arc_consistent(constraint.condition);
      continue;
    }
    for_each_conjunct(constraint.condition, [&](const Expression& part) {
      for_each_conjunct(without_abs(part), [&](const Expression& piece) {
        if (style == Style::kFastest) {
          post_fastest(piece);
        } else {
          post_check(piece);
        }
      });
    });
  }
}

void Encoding::post_one_test() {
  Node all{.op = Op::kAnd};
  for (const Constraint& constraint : network_.constraints) all.operands.push_back(constraint.condition);
  engine_.post<Supports>(Priority::kCheap, Parts::of(std::move(all)), vars_, 1, Supports::Meanwhile::kWait);
}

void Encoding::post_by_scope() {
  const std::vector<Constraint>& constraints = network_.constraints;
  std::vector<std::vector<VariableId>> scopes;
  std::vector<std::pair<VariableId, std::uint32_t>> order;  // By last variable, which is quick to compare.
  for (const Constraint& constraint : constraints) {
    const std::vector<VariableId>& scope = scopes.emplace_back(scope_of(constraint.condition));
    order.emplace_back(scope.empty() ? 0 : scope.back(), order.size());
  }
  std::ranges::stable_sort(order, [&](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first : scopes[a.second] < scopes[b.second];
  });
  for (std::size_t i = 0; i < order.size();) {
    const std::vector<VariableId>& scope = scopes[order[i].second];
    Expression merged = constraints[order[i].second].condition;
    for (++i; i < order.size() && scopes[order[i].second] == scope; ++i) {
      merged = std::move(merged) && constraints[order[i].second].condition;
    }
    post_arc_consistent(merged);
  }
}

void Encoding::post_check(const Expression& condition) {
  if (try_unary(condition) || try_all_different(condition)) return;
  if (const Node* const node = as(Op::kAllDifferent, condition)) {
    for (std::size_t i = 0; i < node->operands.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) post_check(node->operands[j] != node->operands[i]);
    }
    return;
  }
  Supports& check =
      flattener_.post_whole(condition, tuning::kMostCombinations, Supports::Meanwhile::kUseRanges);
  if (scope_of(condition).size() == 1) check.propagate(engine_);
}

void Encoding::post_arc_consistent(const Expression& condition) {
  if (try_unary(condition)) return;
  const std::vector<VariableId> scope = scope_of(condition);
  const Node* const differing = as(Op::kAllDifferent, condition);
  const bool small = combinations(scope) <= tuning::kFewCombinations;
  // Matching is exact for distinct variables, and bounds are for a linear inequality.
  const bool plain =
      differing == nullptr || (differing->operands.size() == scope.size() && differing_terms(condition));
  if ((plain || !small) && try_all_different(condition)) return;
  if (try_relation(engine_, condition, scope, vars_, scratch_)) return;
  if (as(Op::kTable, condition) != nullptr && !small && try_table(condition)) return;
  if (is_linear(Op::kAtMost, condition)) {
    flattener_.require(condition);
  } else if (small || is_opaque(condition)) {
    flattener_.post_whole(condition, tuning::kMostCombinations, Supports::Meanwhile::kUseRanges);
  } else {
    flattener_.require(condition);
    flattener_.post_whole(condition, tuning::kMostCombinations, Supports::Meanwhile::kWait);
  }
}

void Encoding::post_fastest(const Expression& condition) {
  if (try_unary(condition) || try_all_different(condition)) return;
  const std::vector<VariableId> scope = scope_of(condition);
  const bool small_pair = scope.size() == 2 && combinations(scope) <= tuning::kFewCombinations &&
                          !is_linear(Op::kAtMost, condition) && as(Op::kOr, condition) == nullptr;
  if ((small_pair && try_relation(engine_, condition, scope, vars_, scratch_)) || try_table(condition))
    return;
  if (small_pair || is_opaque(condition)) {
    flattener_.post_whole(condition, tuning::kFewCombinations, Supports::Meanwhile::kUseRanges);
  } else {
    flattener_.require(condition);
  }
}

bool Encoding::try_unary(const Expression& condition) {
  std::optional<VariableId> only;
  bool several = false;
  for_each_variable(condition, [&](VariableId variable) {
    several = several || (only && *only != variable);
    only = variable;
  });
  if (several || (only && !engine_.enumerated(vars_[*only]))) return false;
  if (!only) {
    if (evaluate(condition, scratch_) == 0) engine_.require(kFalse);
    return true;
  }
  engine_.for_each_value(vars_[*only], [&](Value value) {
    scratch_[*only] = value;
    if (evaluate(condition, scratch_) == 0) engine_.remove(vars_[*only], value, Cause::given());
  });
  return true;
}

bool Encoding::try_all_different(const Expression& condition) {
  const bool fixpoint = engine_.inference() == Inference::kFixpoint;
  std::optional<std::vector<Expression>> operands = differing_terms(condition);
  if (const Node* const node = as(Op::kAllDifferent, condition); node && fixpoint && !operands) {
    operands = node->operands;
  }
  if (!operands) return false;
  std::vector<Shifted> terms;
  terms.reserve(operands->size());
  for (const Expression& operand : *operands) terms.push_back(flattener_.number(operand));
  if (fixpoint && terms.size() > 2 && terms.size() <= tuning::kMostTermsMatched &&
      std::ranges::all_of(terms, [&](const Shifted& term) { return engine_.enumerated(term.var); })) {
    if (style_ == Style::kFastest) post_pigeonhole(engine_, terms);
    post_different_values(engine_, terms);
    post_matching(engine_, std::move(terms),
                  style_ == Style::kFastest ? Filtering::kWhileUseful : Filtering::kAlways);
  } else {
    post_different_values(engine_, std::move(terms));
  }
  return true;
}

bool Encoding::try_table(const Expression& condition) {
  const Node* const negation = as(Op::kNot, condition);
  const Node* const node = as(Op::kTable, negation != nullptr ? negation->operands[0] : condition);
  if (node == nullptr) return false;
  std::vector<Var> scope;
  for (const Expression& operand : node->operands) {
    scope.push_back(vars_[Parts::variable(operand)]);
    if (!engine_.enumerated(scope.back())) return false;
  }
  (negation != nullptr ? post_forbidden_rows : post_allowed_rows)(engine_, scope, *node->rows);
  return true;
}

double Encoding::combinations(const std::vector<VariableId>& scope) const {
  double product = 1;
  for (const VariableId variable : scope) product *= static_cast<double>(engine_.size(vars_[variable]));
  return product;
}

Propagation Encoding::settle(Budget& budget) {
  std::vector<Var> given;
  if (engine_.inference() != Inference::kFixpoint && style_ != Style::kOneTest) {
    std::ranges::copy_if(vars_, std::back_inserter(given), [&](Var var) { return engine_.fixed(var); });
  }
  Propagation result = engine_.propagate(budget);
  for (const Var var : given) {
    if (result != Propagation::kDone) break;
    engine_.instantiate(var);
    result = engine_.propagate(budget);
  }
  return result;
}

Var Encoding::add_cost() {
  Expression cost;
  for (const Expression& term : network_.costs) cost += term;
  const Range range = flattener_.range_of(cost);
  const Var total = engine_.new_variable(range.low, range.high);
  if (engine_.inference() == Inference::kFixpoint) {
    flattener_.equate(cost, total);
  } else {
    post_cost_bound(engine_, network_, vars_, total);
  }
  return total;
}

void Encoding::read_values(std::vector<Value>& values) const {
  values.resize(vars_.size());
  std::ranges::transform(vars_, values.begin(), [&](Var var) { return engine_.lower(var); });
}

}  // namespace jobshop::csp
