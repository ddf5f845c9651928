#pragma once

#include <cstdint>
#include <optional>

#include "scheduler/csp/engine/search.hpp"
#include "scheduler/search/cp/exact/plan_search.hpp"
#include "scheduler/search/cp/exact/shop_brancher.hpp"

namespace jobshop::scheduler::exact {

/// Branch and bound on an encoding, a level of the objective at a time. It keeps what it learns, and can be
/// interrupted at any point.
class Improver {
 public:
  Improver(Basis& basis, PlanRequest request);

  /// False until the encoding is built. Nothing else may be called before.
  bool prepare(csp::Budget& budget);

  /// From now on plans must beat this one, which guides the search.
  void adopt(const Plan& plan, const Score& score);
  /// Values that the best plan is known not to beat.
  void adopt_bound(const Score& bound);

  /// Looks for a better plan, and adopts it. With a `ceiling` the first open level must not exceed that;
  /// kExhausted then says only that the bound has passed it.
  csp::Verdict improve(csp::Budget& budget, std::optional<Cost> ceiling = std::nullopt);
  /// Hands over the plan after kSolution.
  Plan take_plan() { return std::move(plan_); }

  [[nodiscard]] const Score& score() const { return score_; }
  /// Whether it is proved that there is no better plan.
  [[nodiscard]] bool finished() { return encoding_.engine().infeasible(); }
  /// Whether it cannot go on, for lack of memory.
  [[nodiscard]] bool stuck() { return encoding_.engine().overflowed(); }
  /// For each level, a value that the best plan does not beat.
  [[nodiscard]] Score bound();
  /// The first level at which the bound is below the score.
  [[nodiscard]] std::size_t open_level();
  [[nodiscard]] const csp::Statistics& statistics() const { return search_->statistics(); }

 private:
  void aim_at(csp::Literal goal);

  const Shop& shop_;
  const Plan* guide_;
  bool or_equal_;
  std::uint64_t seed_;
  Score score_;  ///< To be beaten; empty before the first plan.
  Encoding encoding_;
  bool encoded_ = false;
  std::optional<ShopBrancher> brancher_;
  std::optional<csp::Search> search_;
  csp::Literal goal_ = csp::kTrue;  ///< The search's assumption.
  Plan plan_;
};

}  // namespace jobshop::scheduler::exact
