#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "io/sheets/sheet.hpp"
#include "io/xlsx/workbook_index.hpp"

namespace jobshop::io {

struct StoredCell {
  std::uint32_t line = 0;
  std::uint32_t offset = 0, bytes = 0;
  std::uint16_t column = 0;  ///< From 0.
  CellType type = CellType::kTyped;
  bool shared = false;  ///< Whether its text is the workbook's or the sheet's.
};

/// A whole sheet, since its merged areas are listed only after its rows.
struct WorksheetCells {
  std::vector<StoredCell> cells;  ///< Those with a value, by line. Of two in one place the later holds.
  std::string text;
  std::size_t hidden_rows = 0;  ///< Of those with a value.
  std::uint32_t first_hidden_row = 0;
};

/// Throws InputError.
WorksheetCells read_worksheet(Package& package, const WorkbookIndex& index, const WorksheetEntry& sheet);

}  // namespace jobshop::io
