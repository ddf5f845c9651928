#pragma once

#include <cstdint>
#include <memory>

#include "scheduler/schedule/compiled_shop.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::scheduler {

/// Dispatches again and again, and climbs towards the rule that suits the shop. It retires when that stops
/// paying. The shop must be `staffed`, and outlive it.
std::unique_ptr<Searcher> make_rule_searcher(const CompiledShop& compiled, std::uint64_t seed);

}  // namespace jobshop::scheduler
