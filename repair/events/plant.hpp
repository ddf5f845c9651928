#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/events.hpp"
#include "model/shop.hpp"

// Events about what the shop has to work with.
namespace jobshop::repair {

/// The shop with the receipts, the overtime from `now` on and the ends that `back` gives its downtime, if
/// there are any. All ids stay. A breakdown among the events gets its new end there. Throws InputError.
std::optional<Shop> amend_plant(const Shop& shop, Events& events, std::vector<std::string>& notes);

}  // namespace jobshop::repair
