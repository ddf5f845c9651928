#pragma once

#include <optional>
#include <vector>

#include "model/plan.hpp"
#include "scheduler/search/tabu/plain_shop.hpp"

namespace jobshop::scheduler {

/// A shop as a PlainShop, with the way there and back for plans.
class PlainView {
 public:
  /// None unless the shop is plain and only its makespan can differ between plans.
  static std::optional<PlainView> of(const CompiledShop& compiled);

  [[nodiscard]] const Shop& shop() const { return compiled_->shop; }
  [[nodiscard]] const PlainShop& plain() const { return plain_; }
  [[nodiscard]] Time to_time(Ticks ticks) const { return ticks * tick_; }
  [[nodiscard]] Arrangement arrange(const Plan& plan) const;
  [[nodiscard]] Plan plan(const Arrangement& arrangement) const;
  /// Of any plan with that makespan.
  [[nodiscard]] Score score(Ticks makespan) const;

 private:
  PlainView(const CompiledShop& compiled, Time tick);

  const CompiledShop* compiled_;
  Time tick_;
  PlainShop plain_;
  std::vector<Node> nodes_;  ///< By OperationId; kNone for zero work, which holds nothing and so is left out.
};

}  // namespace jobshop::scheduler
