#include "io/tables/csv_records.hpp"

#include <algorithm>

#include "io/tables/cell_text.hpp"

namespace jobshop::io {

bool CsvRecords::next() {
  constexpr std::size_t kMostCells = 16'384;  // The width of a spreadsheet.
  for (; rest_.starts_with('\n'); ++next_line_) rest_.remove_prefix(1);
  if (rest_.empty()) return false;
  line_ = next_line_;
  fault_ = {};
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  for (bool more = true; more;) {
    cells_.push_back(take_cell());
    more = rest_.starts_with(separator_);
    if (!rest_.empty()) rest_.remove_prefix(1);
    if (more && cells_.size() == kMostCells) {
      fault_ = "the row has more than 16384 cells";
      rest_ = {};
      break;
    }
  }
  ++next_line_;
  return true;
}

std::string_view CsvRecords::take_cell() {
  while (rest_.starts_with(' ') && separator_ != ' ') rest_.remove_prefix(1);
  const std::string_view cell = rest_.starts_with('"') ? take_quoted() : without_outer_blanks(take_plain());
  return cell.starts_with(kTextGuard) ? cell.substr(1) : without_outer_blanks(cell);
}

std::string_view CsvRecords::take_plain() {
  std::size_t size = 0;
  while (size < rest_.size() && rest_[size] != separator_ && rest_[size] != '\n') ++size;
  const std::string_view cell = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return cell;
}

std::string_view CsvRecords::take_quoted() {
  bool has_quotes = false;
  std::size_t close = rest_.find('"', 1);
  for (; close != std::string_view::npos && rest_.substr(close).starts_with("\"\""); has_quotes = true) {
    close = rest_.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    fault_ = "a quote is opened here and never closed";
    rest_ = {};
    return {};
  }
  const std::string_view cell = rest_.substr(1, close - 1);
  rest_.remove_prefix(close + 1);
  next_line_ += static_cast<std::uint32_t>(std::ranges::count(cell, '\n'));
  if (!without_outer_blanks(take_plain()).empty()) {
    fault_ = "text follows a closing quote; write a quote inside a quoted cell as \"\"";
  }
  if (!has_quotes) return cell;

  std::string& plain = unescaped_.emplace_back();
  for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) plain += cell[i];
  return plain;
}

}  // namespace jobshop::io
