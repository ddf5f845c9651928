#pragma once

#include <memory>

#include "scheduler/schedule/compiled_shop.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::scheduler {

/// Whether the objective has a sum over jobs, and the shop is small enough.
bool rent_bounds(const Shop& shop);

/// Raises the bound on a sum over jobs by Lagrangian relaxation. Let each job rent its resources and pay its
/// own lateness: whatever the prices, a plan costs at least what the jobs would pay if each chose for itself,
/// less the rent of all that there is. It needs a plan, to know how far to look, and finds none.
std::unique_ptr<Searcher> make_rent_searcher(const FlatShop& flat);

}  // namespace jobshop::scheduler
