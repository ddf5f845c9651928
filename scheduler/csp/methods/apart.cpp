#include <algorithm>
#include <numeric>

#include "scheduler/csp/methods/methods.hpp"
#include "scheduler/csp/structure/split.hpp"

namespace jobshop::csp {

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
