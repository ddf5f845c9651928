#include "io/xlsx/escapes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <optional>

#include "io/files/decoding.hpp"

namespace jobshop::io {
namespace {

constexpr std::size_t kEscapeBytes = 7;
constexpr std::uint32_t kReplacementCharacter = 0xFFFD;

std::optional<std::uint32_t> leading_escape(std::string_view text) {
  if (text.size() < kEscapeBytes || !text.starts_with("_x") || text[kEscapeBytes - 1] != '_')
    return std::nullopt;
  std::uint32_t code = 0;
  const char* const end = &text[kEscapeBytes - 1];
  return std::from_chars(&text[2], end, code, 16).ptr == end ? std::optional(code) : std::nullopt;
}

/// The closing `_` may yet come from the escape of the next character.
bool starts_like_escape(std::string_view text) {
  return text.starts_with("_x") && text.size() >= kEscapeBytes &&
         leading_escape(std::string(text.substr(0, kEscapeBytes - 1)) + '_');
}

void append_code_point(std::string& text, std::uint32_t code) {
  if (code == 0 || (code >= 0xD800 && code <= 0xDFFF)) code = kReplacementCharacter;
  const unsigned followers = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const std::uint32_t lead = followers == 0 ? 0 : 0xFF80U >> followers;
  text += static_cast<char>((lead | code >> (6 * followers)) & 0xFFU);
  for (unsigned left = followers; left > 0; --left) {
    text += static_cast<char>(0x80U | (code >> (6 * (left - 1)) & 0x3FU));
  }
}

}  // namespace

void unescape_cell_text(std::string& text, std::size_t from) {
  if (text.find("_x", from) == std::string::npos && text.find('\r', from) == std::string::npos) return;
  const std::string escaped = text.substr(from);
  text.resize(from);
  for (std::string_view rest = escaped; !rest.empty();) {
    std::optional<std::uint32_t> code = leading_escape(rest);
    if (!code) {
      if (!rest.starts_with("\r\n")) text += rest.front();
      rest.remove_prefix(1);
      continue;
    }
    rest.remove_prefix(kEscapeBytes);
    const std::uint32_t low = leading_escape(rest).value_or(0);
    if (*code >> 10U == 0xD800U >> 10U && low >> 10U == 0xDC00U >> 10U) {
      code = 0x10000 + ((*code & 0x3FFU) << 10U) + (low & 0x3FFU);
      rest.remove_prefix(kEscapeBytes);
    }
    if (*code != '\r' || !rest.starts_with('\n')) append_code_point(text, *code);
  }
}

std::string escaped_cell_text(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text.front());
    std::string_view character = text.substr(0, static_cast<std::size_t>(std::max(1, std::countl_one(byte))));
    if ((byte < ' ' && byte != '\n' && byte != '\t') || starts_like_escape(text)) {
      escaped += fmt::format("_x{:04X}_", byte);
    } else if (character == "\xEF\xBF\xBE" || character == "\xEF\xBF\xBF") {
      escaped += character.ends_with('\xBE') ? "_xFFFE_" : "_xFFFF_";
    } else if (!is_ascii(text.front()) && take_utf8_census(character).stray_bytes > 0) {
      append_code_point(escaped, kReplacementCharacter);
      character = character.substr(0, 1);
    } else {
      escaped += character;
    }
    text.remove_prefix(character.size());
  }
  return escaped;
}

}  // namespace jobshop::io
