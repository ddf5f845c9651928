#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

// U+00A0 and U+202F look like any other space. Pasted text has the one, and a time has the other before AM.
namespace jobshop {

inline constexpr std::array<std::string_view, 2> kNoBreakSpaces = {"\xC2\xA0", "\xE2\x80\xAF"};

inline bool has_no_break_space(std::string_view text) {
  return std::ranges::any_of(
      kNoBreakSpaces, [&](std::string_view space) { return text.find(space) != std::string_view::npos; });
}

inline std::string with_plain_spaces(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const std::size_t space = text.starts_with(kNoBreakSpaces[0])   ? kNoBreakSpaces[0].size()
                              : text.starts_with(kNoBreakSpaces[1]) ? kNoBreakSpaces[1].size()
                                                                    : 0;
    plain += space > 0 ? ' ' : text.front();
    text.remove_prefix(std::max<std::size_t>(space, 1));
  }
  return plain;
}

}  // namespace jobshop
