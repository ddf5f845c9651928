#pragma once

#include <string>
#include <string_view>

namespace jobshop::io {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

constexpr bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

/// Whether this is well-formed: no overlong forms, surrogates or cut sequences.
bool is_utf8(std::string_view bytes);

/// The beginning of a long text, to quote in a message.
std::string shortened(std::string_view text);

}  // namespace jobshop::io
