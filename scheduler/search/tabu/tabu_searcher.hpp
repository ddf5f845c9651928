#pragma once

#include <cstdint>
#include <memory>

#include "scheduler/search/searcher.hpp"
#include "scheduler/search/tabu/elite_pool.hpp"
#include "scheduler/search/tabu/plain_view.hpp"

namespace jobshop::scheduler {

/// Tabu search with path relinking, as one of the threads that share the pool. It needs a known plan. All
/// arguments must outlive it.
std::unique_ptr<Searcher> make_tabu_searcher(const CompiledShop& compiled, const PlainView& view,
                                             ElitePool& pool, int thread, std::uint64_t seed);

}  // namespace jobshop::scheduler
