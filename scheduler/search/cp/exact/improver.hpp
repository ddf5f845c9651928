#pragma once

#include <cstdint>
#include <optional>

#include "scheduler/csp/engine/search.hpp"
#include "scheduler/search/cp/encoding/encoding.hpp"
#include "scheduler/search/cp/exact/shop_brancher.hpp"

namespace jobshop::scheduler::exact {

struct PlanRequest {
  Fragment fragment;
  /// Without an objective the search ends at the first plan.
  EncodingOptions encoding;
  Score to_beat;          ///< Empty if any plan will do.
  bool or_equal = false;  ///< Whether the first plan may just match `to_beat`.
  bool guided = true;     ///< Whether the fragment's plan is the first thing tried.
  std::uint64_t seed = 0;
};

struct PlanAnswer {
  std::optional<Plan> plan;  ///< The best that it found.
  bool exhausted = false;    ///< There is nothing better: with no plan, nothing that meets the request.
  std::int64_t states = 0;
  std::int64_t backtracks = 0;
};

/// Encodes a shop or a fragment and searches it with clause learning, until the budget is spent.
PlanAnswer search_plans(Basis& basis, PlanRequest request, csp::Budget& budget);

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
