#pragma once

#include <cstddef>
#include <cstdint>

#include "model/diagnostics.hpp"

namespace jobshop::io {

/// Both count from 1. A column too far out for a Place is unknown.
inline Place place_at(std::size_t line, std::size_t column) {
  constexpr std::size_t kLastColumn = (std::size_t{1} << 24) - 1;
  return {.line = static_cast<std::uint32_t>(line),
          .column = column > kLastColumn ? 0 : static_cast<std::uint32_t>(column)};
}

}  // namespace jobshop::io
