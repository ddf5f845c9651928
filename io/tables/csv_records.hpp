#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace jobshop::io {

/// Marks a cell as text for spreadsheets. Reading takes it off.
inline constexpr char kTextGuard = '\'';

/// Splits RFC 4180 text, whose line ends are `\n`, into records. Cells come without their quotes, guard and
/// outer blanks; only a guard keeps such blanks.
class CsvRecords {
 public:
  CsvRecords(std::string_view text, char separator, std::uint32_t first_line)
      : rest_(text), separator_(separator), next_line_(first_line) {}

  /// Reads the next record, if there is one.
  bool next();

  /// Valid until the next call.
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  [[nodiscard]] std::uint32_t line() const { return line_; }
  /// What is wrong with the record; empty if nothing is.
  [[nodiscard]] std::string_view fault() const { return fault_; }

 private:
  std::string_view take_cell();
  std::string_view take_plain();
  std::string_view take_quoted();

  std::string_view rest_;
  char separator_;
  std::uint32_t next_line_;
  std::uint32_t line_ = 0;
  std::string_view fault_;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
};

}  // namespace jobshop::io
