#pragma once

#include <cstdint>
#include <functional>
#include <jobshop/csp.hpp>
#include <set>
#include <vector>

namespace jobshop::test {

using Values = std::vector<csp::Value>;

/// A small problem with constraints of every kind, and its answers by brute force. Those come from plain C++
/// that mirrors each expression, and so owe nothing to the library.
struct RandomProblem {
  enum class Shape : std::uint8_t { kAny, kTree, kColouring };

  explicit RandomProblem(std::uint64_t seed, Shape shape = Shape::kAny);

  csp::Problem problem;
  std::vector<Values> domains;
  std::set<Values> solutions;
  bool has_costs = false;
  std::function<csp::Value(const Values&)> cost;
  csp::Value least_cost = 0;
};

}  // namespace jobshop::test
