#pragma once

#include <optional>
#include <vector>

#include "model/events.hpp"
#include "model/shop.hpp"

// Events about the order book.
namespace jobshop::repair {

/// The shop with the added and changed jobs, if there are any. Jobs and operations keep their ids. Throws
/// InputError.
std::optional<Shop> amend_orders(const Shop& shop, const Events& events);

/// Takes out the work of the cancelled jobs that has no `actual`, with their dates, and whatever refers to
/// it. What has been worked on stays on record. The spec's jobs must still be those of `shop`.
void cancel_orders(ShopSpec& spec, const Shop& shop, const std::vector<JobId>& cancelled);

}  // namespace jobshop::repair
