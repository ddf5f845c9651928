#pragma once

#include "model/shop.hpp"

namespace jobshop {

/// The value for `Shop::horizon`, from the rest of the shop: if there is a plan, a best one ends by then.
/// Throws ValueError, with the cause, for a shop whose times reach too far.
Time plan_horizon(const Shop& shop);

}  // namespace jobshop
