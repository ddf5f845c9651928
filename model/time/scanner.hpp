#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace jobshop {

/// Takes a typed value apart from the left, whatever the locale. Blanks around the value are ignored.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {
    skip_blanks();
    rest_ = rest_.substr(0, rest_.find_last_not_of(" \t") + 1);
  }

  [[nodiscard]] bool done() const { return rest_.empty(); }

  void skip_blanks() {
    take_while([](char c) { return c == ' ' || c == '\t'; });
  }

  /// Takes the next character if it is among `characters`.
  bool take_any(std::string_view characters) {
    if (done() || characters.find(rest_.front()) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// -1, 1, or 0 where there is no sign.
  int take_sign() {
    if (take_any("-")) return -1;
    return take_any("+") ? 1 : 0;
  }

  std::string_view take_digits() { return take_while(is_digit); }

  /// A run of digits, if it has from `fewest` to `most` (at most 18) of them.
  std::optional<std::int64_t> take_number(std::size_t fewest, std::size_t most) {
    const std::string_view digits = take_digits();
    if (digits.size() < fewest || digits.size() > most) return std::nullopt;
    return value_of(digits);
  }

  /// A run of letters, in lower case.
  std::string take_word() {
    std::string word(take_while([](char c) { return lowered(c) >= 'a' && lowered(c) <= 'z'; }));
    std::ranges::transform(word, word.begin(), lowered);
    return word;
  }

  template <class Predicate>
  std::string_view take_while(Predicate wanted) {
    const auto count = static_cast<std::size_t>(std::ranges::find_if_not(rest_, wanted) - rest_.begin());
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  static bool is_digit(char c) { return c >= '0' && c <= '9'; }

  static std::int64_t value_of(std::string_view digits) {
    std::int64_t value = 0;
    for (const char digit : digits) value = value * 10 + (digit - '0');
    return value;
  }

 private:
  static char lowered(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

  std::string_view rest_;
};

}  // namespace jobshop
