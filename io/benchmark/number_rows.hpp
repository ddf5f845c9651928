#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "model/diagnostics.hpp"

namespace jobshop::io {

/// One field of a row.
struct Figure {
  std::string_view text;
  Place place{};

  /// Its value, if it is a whole number of at most nine digits, without a sign.
  [[nodiscard]] std::optional<std::int32_t> whole() const;
  /// Digits, with at most one decimal point.
  [[nodiscard]] bool is_number() const;
};

/// Steps through the lines that start with a number, past blank lines, `#` comments and lines of prose.
class NumberRows {
 public:
  explicit NumberRows(std::string_view text) : rest_(text) {}

  /// False at the end of the text.
  bool next_row();
  /// None at the end of the row.
  std::optional<Figure> next_figure();

  [[nodiscard]] bool row_is_done() const { return column_ == row_.size(); }
  [[nodiscard]] std::uint32_t line() const { return line_; }
  /// The last line of prose since the row before, if there was one.
  [[nodiscard]] const std::optional<Figure>& prose() const { return prose_; }

 private:
  void skip_blanks();

  std::string_view rest_;
  std::string_view row_;
  std::size_t column_ = 0;
  std::uint32_t line_ = 0;
  std::optional<Figure> prose_;
};

}  // namespace jobshop::io
