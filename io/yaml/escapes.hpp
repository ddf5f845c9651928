#pragma once

#include <string>
#include <string_view>

// JSON's escapes. It writes a letter beyond U+FFFF as two `\u` escapes, a surrogate pair, which yaml-cpp
// refuses. The backslash itself is not looked at, so that it may be masked.
namespace jobshop::io {

/// Whether the text starts with half of a pair, such as `\ud842`.
bool starts_with_surrogate(std::string_view text);

/// Takes an escape, or a pair of them, off `rest`, and appends its letter as UTF-8. False, with nothing done,
/// for half a pair, a zero, and whatever is no escape in JSON.
bool take_json_escape(std::string_view& rest, std::string& text);

}  // namespace jobshop::io
