#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/sheets/heading_text.hpp"
#include "io/sheets/sheet_table.hpp"

// A sheet on its way to a table. It is held by columns, since what a cell means may rest on all the others in
// its column.
namespace jobshop::io {

class CellList {
 public:
  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  [[nodiscard]] std::size_t bytes() const { return text_.size(); }
  /// Valid until the next change.
  [[nodiscard]] std::string_view operator[](std::size_t row) const {
    return {text_.data() + cells_[row].offset, cells_[row].size};
  }
  [[nodiscard]] CellType type(std::size_t row) const { return cells_[row].type; }
  /// Whether a `set` gave it, so that it is in the shop's terms and not in its column's.
  [[nodiscard]] bool is_set(std::size_t row) const { return cells_[row].is_set; }

  void add(std::string_view text, CellType type = CellType::kTyped, bool is_set = false) {
    cells_.push_back(
        {static_cast<std::uint32_t>(text_.size()), static_cast<std::uint32_t>(text.size()), type, is_set});
    text_.append(text);
  }
  void replace(std::size_t row, std::string_view text) {
    cells_[row].offset = static_cast<std::uint32_t>(text_.size());
    cells_[row].size = static_cast<std::uint32_t>(text.size());
    text_.append(text);
  }
  void drop_last() { cells_.pop_back(); }

 private:
  struct Entry {
    std::uint32_t offset, size;
    CellType type;
    bool is_set;
  };

  std::string text_;
  std::vector<Entry> cells_;
};

struct SheetColumn {
  std::string heading{};
  std::uint32_t position = 0;      ///< From 1; 0 for one that the sheet lacks.
  const Column* column = nullptr;  ///< Null if it is not read.
  CellUnit unit{};
  const ColumnChoice* choice = nullptr;
  const Column* perhaps = nullptr;
  bool guessed = false;    ///< Its meaning, or its unit.
  bool explained = false;  ///< The user knows why it is not read.
  bool of_job = false;     ///< As InfoField has it.
  CellList cells{};
  std::vector<std::string> words_taken{};  ///< Such as `'Closed' is done`, where common use decided that.
};

struct SheetCells {
  std::string source;
  std::uint32_t header_line = 0;
  std::vector<std::string> headings{};
  std::vector<SheetColumn> read{};  ///< In the order of the sheet.
  std::vector<SheetColumn> info{};
  std::vector<std::uint32_t> lines{};  ///< Of each row.
  bool lost_rows = false;
  /// It has all that it needs under our own names, and nobody said more. Such files were read before any
  /// guess was made, and must go on meaning the same.
  bool stands_alone = false;

  [[nodiscard]] const SheetColumn* find(std::string_view name) const {
    for (const SheetColumn& each : read) {
      if (each.column->name == name) return &each;
    }
    return nullptr;
  }
  [[nodiscard]] Place place(const SheetColumn& column, std::size_t row) const {
    return {.line = lines[row], .column = column.position};
  }
  [[nodiscard]] Place place(const SheetColumn& column) const {
    return {.line = header_line, .column = column.position};
  }
};

/// What all steps of reading a sheet go by.
struct SheetTask {
  const TableSchema& schema;
  const SheetReading& reading;
  const ReadOptions& options;
  Diagnostics& diagnostics;
};

/// `--column due="Due Date"`, or the same for a shop file.
std::string how_to_choose(const SheetReading& reading, std::string_view column, std::string_view heading,
                          std::string_view unit = {});

// The steps, in their order.

/// Finds the header and gives its columns their meanings. The sheet's next row is then the first below it.
SheetCells read_header(Sheet& sheet, const SheetTask& task);
/// Takes the rows that count, with their words as we spell them.
void read_rows(Sheet& sheet, const SheetTask& task, SheetCells& cells);
/// Empties the cells that stand for no value, and gives a machine's number one spelling.
void settle_placeholders(const SheetTask& task, SheetCells& cells);
/// Decides between `operation` and `sequence` for the ids.
void review_steps(const SheetTask& task, SheetCells& cells);
/// Gives numbers a decimal point, and no marks between thousands.
void settle_numbers(DecimalMark usual_mark, const SheetTask& task, SheetCells& cells);
/// Returns whether the shop has dates.
bool settle_dates(const SheetTask& task, SheetCells& cells);
void settle_lengths(bool dated, const SheetTask& task, SheetCells& cells);
/// Decides what belongs to whole jobs, and warns of info that looks as if it should have been read.
void review_info(const SheetTask& task, SheetCells& cells);

}  // namespace jobshop::io
