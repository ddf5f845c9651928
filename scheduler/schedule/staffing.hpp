#pragma once

#include <optional>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler {

/// A different resource for each need of the operation, large enough for it, with all the pinned ones among
/// them; none if there is no such choice.
std::optional<std::vector<ResourceId>> staff(const Shop& shop, const Operation& operation);

}  // namespace jobshop::scheduler
