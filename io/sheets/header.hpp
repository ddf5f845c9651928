#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/sheet_cells.hpp"

// Which row holds the headings, and what each is taken for.
namespace jobshop::io {

struct HeaderRow {
  std::uint32_t line = 0;
  std::size_t rows_above = 0;
  std::vector<std::string> headings{};
  bool sheet_is_empty = true;
};

/// It has no headings if no row looks like them. The sheet may then stand anywhere.
HeaderRow find_header_row(Sheet& sheet, const HeadingCount& count);

/// The column of just that name, in any case or spacing.
const Column* column_named(std::string_view heading, std::span<const Column* const> columns);

/// The indexes of the headings that a user's text names: those that are the same, or else those that differ
/// only in case, spacing and punctuation.
std::vector<std::size_t> headings_named(std::string_view typed, std::span<const std::string> headings);

/// The index of the one heading that is meant. None after reporting a fault at the place of `typed`.
std::optional<std::size_t> heading_meant(const Text& typed, const SheetCells& cells, const SheetTask& task);

/// Gives meanings to those columns that have none and are not `explained`. Several get the same one if they
/// have equal claims to it.
void guess_columns(std::vector<SheetColumn>& columns, const TableSchema& schema, const SheetReading& reading);

/// In quotes, with commas between them.
std::string listed_headings(std::span<const std::string> headings);

}  // namespace jobshop::io
