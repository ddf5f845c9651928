#pragma once

#include <cstdint>

namespace jobshop::io {

enum class CsvStyle : std::uint8_t {
  kComma,      ///< RFC 4180.
  kSemicolon,  ///< With `;` between cells and decimal commas, as spreadsheets expect in much of the world.
};

}  // namespace jobshop::io
