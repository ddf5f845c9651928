#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/xlsx/sheet_cell.hpp"

namespace jobshop::io {

enum class RowStyle : std::uint8_t {
  kPlain,
  kAlert,  ///< Bold on a tint, so that it also stands out in grey print.
};

/// Whether we are to read a sheet again, which holds it to the reader's limits.
enum class SheetPurpose : std::uint8_t { kReport, kData };

/// Makes an `.xlsx` file of tables, each with frozen headings, a filter, widths that fit, and pages that
/// repeat the headings. The same calls give the same bytes. Faults throw InputError.
class WorkbookWriter {
 public:
  /// `path` is only named in messages. `title` heads each printed page.
  WorkbookWriter(std::filesystem::path path, std::string_view title);
  WorkbookWriter(const WorkbookWriter&) = delete;
  WorkbookWriter& operator=(const WorkbookWriter&) = delete;
  ~WorkbookWriter();

  /// Ends the sheet before. The name is changed as far as Excel needs.
  void begin_sheet(std::string_view name, std::span<const std::string> headings,
                   SheetPurpose purpose = SheetPurpose::kReport);
  /// At most a cell for each heading.
  void add_row(std::span<const SheetCell> cells, RowStyle style = RowStyle::kPlain);
  /// The next row starts a printed page.
  void break_page();
  /// A whole sheet with the table's columns and rows.
  void add_table(std::string_view name, const Table& table);

  /// The file's bytes, for `Outputs`. There must be a sheet.
  [[nodiscard]] std::string finish() &&;

 private:
  class Draft;
  std::unique_ptr<Draft> draft_;
};

/// A name that Excel allows, and that differs from those `taken` by more than case.
std::string allowed_sheet_name(std::string_view name, std::span<const std::string> taken);

}  // namespace jobshop::io
