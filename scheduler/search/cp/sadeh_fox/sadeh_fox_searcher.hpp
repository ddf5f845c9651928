#pragma once

#include <memory>

#include "model/shop.hpp"
#include "scheduler/search/searcher.hpp"
#include "scheduler/solve.hpp"

namespace jobshop::scheduler {

/// Sadeh and Fox's search for a plan that meets every date. Where soft due dates cannot all be met it widens
/// them. It retires at its first plan, at a proof that there is none, or after `options.max_states`.
/// The shop must outlive it.
std::unique_ptr<Searcher> make_sadeh_fox_searcher(const Shop& shop, const SolveOptions& options);

}  // namespace jobshop::scheduler
