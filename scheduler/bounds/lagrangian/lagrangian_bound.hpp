#pragma once

#include <memory>

#include "scheduler/schedule/compiled_shop.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::scheduler {

/// Whether the objective has a sum over jobs, and the shop is small enough.
bool suits_lagrangian_bound(const Shop& shop);

/// Raises the bound on a sum over jobs by Lagrangian relaxation of the capacities (Hoitomt, Luh and
/// Pattipati). Whatever the prices, a plan costs at least what the jobs would pay for resources and lateness
/// if each chose for itself, less the price of all capacity. It needs a plan, to know how far to look, and
/// finds none.
std::unique_ptr<Searcher> make_lagrangian_searcher(const CompiledShop& compiled);

}  // namespace jobshop::scheduler
