#pragma once

#include <cstddef>
#include <string_view>

namespace jobshop::io {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

constexpr bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

struct Utf8Census {
  std::size_t wide_characters = 0;  ///< Well-formed ones of several bytes.
  std::size_t stray_bytes = 0;      ///< Of overlong forms, surrogates or cut sequences.
  std::size_t first_stray = 0;
};

Utf8Census take_utf8_census(std::string_view bytes);

inline bool is_utf8(std::string_view bytes) { return take_utf8_census(bytes).stray_bytes == 0; }

}  // namespace jobshop::io
