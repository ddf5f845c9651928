#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/table.hpp"

namespace jobshop::io {

/// The schema's columns among a table's column names, in any case or spacing.
std::vector<TableField> known_fields(std::span<const std::string_view> names, const TableSchema& schema);

/// `known_fields`, with a warning that names the other columns. Throws InputError if a column is missing or
/// is there twice.
std::vector<TableField> read_header(std::span<const std::string_view> names, const TableSchema& schema,
                                    std::string_view source, Place place, Diagnostics& diagnostics);

}  // namespace jobshop::io
