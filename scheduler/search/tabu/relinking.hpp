#pragma once

#include <cstdint>

#include "scheduler/csp/random.hpp"
#include "scheduler/search/tabu/plain_shop.hpp"

namespace jobshop::scheduler {

/// How far operations stand from each other's places in their queues, in all.
std::int64_t distance(const PlainShop& shop, const Arrangement& first, const Arrangement& second);

/// A random plan part of the way along a shortest path from one plan to the other. It keeps every order on
/// which the two agree. Its makespan is not set.
Arrangement relink(const PlainShop& shop, const Arrangement& from, const Arrangement& to,
                   csp::Random& random);

/// The first plan, with the other's order and machines in a random stretch. Its makespan is not set.
Arrangement splice(const PlainShop& shop, const Arrangement& from, const Arrangement& to,
                   csp::Random& random);

/// Swaps that many random neighbours in machines' queues, where it can.
void shake(Arrangement& arrangement, std::int64_t swaps, csp::Random& random);

}  // namespace jobshop::scheduler
