#pragma once

#include <optional>
#include <string>

#include "model/shop.hpp"

namespace jobshop::repair {

/// A sentence that names the downtime, overtime and pins that an earlier state of a shop had for the time
/// after today's `now`, and that today's lacks. An export knows nothing of yesterday's events.
std::optional<std::string> forgotten_events(const Shop& earlier, const Shop& today);

}  // namespace jobshop::repair
