#pragma once

#include <map>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/bounds/resource_groups.hpp"

namespace jobshop::scheduler::bounds {

/// The shortest setups before the first operation of a family on a resource.
struct FamilySetups {
  Time change = kNever;  ///< After another family that may come there; kNever if there is none.
  Time first = kNever;   ///< Before any other work.
};

/// By resource with setups, for each family that may come to it.
using ShortestSetups = std::vector<std::map<FamilyId, FamilySetups>>;

ShortestSetups shortest_setups(const Shop& shop);

/// By operation, whether another may keep a machine for it, so that it needs no setup.
std::vector<bool> may_inherit_machine(const Shop& shop);

/// For each group, setup time that its resources cannot avoid: each family of its work is changed to at least
/// once, unless that family comes first on a resource, and work of no family has its own setup each time.
std::vector<Time> least_setups(const Shop& shop, const std::vector<ResourceGroup>& groups);

}  // namespace jobshop::scheduler::bounds
