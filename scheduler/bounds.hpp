#pragma once

#include "model/shop.hpp"

namespace jobshop::scheduler {

/// For each measure, a value that no plan beats. Near linear in the size of the shop. For a shop without a
/// plan the values mean nothing.
Measures least_measures(const Shop& shop);

/// For each level of the objective, a value that no plan beats. It works out only the measures in use.
Score lower_bound(const Shop& shop);

}  // namespace jobshop::scheduler
