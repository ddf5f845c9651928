#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "io/sheets/sheet.hpp"

// The kinds of book, for callers that have read a file already.
namespace jobshop::io {

/// Decoded text. Its one sheet has the name of the source.
std::unique_ptr<Book> open_csv(std::string text, std::string source);

/// A workbook, or else CSV.
std::unique_ptr<Book> open_bytes(std::string bytes, const std::string& source, const ReadOptions& options,
                                 Diagnostics& diagnostics);

}  // namespace jobshop::io
