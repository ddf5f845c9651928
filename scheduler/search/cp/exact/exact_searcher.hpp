#pragma once

#include <cstdint>
#include <memory>

#include "model/shop.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::scheduler {

/// Complete search with clause learning: it finds better plans, raises the bounds, and in the end proves the
/// best plan best or the shop impossible. It retires at once from a shop whose `encoding_size` is above
/// kLargestEncoding. The shop must outlive it.
std::unique_ptr<Searcher> make_exact_searcher(const Shop& shop, std::uint64_t seed);

/// About the number of Booleans that the whole shop takes, in time linear in the shop.
std::int64_t encoding_size(const Shop& shop);

/// A Boolean with its edges and clauses takes some 400 bytes.
inline constexpr std::int64_t kLargestEncoding = 1'000'000;

}  // namespace jobshop::scheduler
