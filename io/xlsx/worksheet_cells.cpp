#include "io/xlsx/worksheet_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "io/tables/cell_text.hpp"
#include "io/xlsx/escapes.hpp"
#include "io/xlsx/rich_text.hpp"
#include "io/xlsx/xml_part.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// Both count from 1.
struct CellAddress {
  std::uint32_t line = 0, column = 0;

  friend auto operator<=>(const CellAddress&, const CellAddress&) = default;
};

struct CellArea {
  CellAddress first, last;
};

CellAddress address_of_stored(const StoredCell& cell) { return {cell.line, cell.column + 1U}; }

/// From `C12`.
std::optional<CellAddress> read_cell_address(std::string_view name) {
  std::uint32_t column = 0;
  for (; !name.empty() && !is_ascii_digit(name.front()); name.remove_prefix(1)) {
    if (name.front() == '$') continue;
    const unsigned letter = (static_cast<unsigned char>(name.front()) | 0x20U) - 'a';
    column = column * 26 + letter + 1;
    if (letter >= 26 || column > kWorksheetColumns) return std::nullopt;
  }
  const std::uint32_t line = xml_index(name).value_or(0);
  if (column == 0 || line == 0 || line > kWorksheetRows) return std::nullopt;
  return CellAddress{line, column};
}

/// From `A2:A5`.
std::optional<CellArea> read_cell_area(std::string_view name) {
  const auto first = read_cell_address(name.substr(0, name.find(':')));
  const auto last = read_cell_address(name.substr(name.find(':') + 1));
  if (!first || !last || last->line < first->line || last->column < first->column) return std::nullopt;
  return CellArea{*first, *last};
}

class WorksheetReader final : public XmlHandler {
 public:
  WorksheetReader(Package& package, const WorkbookIndex& index, const WorksheetEntry& sheet)
      : package_(package), budget_(package.budget()), index_(index), sheet_(sheet) {}

  std::string* open(const XmlTag& tag) override {
    if (tag.depth > kCellDepth) return in_cell_ ? open_in_cell(tag) : nullptr;
    if (tag.depth == kCellDepth) {
      if (in_row_ && tag.name == "c") open_cell(tag);
    } else if (tag.depth == kRowDepth) {
      if (in_data_ && tag.name == "row") open_row(tag);
      if (tag.name == "mergeCell") add_merged_area(tag["ref"]);
    } else {
      in_data_ = tag.name == "sheetData";
    }
    return nullptr;
  }

  void close(int depth) override {
    if (depth == kCellDepth && std::exchange(in_cell_, false)) close_cell();
    if (depth == kRowDepth) in_row_ = false;
  }

