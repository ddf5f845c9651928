#pragma once

#include <vector>

#include "model/shop.hpp"
#include "scheduler/bounds/resource_groups.hpp"

namespace jobshop::scheduler::bounds {

/// For each group, setup time that its resources cannot avoid: each family of its work is changed to at least
/// once, unless that family comes first on a resource.
std::vector<Time> least_setups(const Shop& shop, const std::vector<ResourceGroup>& groups);

}  // namespace jobshop::scheduler::bounds
