#include "io/tables/cell_text.hpp"

#include <algorithm>
#include <array>

#include "io/files/decoding.hpp"
#include "model/decimal.hpp"

namespace jobshop::io {
namespace {

/// No-break, narrow no-break, zero-width and ideographic spaces, and the mark that joined files leave.
constexpr std::array<std::string_view, 5> kWideBlanks = {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B",
                                                         "\xE3\x80\x80", kByteOrderMark};

constexpr bool is_ascii_blank(char byte) {
  return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

std::size_t trailing_blank(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.back())) return is_ascii_blank(text.back()) ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.ends_with(blank)) return blank.size();
  }
  return 0;
}

}  // namespace

std::size_t leading_blank(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.front())) return is_ascii_blank(text.front()) ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

std::string_view without_leading_blanks(std::string_view text) {
  while (const std::size_t bytes = leading_blank(text)) text.remove_prefix(bytes);
  return text;
}

std::string_view without_trailing_blanks(std::string_view text) {
  while (const std::size_t bytes = trailing_blank(text)) text.remove_suffix(bytes);
  return text;
}

bool is_among(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

std::vector<std::string_view> blank_parted(std::string_view list) {
  std::vector<std::string_view> words;
  while (!list.empty()) {
    words.push_back(list.substr(0, list.find(' ')));
    list.remove_prefix(std::min(list.size(), words.back().size() + 1));
  }
  return words;
}

bool is_typed_like_date(std::string_view text) {
  constexpr std::ptrdiff_t kFewestDigits = 4;  // As in 3/1/27.
  return !parse_decimal(text) && std::ranges::count_if(text, is_ascii_digit) >= kFewestDigits;
}

std::string folded_name(std::string_view name) {
  std::string folded;
  for (name = without_leading_blanks(name); !name.empty(); name = without_leading_blanks(name.substr(1))) {
    const char byte = name.front();
    if (byte == '_' || byte == '-') continue;
    folded += byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
  }
  return folded;
}

}  // namespace jobshop::io
