#pragma once

#include "model/changes.hpp"
#include "model/outcome.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::io {

/// What a writer of plans may show. The plan has passed the checker.
struct PlanReport {
  const Shop& shop;
  const Plan& plan;
  const Outcome* outcome = nullptr;  ///< Null for a plan that was only read.
  const Changes* changes = nullptr;  ///< After a repair.
};

}  // namespace jobshop::io
