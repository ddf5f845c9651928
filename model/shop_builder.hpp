#pragma once

#include "model/diagnostics.hpp"
#include "model/shop.hpp"
#include "model/shop_spec.hpp"

namespace jobshop {

/// Validates a shop and gives it meaning. Throws one InputError with all faults, including those that a
/// reader already left in `diagnostics`.
Shop build_shop(ShopSpec spec, Diagnostics& diagnostics);

/// The same, for callers with no earlier faults and no use for warnings.
Shop build_shop(ShopSpec spec);

}  // namespace jobshop
