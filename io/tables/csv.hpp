#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/load.hpp"
#include "io/tables/table.hpp"

namespace jobshop::io {

enum class CsvStyle : std::uint8_t {
  kComma,      ///< RFC 4180.
  kSemicolon,  ///< With `;` between cells and decimal commas, as spreadsheets expect in much of the world.
};

/// Reads decoded text that has our own headings, as spreadsheets save it. Faults in rows stay in
/// `diagnostics`; one that leaves no table throws InputError.
Table read_csv(std::string_view text, const TableSchema& schema, const std::string& source,
               const ReadOptions& options, Diagnostics& diagnostics);

/// With a header, and with no cell that a spreadsheet would run as a formula.
std::string csv_text(const Table& table, CsvStyle style);

/// Spreadsheets need a byte-order mark to see that a file which is not all ASCII is UTF-8.
std::string with_bom_if_needed(std::string csv);

}  // namespace jobshop::io
