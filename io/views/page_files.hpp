#pragma once

#include <string_view>

// The files in page/, which the build puts into the program.
namespace jobshop::io {

extern const std::string_view kPageMarkup;
extern const std::string_view kPageStyle;
extern const std::string_view kPageScript;

}  // namespace jobshop::io
