#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "model/clock.hpp"
#include "model/diagnostics.hpp"

// What the readers share in making a Text of what was typed.
namespace jobshop::io {

/// `3/1/2027 06:00` as an ISO date, so that the shop means the same wherever it is saved. Without an order,
/// and for text that is no date, the text itself. Throws ValueError for a date that contradicts the order.
std::string settled_date(std::string text, DateOrder order);

/// Both count from 1. A column too far out for a Place is unknown.
inline Place place_at(std::size_t line, std::size_t column) {
  constexpr std::size_t kLastColumn = (std::size_t{1} << 24) - 1;
  return {.line = static_cast<std::uint32_t>(line),
          .column = column > kLastColumn ? 0 : static_cast<std::uint32_t>(column)};
}

}  // namespace jobshop::io
