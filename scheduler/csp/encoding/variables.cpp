#include "scheduler/csp/encoding/variables.hpp"

#include <algorithm>
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

void mark_users_of_values(const Expression& expression, std::vector<bool>& marks) {
  const Node* const node = Parts::node(expression);
  if (node == nullptr) return;
  const bool by_value = node->op == Op::kNotEqual || node->op >= Op::kAllDifferent;
  for (const Expression& operand : node->operands) {
    if (by_value && Parts::is_variable(operand)) marks[Parts::variable(operand)] = true;
    mark_users_of_values(operand, marks);
  }
}

}  // namespace

std::vector<Var> make_variables(Engine& engine, const Network& network, bool bounds_suffice) {
  std::vector<bool> needs_values(network.size(), !bounds_suffice);
  for (const Constraint& constraint : network.constraints)
    mark_users_of_values(constraint.condition, needs_values);

  std::int64_t limit = tuning::kMostValuesOfOne;
  const auto is_enumerated = [&](VariableId variable) {
    const Domain& domain = network.domain(variable);
    return domain.size() < domain.span() ||
           domain.size() <=
               (needs_values[variable] ? limit : std::min(limit, tuning::kMostValuesInArithmetic));
  };
  for (; limit > 2; limit /= 2) {
    std::int64_t total = 0;
    for (VariableId each = 0; each < network.size(); ++each) {
      total += is_enumerated(each) ? network.domain(each).size() : 0;
    }
    if (total <= tuning::kMostValuesInAll) break;
  }

  std::vector<Var> vars(network.size());
  for (VariableId variable = 0; variable < network.size(); ++variable) {
    const Domain& domain = network.domain(variable);
    const auto [low, high] = domain.range();
    vars[variable] = !is_enumerated(variable) ? engine.new_variable(low, high)
                     : domain.is_listed()     ? engine.new_enumerated(domain.ascending())
                                              : engine.new_enumerated(low, high);
  }
  return vars;
}

std::optional<VariableId> variable_of(const Engine& engine, const std::vector<Var>& vars, Var var) {
  const Var whole = engine.owner(var).valid() ? engine.owner(var) : var.positive();
  const auto found = std::ranges::lower_bound(vars, whole);
  if (found == vars.end() || *found != whole) return {};
  return static_cast<VariableId>(found - vars.begin());
}

std::vector<Range> ranges_left(const Engine& engine, Var var) {
  if (!engine.enumerated(var)) return {{engine.lower(var), engine.upper(var)}};
  std::vector<Range> ranges;
  engine.for_each_value(var, [&](Value value) {
    if (ranges.empty() || ranges.back().high + 1 < value) ranges.push_back({value, value});
    ranges.back().high = value;
  });
  return ranges;
}

}  // namespace jobshop::csp
