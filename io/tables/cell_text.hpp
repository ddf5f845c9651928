#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/time/plain_spaces.hpp"

namespace jobshop::io {

constexpr bool is_ascii_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_ascii_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/// The bytes of the blank that the text starts with, else 0. No-break and zero-width spaces count.
std::size_t leading_blank(std::string_view text);

std::string_view without_leading_blanks(std::string_view text);
std::string_view without_trailing_blanks(std::string_view text);
inline std::string_view without_outer_blanks(std::string_view text) {
  return without_trailing_blanks(without_leading_blanks(text));
}

/// For lists of words with a space between them.
bool is_among(std::string_view word, std::string_view list);
std::vector<std::string_view> blank_parted(std::string_view list);

/// Whether a point is meant as a date, even if it cannot be read as one.
bool is_typed_like_date(std::string_view text);

/// What is left of a name without its case, blanks, `_` and `-`: `Per Piece` and `per_piece` agree.
std::string folded_name(std::string_view name);

}  // namespace jobshop::io