  WorksheetCells finish() && {
    std::vector<StoredCell>& cells = result_.cells;
    if (!std::ranges::is_sorted(cells, {}, address_of_stored))
      std::ranges::stable_sort(cells, {}, address_of_stored);
    spread_areas();
    std::size_t width = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (i > 0 && cells[i].line != cells[i - 1].line) width = 0;
      if (cells[i].column > width) budget_.add_gaps(cells[i].column - width);
      width = std::max<std::size_t>(width, cells[i].column + 1U);
    }
    return std::move(result_);
  }

 private:
  static constexpr int kRowDepth = 3, kCellDepth = 4;

  /// A cell's `t`.
  enum class Stored : std::uint8_t { kNumber, kShared, kText, kBoolean, kError, kDate };

  [[noreturn]] void refuse(std::string_view cause) const {
    package_.refuse_as_damaged(fmt::format("the sheet {} has {}", in_quotes(sheet_.name), cause));
  }

  void open_row(const XmlTag& tag) {
    const std::string_view number = tag["r"];
    at_ = {number.empty() ? at_.line + 1 : xml_index(number).value_or(0), 0};
    if (at_.line == 0 || at_.line > kWorksheetRows)
      refuse(fmt::format("a row outside 1 to {}", kWorksheetRows));
    in_row_ = true;
    row_hidden_ = tag.is_set("hidden");
  }

  [[nodiscard]] Stored stored_as(std::string_view type) const {
    if (type == "s") return Stored::kShared;
    if (type == "n" || type.empty()) return Stored::kNumber;
    if (type == "inlineStr" || type == "str") return Stored::kText;
    if (type == "b") return Stored::kBoolean;
    if (type == "e") return Stored::kError;
    if (type != "d") refuse(fmt::format("a cell of the unknown type {}", in_quotes(type)));
    return Stored::kDate;
  }

  void open_cell(const XmlTag& tag) {
    std::string_view name, type, style;
    for (const char** each = tag.attributes; *each != nullptr; each += 2) {
      const char* const key = *each;
      if (key[1] != '\0') continue;
      if (key[0] == 'r') name = each[1];
      if (key[0] == 't') type = each[1];
      if (key[0] == 's') style = each[1];
    }
    const std::optional<CellAddress> address =
        name.empty() ? CellAddress{at_.line, at_.column + 1} : read_cell_address(name);
    if (!address || address->column > kWorksheetColumns)
      refuse(fmt::format("a cell outside the grid, near row {}", at_.line));
    at_ = *address;
    stored_ = stored_as(type);
    const std::uint32_t number = style.empty() ? 0 : xml_index(style).value_or(0);
    format_ = number < index_.styles.size() ? index_.styles[number] : NumberFormat{};
    in_cell_ = true;
    in_string_ = has_value_ = has_formula_ = false;
    array_.reset();
    value_.clear();
  }

  std::string* open_in_cell(const XmlTag& tag) {
    if (tag.depth > kCellDepth + 1) {
      return in_string_ && rich_.holds_text(tag, tag.depth - kCellDepth - 1) ? &value_ : nullptr;
    }
    in_string_ = tag.name == "is";
    if (in_string_) {
      stored_ = Stored::kText;
      has_value_ = true;
      value_.clear();
    } else if (tag.name == "f") {
      has_formula_ = true;
      if (tag["t"] == "array") array_ = read_cell_area(tag["ref"]);
    } else if (tag.name == "v" && !std::exchange(has_value_, true)) {
      return &value_;
    }
    return nullptr;
  }

  /// Libraries that write formulas store no result, or a 0 in its place.
  [[nodiscard]] bool lacks_result() const {
    if (value_.empty()) return !has_value_ || stored_ != Stored::kText || index_.uncalculated;
    return index_.uncalculated && stored_ == Stored::kNumber && (value_ == "0" || value_ == "0.0");
  }

  void close_cell() {
    std::string& text = result_.text;
    StoredCell cell{.line = at_.line,
                    .offset = static_cast<std::uint32_t>(text.size()),
                    .column = static_cast<std::uint16_t>(at_.column - 1)};
    const std::string_view value = stored_ == Stored::kText ? value_ : without_outer_blanks(value_);
    if (has_formula_ && lacks_result()) {
      text +=
          "the cell's formula was never calculated; open the workbook in a spreadsheet, recalculate all, and "
          "save it";
      cell.type = CellType::kFault;
      if (array_) add_area(*array_);
    } else if (value.empty()) {
      return;
    } else if (stored_ == Stored::kShared) {
      const std::size_t number = xml_index(value).value_or(index_.shared_edges.size());
      if (number + 1 >= index_.shared_edges.size())
        refuse(fmt::format("a text in row {} that is missing", at_.line));
      cell.shared = true;
      cell.offset = index_.shared_edges[number];
      cell.bytes = index_.shared_edges[number + 1] - cell.offset;
    } else {
      cell.type = append_value(text, value);
    }
    if (!cell.shared) cell.bytes = static_cast<std::uint32_t>(text.size() - cell.offset);
    if (cell.bytes == 0) return;
    // What was parsed has been counted.
    budget_.add_text(cell.bytes - std::min<std::size_t>(cell.bytes, value_.size()));
    budget_.add_cells(1);
    result_.cells.push_back(cell);
    if (std::exchange(row_hidden_, false) && result_.hidden_rows++ == 0) result_.first_hidden_row = at_.line;
  }

  CellType append_value(std::string& text, std::string_view value) const {
    if (stored_ == Stored::kNumber) return append_stored_number(text, value, format_, index_.date_system);
    if (stored_ == Stored::kDate) return append_stored_date(text, value, format_);
    if (stored_ == Stored::kError) {
      text += fmt::format("the cell shows the error {}; mend its formula, or clear it", in_quotes(value));
      return CellType::kFault;
    }
    const std::size_t begin = text.size();
    if (stored_ == Stored::kBoolean) value = value == "0" || folded_name(value) == "false" ? "false" : "true";
    text += value;
    unescape_cell_text(text, begin);
    return CellType::kTyped;
  }

  /// Only the first column of a merged area gets its value, so that a title stays in one cell.
  void add_merged_area(std::string_view name) {
    std::optional<CellArea> area = read_cell_area(name);
    if (!area || area->first.line == area->last.line) return;
    area->last.column = area->first.column;
    add_area(*area);
  }

  void add_area(const CellArea& area) {
    budget_.add_cells(1);
    areas_.push_back(area);
  }

  /// Copies each area's first cell over the rest, in the rows that hold anything.
  void spread_areas() {
    std::vector<StoredCell>& cells = result_.cells;
    std::vector<StoredCell> copies;
    std::vector<std::uint32_t> lines;
    for (const StoredCell& cell : cells) {
      if (lines.empty() || lines.back() != cell.line) lines.push_back(cell.line);
    }
    std::ranges::sort(areas_, {}, &CellArea::first);
    for (const auto& [first, last] : areas_) {
      const auto corner = std::ranges::lower_bound(cells, first, {}, address_of_stored);
      if (corner == cells.end() || address_of_stored(*corner) != first) continue;
      for (auto line = std::ranges::lower_bound(lines, first.line); line != lines.end() && *line <= last.line;
           ++line) {
        for (std::uint32_t column = first.column + (*line == first.line ? 1 : 0); column <= last.column;
             ++column) {
          budget_.add_cells(1);
          budget_.add_text(corner->bytes);
          StoredCell& copy = copies.emplace_back(*corner);
          copy.line = *line;
          copy.column = static_cast<std::uint16_t>(column - 1);
        }
      }
    }
    std::ranges::stable_sort(copies, {}, &StoredCell::line);
    const auto middle = cells.insert(cells.end(), copies.begin(), copies.end());
    std::ranges::inplace_merge(cells, middle, {}, &StoredCell::line);
  }

  Package& package_;
  WorkbookBudget& budget_;
  const WorkbookIndex& index_;
  const WorksheetEntry& sheet_;
  WorksheetCells result_;
  std::vector<CellArea> areas_;  ///< Merged ones, and those of array formulas that have no result.
  CellAddress at_;
  bool in_data_ = false, in_row_ = false, row_hidden_ = false;

  // Of the cell at hand.
  bool in_cell_ = false, in_string_ = false, has_value_ = false, has_formula_ = false;
  Stored stored_ = Stored::kNumber;
  NumberFormat format_;
  std::optional<CellArea> array_;
  RichText rich_;
  std::string value_;
};

}  // namespace

WorksheetCells read_worksheet(Package& package, const WorkbookIndex& index, const WorksheetEntry& sheet) {
  WorksheetReader reader(package, index, sheet);
  read_xml_part(package, sheet.part, kMaxUnpackedBytes, reader);
  return std::move(reader).finish();
}

}  // namespace jobshop::io
