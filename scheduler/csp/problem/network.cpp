#include "scheduler/csp/problem/network.hpp"

#include "scheduler/csp/problem/evaluate.hpp"

namespace jobshop::csp {

Domain::Domain(const std::vector<Value>& values) : ascending_(values) {
  std::ranges::sort(ascending_);
  ascending_.erase(std::ranges::unique(ascending_).begin(), ascending_.end());
  range_ = {ascending_.front(), ascending_.back()};
  if (values == ascending_ && std::ssize(values) == span()) {
    ascending_ = {};
    return;
  }
  std::vector<bool> seen(ascending_.size());
  for (const Value value : values) {
    const auto rank = std::ranges::lower_bound(ascending_, value) - ascending_.begin();
    if (!seen[rank]) listed_.push_back(value);
    seen[rank] = true;
  }
}

void Network::add_variables(Group group, std::size_t count) {
  group.first = size();
  group_of.insert(group_of.end(), count, static_cast<std::uint32_t>(groups.size()));
  groups.push_back(std::move(group));
}

std::string Network::name(VariableId variable) const {
  const Group& group = groups[group_of[variable]];
  return group.indexed ? group.name + '[' + std::to_string(variable - group.first) + ']' : group.name;
}

std::string Network::text(Value value) const {
  const bool is_symbol = value >= kFirstSymbol && value - kFirstSymbol < std::ssize(symbols->words);
  return is_symbol ? symbols->words[value - kFirstSymbol] : std::to_string(value);
}

std::string Network::names(std::span<const VariableId> variables) const {
  std::string list;
  for (const VariableId variable : variables) list += (list.empty() ? "" : ", ") + name(variable);
  return '{' + list + '}';
}

std::string Network::text(std::span<const Range> values) const {
  constexpr Value kLongestRunWrittenOut = 4;
  std::string list;
  const auto add = [&](const std::string& item) { list += (list.empty() ? "" : ", ") + item; };
  for (const auto [low, high] : values) {
    if (high - low >= kLongestRunWrittenOut && high < kFirstSymbol) {
      add(text(low) + ".." + text(high));
    } else {
      for (Value value = low; value <= high; ++value) add(text(value));
    }
  }
  return '{' + list + '}';
}

Value Network::cost_of(std::span<const Value> values) const {
  Value total = 0;
  for (const Expression& term : costs) total += evaluate(term, values);
  return total;
}

bool Network::is_solution(std::span<const Value> values) const {
  for (VariableId variable = 0; variable < size(); ++variable) {
    if (!domain(variable).contains(values[variable])) return false;
  }
  return std::ranges::all_of(constraints,
                             [&](const Constraint& each) { return evaluate(each.condition, values) != 0; });
}

}  // namespace jobshop::csp
