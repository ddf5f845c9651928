#pragma once

#include <string>

#include "model/clock.hpp"

namespace jobshop::io {

/// `3/1/2027 06:00` as an ISO date, so that the shop means the same wherever it is saved. Without an order,
/// and for text that is no date, the text itself. Throws ValueError for a date that contradicts the order.
std::string settled_date(std::string text, DateOrder order);

}  // namespace jobshop::io
