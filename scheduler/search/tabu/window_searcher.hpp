#pragma once

#include <cstdint>
#include <memory>

#include "scheduler/search/searcher.hpp"
#include "scheduler/search/tabu/plain_view.hpp"

namespace jobshop::scheduler {

/// From this many operations on, tabu search on the whole shop makes too few moves to breed plans.
inline constexpr int kOperationsForWindows = 2500;

/// Tabu search on one window of the best plan after another, so that a move's cost does not grow with the
/// shop. It needs a known plan. The view must outlive it.
std::unique_ptr<Searcher> make_window_searcher(const PlainView& view, std::uint64_t seed);

}  // namespace jobshop::scheduler
