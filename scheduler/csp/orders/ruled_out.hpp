#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/problem/network.hpp"

namespace jobshop::csp {

/// Counts what forward checking would remove, for the least-constraining value.
class RuledOut {
 public:
  RuledOut(const Network& network, std::span<const Var> vars);

  /// For each value of an enumerated variable, the values of unassigned variables that clash with it.
  const std::vector<std::int64_t>& by_rank(Engine& engine, VariableId variable);

 private:
  struct Rule {
    Expression condition;
    std::vector<VariableId> scope;
    std::vector<Expression> differing;  ///< If the condition says that these differ.
  };

  void count_differences(Engine& engine, const Rule& rule, VariableId variable);
  void count_clashes(Engine& engine, const Rule& rule, VariableId variable);

  std::span<const Var> vars_;
  std::vector<Rule> rules_;
  std::vector<std::vector<std::uint32_t>> rules_of_;
  std::vector<Value> values_;
  std::vector<std::int64_t> counts_;
};

}  // namespace jobshop::csp
