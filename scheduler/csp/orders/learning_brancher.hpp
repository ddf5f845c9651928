#pragma once

#include "scheduler/csp/engine/activity_brancher.hpp"
#include "scheduler/csp/orders/order_brancher.hpp"

namespace jobshop::csp {

/// Decides by activity: the values of small domains, and the parts of conditions. It starts from the
/// cheapest value of each variable. Large domains are halved at the end.
class LearningBrancher final : public ActivityBrancher {
 public:
  LearningBrancher(const Encoding& encoding, Random& random);

  std::optional<Decision> decide(Engine& engine) override;

 private:
  OrderBrancher rest_;
};

}  // namespace jobshop::csp
