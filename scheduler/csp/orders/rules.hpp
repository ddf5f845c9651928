#pragma once

#include <algorithm>
#include <cstdint>
#include <jobshop/csp.hpp>
#include <optional>
#include <ranges>
#include <utility>
#include <vector>

// The generic orders, for any search that can count a variable's values and neighbours.
namespace jobshop::csp {

/// The candidate to assign next; among equals, the first. `values_left(c)` is the size of its domain, and
/// `degree(c)` the number of constraints that tie it to unassigned variables.
template <std::ranges::input_range Candidates, class ValuesLeft, class Degree>
std::optional<std::ranges::range_value_t<Candidates>> next_variable(VariableOrder order,
                                                                    Candidates&& candidates,
                                                                    ValuesLeft values_left, Degree degree) {
  const bool by_size = order == VariableOrder::kMrv || order == VariableOrder::kMrvDegree;
  const bool by_degree = order == VariableOrder::kDegree || order == VariableOrder::kMrvDegree;
  std::optional<std::ranges::range_value_t<Candidates>> best;
  std::pair<std::int64_t, std::int64_t> best_rank;
  for (const auto& candidate : candidates) {
    if (order == VariableOrder::kListed) return candidate;
    const std::int64_t size = by_size ? static_cast<std::int64_t>(values_left(candidate)) : 0;
    if (best && size > best_rank.first) continue;
    const std::pair rank{size, by_degree ? -static_cast<std::int64_t>(degree(candidate)) : 0};
    if (!best || rank < best_rank) {
      best = candidate;
      best_rank = rank;
    }
  }
  return best;
}

/// Puts the least constraining value first, and keeps the order of equals. `ruled_out(value)` is the number
/// of other variables' values that it would remove.
template <class Choice, class RuledOut>
void sort_least_constraining(std::vector<Choice>& values, RuledOut ruled_out) {
  std::vector<std::pair<std::int64_t, Choice>> ranked;
  ranked.reserve(values.size());
  for (const Choice& value : values) ranked.emplace_back(ruled_out(value), value);
  std::ranges::stable_sort(ranked, {}, &std::pair<std::int64_t, Choice>::first);
  std::ranges::transform(ranked, values.begin(), &std::pair<std::int64_t, Choice>::second);
}

}  // namespace jobshop::csp
