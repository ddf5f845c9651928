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

/// The names of the columns that a heading smacks of by one of its words, with blanks between them.
std::string_view columns_like_heading(std::string_view heading);

enum class TotalsLabel : std::uint8_t { kNone, kPartly, kWholly };

/// `Total:` is wholly such a label, and `WO-7 Total` partly.
TotalsLabel totals_label(std::string_view cell);

}  // namespace jobshop::io
