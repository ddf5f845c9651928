#include "io/yaml/escapes.hpp"

#include <charconv>
#include <cstdint>

namespace jobshop::io {
namespace {

constexpr std::size_t kUnitEscapeBytes = 6;
constexpr std::uint32_t kFirstHighHalf = 0xD800, kFirstLowHalf = 0xDC00, kPastHalves = 0xE000;

/// The number in `\u20AC`; 0 for anything else.
std::uint32_t escaped_unit(std::string_view text) {
  if (text.size() < kUnitEscapeBytes || text[1] != 'u') return 0;
  std::uint32_t unit = 0;
  const char* const end = text.data() + kUnitEscapeBytes;
  return std::from_chars(text.data() + 2, end, unit, 16).ptr == end ? unit : 0;
}

void append_escaped_letter(std::string& text, std::uint32_t letter) {
  if (letter < 0x80) {
    text += static_cast<char>(letter);
    return;
  }
  std::uint32_t following = letter < 0x800 ? 1 : letter < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> following) | (letter >> (6 * following)));
  while (following-- > 0) text += static_cast<char>(0x80U | ((letter >> (6 * following)) & 0x3FU));
}

}  // namespace

bool starts_with_surrogate(std::string_view text) {
  const std::uint32_t unit = escaped_unit(text);
  return unit >= kFirstHighHalf && unit < kPastHalves;
}

bool take_json_escape(std::string_view& rest, std::string& text) {
  constexpr std::string_view kSigns = "\"\\/bfnrt", kMeanings = "\"\\/\b\f\n\r\t";
  if (rest.size() < 2) return false;
  if (const std::size_t sign = kSigns.find(rest[1]); sign != std::string_view::npos) {
    text += kMeanings[sign];
    rest.remove_prefix(2);
    return true;
  }
  std::uint32_t letter = escaped_unit(rest);
  if (letter == 0) return false;
  if (starts_with_surrogate(rest)) {
    const std::string_view next = rest.substr(kUnitEscapeBytes);
    const std::uint32_t low = next.starts_with(rest.front()) ? escaped_unit(next) : 0;
    if (letter >= kFirstLowHalf || low < kFirstLowHalf || low >= kPastHalves) return false;
    letter = 0x10000 + ((letter - kFirstHighHalf) << 10U) + (low - kFirstLowHalf);
    rest = next;
  }
  rest.remove_prefix(kUnitEscapeBytes);
  append_escaped_letter(text, letter);
  return true;
}

}  // namespace jobshop::io
