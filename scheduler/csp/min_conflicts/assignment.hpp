#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "scheduler/csp/budget.hpp"
#include "scheduler/csp/min_conflicts/occupancy.hpp"

namespace jobshop::csp {

/// A value for each variable of a network, as min-conflicts needs it. Each broken constraint, and each pair
/// of equal terms in an all-different, costs 1; the network's own costs are scaled to less than that in all.
class Assignment {
 public:
  using Cost = double;
  using Move = Value;

  Assignment(const Network& network, const Options& options, bool optimise);

  /// Makes a fresh assignment. If the budget ends first, the rest of it is random.
  void restart(Random& random, Budget& budget);

  [[nodiscard]] Cost cost() const {
    return static_cast<double>(conflicts_) + scale_ * static_cast<double>(excess_);
  }
  std::optional<std::size_t> pick_variable(Random& random);
  [[nodiscard]] std::uint64_t value_of(std::size_t variable) const { return values_[variable]; }
  void apply(std::size_t variable, Value value);
  void visited();

  template <class Offer>
  void offer_moves(std::size_t index, Random& random, Budget& budget, Offer&& offer) {
    const auto variable = static_cast<VariableId>(index);
    const Domain& domain = network_.domain(variable);
    const Value present = values_[variable];
    const Cost now = cost_at(variable, present) - static_cast<double>(occupancy_.origins(variable).size());
    const auto consider = [&](Value value) {
      if (value != present) offer(value, static_cast<std::uint64_t>(value), cost_at(variable, value) - now);
    };
    if (tries_every_value(variable)) {
      for (std::int64_t position = 0; position < domain.size(); ++position) consider(domain[position]);
    } else {
      for (const Value value : promising_values(variable, random)) consider(value);
    }
    values_[variable] = present;
    settle_work(budget);
  }

  /// The cheapest assignment without a conflict so far. The assignment is of no use afterwards.
  std::optional<Solution> take_best();
  /// Whether that one is known to be the cheapest of all.
  [[nodiscard]] bool best_is_optimal() const { return best_excess_ == 0; }

 private:
  /// A constraint that Occupancy did not take, or a term of the cost.
  struct Rule {
    Expression expression;
    std::vector<VariableId> scope;
    std::optional<Value> least_cost;  ///< For a term of the cost.
    Value penalty = 0;                ///< Its conflicts, or its cost above the least.
  };

  [[nodiscard]] std::span<const std::uint32_t> rules_of(VariableId variable) const {
    return rules_of_.empty() ? std::span<const std::uint32_t>{} : rules_of_[variable];
  }
  /// Of the variable's constraints, if it had this value. It may leave that in `values_`.
  Cost cost_at(VariableId variable, Value value) {
    ++steps_;
    const auto crowd = static_cast<double>(occupancy_.crowd(variable, value));
    return rules_of_.empty() ? crowd : crowd + cost_of_rules(variable, value);
  }
  Cost cost_of_rules(VariableId variable, Value value);
  [[nodiscard]] Value penalty_of(const Rule& rule) const;
  [[nodiscard]] bool tries_every_value(VariableId variable) const;
  std::vector<Value> promising_values(VariableId variable, Random& random);
  Value greedy_value(VariableId variable, Random& random);
  void place(VariableId variable, Value value);
  void lift(VariableId variable);
  void suspect(VariableId variable);
  bool in_conflict(VariableId variable);
  void settle_work(Budget& budget);

  const Network& network_;
  const Options& options_;
  std::vector<Expression> other_constraints_;
  Occupancy occupancy_;
  std::vector<Rule> rules_;  ///< The constraints, then the terms of the cost.
  std::vector<std::vector<std::uint32_t>> rules_of_;
  double scale_ = 0;

  std::vector<Value> values_;
  VariableId placed_ = 0;  ///< Variables from here on have no value yet.
  std::int64_t conflicts_ = 0;
  Value excess_ = 0;
  std::vector<VariableId> suspects_;  ///< All variables in conflict are among them.
  std::vector<bool> is_suspect_;

  std::vector<Value> best_;
  std::optional<Value> best_excess_;
  std::int64_t picks_since_best_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace jobshop::csp
