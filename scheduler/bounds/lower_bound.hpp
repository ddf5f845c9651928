#pragma once

#include "model/shop.hpp"

namespace jobshop::scheduler {

/// For each level of the objective, a value that no plan beats, without a look at the work: 0, or -kMaxCost.
Score trivial_bound(const Shop& shop);

/// For each level of the objective, a value that no plan beats. Near linear in the size of the shop. For a
/// shop without a plan the values mean nothing.
Score lower_bound(const Shop& shop);

/// The same for one measure; -kMaxCost if none is known.
Cost lower_bound(const Shop& shop, Measure measure);

}  // namespace jobshop::scheduler
