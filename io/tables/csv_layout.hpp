#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/tables/table.hpp"

namespace jobshop::io {

/// Where the table of a CSV file begins, and what parts its cells.
struct CsvLayout {
  std::string_view preamble;  ///< Titles and notes above the header.
  std::string_view table;     ///< From the header on.
  std::uint32_t header_line = 1;
  char separator = ',';
};

/// Takes the line and separator that give the most of the schema's columns. None if no line names one.
std::optional<CsvLayout> find_csv_layout(std::string_view text, const TableSchema& schema);

}  // namespace jobshop::io
