#include "io/files/utf8.hpp"

#include <array>
#include <bit>
#include <cstdint>

namespace jobshop::io {
namespace {

constexpr bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// The bytes of the character that starts with this byte, which is not ASCII; 0 if it is malformed.
std::size_t character_bytes(std::string_view bytes) {
  constexpr std::array<std::uint32_t, 5> kLeastOfLength = {0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(bytes.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > bytes.size()) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    if (!continues_character(byte)) return 0;
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  return code < kLeastOfLength[length] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF) ? 0 : length;
}

}  // namespace

Utf8Census take_utf8_census(std::string_view bytes) {
  Utf8Census census;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (is_ascii(bytes[i])) continue;
    if (const std::size_t length = character_bytes(bytes.substr(i)); length > 0) {
      ++census.wide_characters;
      i += length - 1;
    } else if (census.stray_bytes++ == 0) {
      census.first_stray = i;
    }
  }
  return census;
}

}  // namespace jobshop::io
