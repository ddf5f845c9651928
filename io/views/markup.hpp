#pragma once

#include <string>
#include <string_view>

namespace jobshop::io {

/// Users' text as it may stand in an element or a double-quoted attribute of HTML or XML.
std::string markup_text(std::string_view text);

}  // namespace jobshop::io
