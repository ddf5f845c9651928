#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/csp/encoding/flattener.hpp"

namespace jobshop::csp {

/// How a network's constraints become propagators.
enum class Style : std::uint8_t {
  kOneTest,          ///< All of them are checked together, once every variable has a value.
  kChecks,           ///< Node consistency; then each is checked once its variables have values.
  kForwardChecking,  ///< Node consistency; then each prunes its last unassigned variable.
  kArc,              ///< Each is kept arc consistent.
  kArcByScope,       ///< Likewise, and those over the same variables count as one.
  kFastest,          ///< Whatever prunes most for its time, with constraints that the others imply.
};

/// A network in the engine. The network must outlive it.
class Encoding {
 public:
  Encoding(const Network& network, Style style);
  Encoding(const Encoding&) = delete;
  Encoding& operator=(const Encoding&) = delete;
  ~Encoding() = default;

  /// Propagates before any decision. Variables that have only one value by then count as assigned.
  Propagation settle(Budget& budget);
  /// A new variable that is at least the cost, and equal to it in a solution.
  Var add_cost();

  /// In a solution.
  void read_values(std::vector<Value>& values) const;

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] Engine& engine() { return engine_; }
  [[nodiscard]] const Engine& engine() const { return engine_; }
  [[nodiscard]] const std::vector<Var>& vars() const { return vars_; }
  [[nodiscard]] const std::vector<Literal>& booleans() const { return flattener_.booleans(); }

 private:
  void post_one_test();
  void post_by_scope();
  void post_check(const Expression& condition);
  void post_arc_consistent(const Expression& condition);
  void post_fastest(const Expression& condition);

  // Each of these returns whether the condition is of its kind, and has been dealt with.
  bool try_unary(const Expression& condition);
  bool try_all_different(const Expression& condition);
  bool try_table(const Expression& condition);

  [[nodiscard]] double combinations(const std::vector<VariableId>& scope) const;

  const Network& network_;
  Style style_;
  Engine engine_;
  std::vector<Var> vars_;
  Flattener flattener_;
  std::vector<Value> scratch_;
};

}  // namespace jobshop::csp
