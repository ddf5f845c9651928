#include "scheduler/csp/structure/split.hpp"

#include "scheduler/csp/problem/evaluate.hpp"

namespace jobshop::csp {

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

}  // namespace jobshop::csp
