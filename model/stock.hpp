#pragma once

#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop {

/// Something is given or taken.
struct StockChange {
  Time at = 0;
  OperationId operation = kNone;  ///< kNone for a receipt.
  Amount amount = 0;              ///< Negative if it is taken.
  Amount level = 0;               ///< After it.
};

/// For each material, what a plan does to its stock, in order. At one moment, what arrives comes first.
std::vector<std::vector<StockChange>> stock_changes(const Shop& shop, const Plan& plan);

}  // namespace jobshop
