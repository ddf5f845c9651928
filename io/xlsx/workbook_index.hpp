#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/xlsx/cell_values.hpp"
#include "io/xlsx/package.hpp"

namespace jobshop::io {

struct WorksheetEntry {
  std::string name, part;
  bool hidden = false;
};

/// What all of a workbook's sheets share.
struct WorkbookIndex {
  std::vector<WorksheetEntry> sheets;  ///< Without those that hold only a chart or macros.
  DateSystem date_system = DateSystem::k1900;
  /// Its writer asks for all formulas to be calculated on opening, as those do that cannot calculate.
  bool uncalculated = false;
  std::vector<NumberFormat> styles;
  std::string shared_text;
  std::vector<std::uint32_t> shared_edges{0};  ///< String `i` is from edge `i` to the next.
};

/// Follows the package's relationships. Throws InputError.
WorkbookIndex read_workbook_index(Package& package);

}  // namespace jobshop::io
