// Solving the components of a problem apart.
#include <algorithm>
#include <numeric>

#include "scheduler/csp/methods/methods.hpp"
#include "scheduler/csp/problem/evaluate.hpp"
#include "scheduler/csp/structure/constraint_graph.hpp"

namespace jobshop::csp {
namespace {

/// Makes a network of each component, whose variable `i` is the component's `i`th.
class Splitter {
 public:
  Splitter(const Network& whole, const std::vector<Scope>& components);

  /// Constraints and costs without variables go to the first.
  [[nodiscard]] Network part(std::size_t component) const;

 private:
  const Network& whole_;
  const std::vector<Scope>& components_;
  std::vector<VariableId> position_;
  std::vector<std::vector<std::uint32_t>> constraints_, costs_;
};

Splitter::Splitter(const Network& whole, const std::vector<Scope>& components)
    : whole_(whole),
      components_(components),
      position_(whole.size()),
      constraints_(components.size()),
      costs_(components.size()) {
  std::vector<std::uint32_t> component_of(whole.size());
  for (std::uint32_t component = 0; component < components.size(); ++component) {
    for (VariableId i = 0; i < components[component].size(); ++i) {
      component_of[components[component][i]] = component;
      position_[components[component][i]] = i;
    }
  }
  const auto home_of = [&](const Expression& expression) {
    std::uint32_t home = 0;
    for_each_variable(expression, [&](VariableId variable) { home = component_of[variable]; });
    return home;
  };
  for (std::uint32_t i = 0; i < whole.constraints.size(); ++i) {
    constraints_[home_of(whole.constraints[i].condition)].push_back(i);
  }
  for (std::uint32_t i = 0; i < whole.costs.size(); ++i) costs_[home_of(whole.costs[i])].push_back(i);
}

Network Splitter::part(std::size_t component) const {
  const auto new_id = [&](VariableId variable) { return position_[variable]; };
  Network part{.symbols = whole_.symbols, .cost_magnitude = whole_.cost_magnitude};
  for (const VariableId variable : components_[component]) {
    part.add_variables({whole_.name(variable), whole_.domain(variable)}, 1);
  }
  for (const std::uint32_t i : constraints_[component]) {
    part.constraints.push_back(
        {renumbered(whole_.constraints[i].condition, new_id), whole_.constraints[i].label});
  }
  for (const std::uint32_t i : costs_[component]) part.costs.push_back(renumbered(whole_.costs[i], new_id));
  return part;
}

}  // namespace

// Every component gets some solution before any is counted or improved: one of them may have none, and a
// limit should still leave a solution of the whole.
Finding solve_apart(const Network& network, Method method, Goal goal, Run& run) {
  const std::vector<Scope> components = find_components(network);
  if (components.size() <= 1) return solve_whole(network, method, goal, run);
  const Splitter splitter(network, components);
  std::vector<std::size_t> order(components.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t component) { return components[component].size(); });

  Solution whole{std::vector<Value>(network.size())};
  std::vector<std::optional<Value>> costs(components.size());
  const auto solve_part = [&](std::size_t component, const Network& part, Goal part_goal) {
    if (run.options.trace) run.options.trace("component " + network.names(components[component]));
    run.budget.spend(part.size());
    Finding finding = solve_whole(part, method, part_goal, run);
    if (finding.solution && (!costs[component] || finding.solution->cost < *costs[component])) {
      costs[component] = finding.solution->cost;
      for (VariableId i = 0; i < part.size(); ++i)
        whole.values[components[component][i]] = finding.solution->values[i];
    }
    return finding;
  };
  for (const std::size_t component : order) {
    const Finding finding = solve_part(component, splitter.part(component), Goal::kAny);
    if (!finding.solution) return {.complete = finding.complete};
  }
  if (goal == Goal::kAll) return solve_whole(network, method, goal, run);

  Finding result{.complete = true, .count = 1};
  for (std::size_t i = 0; i < order.size() && goal != Goal::kAny && result.complete; ++i) {
    const Network part = splitter.part(order[i]);
    if (goal == Goal::kCheapest && part.costs.empty()) continue;
    const Finding finding = solve_part(order[i], part, goal);
    result.complete = finding.complete;
    result.count *= finding.solution ? finding.count : 1;
  }
  whole.cost = network.cost_of(whole.values);
  result.solution = std::move(whole);
  return result;
}

}  // namespace jobshop::csp
