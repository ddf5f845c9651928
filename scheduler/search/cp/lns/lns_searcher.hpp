#pragma once

#include <cstdint>
#include <memory>

#include "model/shop.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::scheduler {

/// Large neighbourhood search: it frees a part of the best plan and solves that part by constraint search,
/// again and again. Without a plan it builds one, a few jobs at a time. The shop must outlive it.
std::unique_ptr<Searcher> make_lns_searcher(const Shop& shop, std::uint64_t seed);

}  // namespace jobshop::scheduler
