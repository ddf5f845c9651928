#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/load.hpp"
#include "io/tables/table.hpp"

// Numbers as spreadsheets write them in different countries.
namespace jobshop::io {

struct LocalNumber {
  std::string plain;                         ///< With a decimal point, and no marks between thousands.
  DecimalMark mark = DecimalMark::kUnknown;  ///< The one that this reading takes the writer to use.
  std::string as_thousands;  ///< The other reading of `1,250` and `1.250`; empty if there is none.
};

/// Reads `1,5`, `1.234,5`, `1 234`, `1,5h` and the like. None for text that is no such number, and for
/// digits alone.
std::optional<LocalNumber> read_local_number(std::string_view cell, ColumnKind kind);

}  // namespace jobshop::io
