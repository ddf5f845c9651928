#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "io/sheets/heading_text.hpp"

// What other programs write into cells, apart from data.
namespace jobshop::io {

enum class TotalsLabel : std::uint8_t { kNone, kPartly, kWholly };

/// `Total:` is wholly such a label, and `WO-7 Total` partly.
TotalsLabel totals_label(std::string_view cell);

/// `open`, `running`, `done` or `cancelled` for a word that systems commonly use for one; else empty.
std::string_view usual_status(std::string_view word);

/// What databases, data frames and reports write for no value, such as `NULL`, `nan` and `-`.
bool is_placeholder(std::string_view cell);

/// The row's only cell, if that is like `573 rows` or `Page 1 of 3`; else empty.
std::string_view footer_in(std::span<const std::string_view> row);

/// As `read_cell_unit`, but `Std` on its own is hours.
std::optional<CellUnit> unit_in_cell(std::string_view cell);

/// Whether it only gives the units of the headings above it, one of time at least.
bool is_row_of_units(std::span<const std::string_view> row);

}  // namespace jobshop::io
