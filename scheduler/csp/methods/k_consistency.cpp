#include <algorithm>
#include <stdexcept>

#include "scheduler/csp/methods/run.hpp"
#include "scheduler/csp/problem/differences.hpp"
#include "scheduler/csp/problem/evaluate.hpp"

namespace jobshop::csp {
namespace {

/// Walks all consistent assignments of a few variables. A constraint counts once all of its variables have
/// values, and an all-different counts as its pairs.
class ConsistencyTest {
 public:
  ConsistencyTest(const Network& network, Budget& budget)
      : network_(network),
        budget_(budget),
        rules_of_(network.size()),
        values_(network.size()),
        assigned_(network.size()) {
    for (const Constraint& constraint : network.constraints) {
      for_each_conjunct(constraint.condition, [&](const Expression& part) { add(part); });
    }
  }

  /// Whether the present assignment extends to any variable, and so does each that adds up to `more`
  /// variables from `first` on. It gives up with false at a limit.
  bool holds(VariableId first, int more) {
    for (VariableId variable = 0; variable < network_.size(); ++variable) {
      if (!assigned_[variable] && !some_value(variable, [] { return true; })) return false;
    }
    for (VariableId variable = first; variable < network_.size() && more > 0; ++variable) {
      if (some_value(variable, [&] { return !holds(variable + 1, more - 1); })) return false;
    }
    return true;
  }

 private:
  void add(const Expression& condition) {
    if (const Node* const node = as(Op::kAllDifferent, condition)) {
      for (std::size_t i = 0; i < node->operands.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) add(node->operands[i] != node->operands[j]);
      }
      return;
    }
    for (const VariableId variable : scope_of(condition)) rules_of_[variable].push_back(condition);
  }

  bool is_broken(const Expression& rule) {
    bool ready = true;
    for_each_variable(rule, [&](VariableId each) { ready = ready && assigned_[each]; });
    return ready && evaluate(rule, values_) == 0;
  }

  /// Whether `wanted` is true with some consistent value of the variable.
  bool some_value(VariableId variable, const std::function<bool()>& wanted) {
    const Domain& domain = network_.domain(variable);
    assigned_[variable] = true;
    bool found = false;
    for (std::int64_t position = 0; position < domain.size() && !found && !budget_.exhausted(); ++position) {
      budget_.spend(1);
      values_[variable] = domain[position];
      found = std::ranges::none_of(rules_of_[variable],
                                   [&](const Expression& rule) { return is_broken(rule); }) &&
              wanted();
    }
    assigned_[variable] = false;
    return found;
  }

  const Network& network_;
  Budget& budget_;
  std::vector<std::vector<Expression>> rules_of_;
  std::vector<Value> values_;
  std::vector<bool> assigned_;
};

}  // namespace

std::optional<bool> is_strongly_consistent(const Problem& problem, int k, const Options& options) {
  if (k < 1) throw std::invalid_argument("k-consistency needs a k of at least 1");
  Run run(options);
  const bool holds = ConsistencyTest(network_of(problem), run.budget).holds(0, k - 1);
  return run.budget.exhausted() ? std::nullopt : std::optional(holds);
}

}  // namespace jobshop::csp
