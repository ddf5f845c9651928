#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/csp/encoding/encoding.hpp"
#include "scheduler/csp/engine/brancher.hpp"
#include "scheduler/csp/orders/ruled_out.hpp"
#include "scheduler/csp/random.hpp"
#include "scheduler/csp/structure/constraint_graph.hpp"

namespace jobshop::csp {

/// Assigns the network's variables by the textbook orders. It stays with a variable until that has a value,
/// and halves a domain that is too large to try value by value.
class OrderBrancher final : public Brancher {
 public:
  /// `sequence` is the listed order, which also breaks ties. If empty, it is that of the declarations.
  OrderBrancher(const Encoding& encoding, VariableOrder variable_order, ValueOrder value_order,
                Scope sequence = {});

  std::optional<Decision> decide(Engine& engine) override;

  void on_dead_end(const Engine& engine) override;

  /// Makes VariableOrder::kDegree into dom/wdeg: a neighbour counts once more for each dead end that the
  /// constraint between them has had, and the sum is divided by the values left.
  void weigh_dead_ends() { weights_.assign(graph_->scopes.size(), 1); }
  /// From now on ties are broken at random. At level 0 only.
  void shuffle(Random& random);

 private:
  static constexpr std::int64_t kNoVariable = -1;

  std::optional<VariableId> choose_variable(Engine& engine);
  std::int64_t degree(Engine& engine, VariableId variable);
  Value choose_value(Engine& engine, VariableId variable);

  const Network& network_;
  const std::vector<Var>& vars_;
  VariableOrder variable_order_;
  Scope sequence_;
  std::vector<bool> larger_is_cheaper_;
  std::optional<RuledOut> ruled_out_;
  std::optional<Random> value_ties_;
  std::vector<Value> values_;

  std::optional<ConstraintGraph> graph_;
  /// By scope: how many of its variables were unassigned, and at which choice that was counted.
  std::vector<std::pair<std::int64_t, std::int64_t>> unassigned_;
  std::int64_t choices_ = 0;
  std::vector<std::int64_t> weights_;  ///< By scope, if dead ends are weighed.

  // Restored by backtracking.
  std::int64_t first_unassigned_ = 0;
  std::int64_t current_ = kNoVariable;
};

}  // namespace jobshop::csp
