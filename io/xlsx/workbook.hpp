#pragma once

#include <memory>
#include <string>

#include "io/sheets/sheet.hpp"

namespace jobshop::io {

/// The worksheets in the bytes of an `.xlsx` file, which `source` names. Throws InputError.
std::unique_ptr<Book> open_workbook(std::string bytes, const std::string& source, Diagnostics& diagnostics);

}  // namespace jobshop::io
