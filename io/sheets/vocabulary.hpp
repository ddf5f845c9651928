#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/sheets/heading_text.hpp"
#include "io/tables/table.hpp"

// What other programs call our columns.
namespace jobshop::io {

/// From the strongest.
enum class Certainty : std::uint8_t {
  kSure,
  kUnlessPieces,  ///< A time that, beside a quantity, might be for each piece or for all.
  kFallback,      ///< Taken only where no heading is sure, as `Machine Name` is without `Machine No`.
  kDoubtful,      ///< Never taken unasked.
};

struct HeadingClaim {
  const Column* column = nullptr;
  Certainty certainty = Certainty::kSure;
  CellUnit unit{};
};

/// The columns of the schema that a heading may stand for.
std::vector<HeadingClaim> claims_of_heading(std::string_view heading, const TableSchema& schema);

/// Whether this is a time that comes on top of the time for each piece, rather than their total.
bool is_fixed_time_heading(std::string_view heading);

/// Whether this is a time that may have the setup in it.
bool is_total_time_heading(std::string_view heading);

}  // namespace jobshop::io
