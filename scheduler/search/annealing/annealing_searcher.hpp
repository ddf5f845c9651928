#pragma once

#include <cstdint>
#include <memory>

#include "scheduler/schedule/compiled_shop.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::scheduler {

/// Annealing in ever longer cycles, of which the last ends with the run. Without a known plan it starts from
/// a dispatched one that misses hard dates. In a smooth shop with time for many short cycles, each starts
/// from a child of earlier results. The shop must be `staffed`, and outlive it.
std::unique_ptr<Searcher> make_annealing_searcher(const CompiledShop& compiled, std::uint64_t seed);

}  // namespace jobshop::scheduler
