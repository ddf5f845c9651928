#pragma once

#include "model/shop.hpp"

namespace jobshop::scheduler {

/// For each level of the objective, a value that no plan beats. Near linear in the size of the shop. For a
/// shop without a plan the values mean nothing.
Score lower_bound(const Shop& shop);

/// The same for one measure.
Cost lower_bound(const Shop& shop, Measure measure);

}  // namespace jobshop::scheduler
