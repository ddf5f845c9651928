#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "model/diagnostics.hpp"

// From bytes in any encoding to UTF-8. Faults throw InputError.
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

/// UTF-8 without a byte-order mark, with `\n` for every line end. A mark decides the encoding, else
/// `encoding` (an iconv name). Without either, UTF-8 and UTF-16 are recognised, and other text is read as
/// Windows-1252 with a warning. Files that are not text are refused.
std::string decode_text(std::string bytes, std::string_view source, std::string_view encoding,
                        Diagnostics& diagnostics);

}  // namespace jobshop::io
