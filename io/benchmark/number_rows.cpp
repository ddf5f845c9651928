#include "io/benchmark/number_rows.hpp"

#include <algorithm>

#include "io/typed_text.hpp"
#include "model/time/scanner.hpp"

namespace jobshop::io {
namespace {

bool parts_figures(char letter) { return letter == ' ' || letter == '\t' || letter == '\f'; }

}  // namespace

std::optional<std::int32_t> Figure::whole() const {
  constexpr std::size_t kMostDigits = 9;
  if (text.size() > kMostDigits || !std::ranges::all_of(text, Scanner::is_digit)) return std::nullopt;
  return static_cast<std::int32_t>(Scanner::value_of(text));
}

bool Figure::is_number() const {
  const auto digits = std::ranges::count_if(text, Scanner::is_digit);
  const auto others = std::ssize(text) - digits;
  return digits > 0 && (others == 0 || (others == 1 && text.find('.') != std::string_view::npos));
}

void NumberRows::skip_blanks() {
  while (!row_is_done() && parts_figures(row_[column_])) ++column_;
}

bool NumberRows::next_row() {
  prose_.reset();
  while (!rest_.empty()) {
    row_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(row_.size() + 1, rest_.size()));
    row_ = row_.substr(0, row_.find('#'));
    ++line_;
    column_ = 0;
    skip_blanks();
    if (row_is_done()) continue;
    const std::string_view content = row_.substr(column_);
    if (Scanner::is_digit(content[0]) ||
        (content.size() > 1 && content[0] == '-' && Scanner::is_digit(content[1])))
      return true;
    prose_ = Figure{content, {.line = line_}};
  }
  column_ = row_.size();
  return false;
}

std::optional<Figure> NumberRows::next_figure() {
  if (row_is_done()) return std::nullopt;

  const std::size_t first = column_;
  while (!row_is_done() && !parts_figures(row_[column_])) ++column_;
  const Figure figure{row_.substr(first, column_ - first), place_at(line_, first + 1)};
  skip_blanks();
  return figure;
}

}  // namespace jobshop::io
