#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "io/sheets/sheet.hpp"

namespace jobshop::io {

/// Whether a file that starts so is a workbook, or a spreadsheet in another form, for which `open_workbook`
/// tells the way out.
bool is_for_workbook_reader(std::string_view bytes);

/// The worksheets in the bytes of an `.xlsx` file, which `source` names. `diagnostics` must outlive the book.
/// Throws InputError.
std::unique_ptr<Book> open_workbook(std::string bytes, const std::string& source, Diagnostics& diagnostics);

}  // namespace jobshop::io
