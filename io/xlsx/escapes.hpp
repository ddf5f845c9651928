#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// A workbook spells what XML cannot hold as `_x000D_`.
namespace jobshop::io {

/// Undoes the escapes in the text from `from` on. A Windows line end becomes `\n`.
void unescape_cell_text(std::string& text, std::size_t from = 0);

/// Text that any XML parser takes, and that reads back the same. A byte that is no UTF-8 becomes U+FFFD.
std::string escaped_cell_text(std::string_view text);

}  // namespace jobshop::io
