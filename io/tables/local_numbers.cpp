#include "io/tables/local_numbers.hpp"

#include <algorithm>

#include "io/tables/cell_text.hpp"

namespace jobshop::io {
namespace {

constexpr std::size_t kDigitsInGroup = 3;

bool only_digits(std::string_view text) { return std::ranges::all_of(text, is_ascii_digit); }

/// The digits of `1234` or `1,234`, whose groups are parted by `mark` or by spaces.
std::optional<std::string> ungrouped(std::string_view whole, char mark) {
  const auto first =
      static_cast<std::size_t>(std::ranges::find_if_not(whole, is_ascii_digit) - whole.begin());
  std::string digits(whole.substr(0, first));
  if (first == whole.size()) return digits;
  const char used = whole[first];
  if (first == 0 || first > kDigitsInGroup || whole.front() == '0' || (used != mark && used != ' '))
    return {};
  for (std::size_t at = first; at < whole.size(); at += kDigitsInGroup + 1) {
    const std::string_view group = whole.substr(at + 1, kDigitsInGroup);
    if (whole[at] != used || group.size() != kDigitsInGroup || !only_digits(group)) return {};
    digits += group;
  }
  return digits;
}

std::optional<std::string> read_with_mark(std::string_view figures, char decimal, char thousands) {
  const std::size_t split = figures.find(decimal);
  std::optional<std::string> number = ungrouped(figures.substr(0, split), thousands);
  if (!number || split == std::string_view::npos) return number;
  const std::string_view fraction = figures.substr(split + 1);
  if (fraction.empty() || !only_digits(fraction)) return {};
  return number->append(".").append(fraction);
}

/// Takes the leading digits and marks off `text`. A blank or apostrophe between digits becomes a space.
std::string take_figures(std::string_view& text) {
  std::string figures;
  while (!text.empty()) {
    const char byte = text.front();
    const std::size_t gap = byte == '\'' ? 1 : leading_blank(text);
    if (gap > 0 && gap < text.size() && is_ascii_digit(text[gap])) {
      figures += ' ';
      text.remove_prefix(gap);
    } else if (is_ascii_digit(byte) || byte == '.' || byte == ',') {
      figures += byte;
      text.remove_prefix(1);
    } else {
      break;
    }
  }
  return figures;
}

}  // namespace

std::optional<LocalNumber> read_local_number(std::string_view cell, ColumnKind kind) {
  if (kind == ColumnKind::kText || only_digits(cell)) return {};
  const std::string sign(cell.starts_with('-') ? "-" : "");
  std::string_view tail = cell.substr(sign.size());
  const std::string figures = take_figures(tail);
  const bool tail_fits = tail.empty() || kind == ColumnKind::kLength || tail[0] == 'e' || tail[0] == 'E';
  if (!tail_fits || only_digits(figures)) return {};

  const auto with_point = read_with_mark(figures, '.', ',');
  const auto with_comma = read_with_mark(figures, ',', '.');
  const auto whole_cell = [&](const std::string& number) {
    return std::string(sign).append(number).append(tail);
  };
  if (!with_point && !with_comma) return {};
  if (!with_comma) return LocalNumber{whole_cell(*with_point), DecimalMark::kPoint};
  if (!with_point) return LocalNumber{whole_cell(*with_comma), DecimalMark::kComma};
  if (*with_point == *with_comma) return LocalNumber{whole_cell(*with_point)};
  if (figures.find('.') != std::string::npos) {
    return LocalNumber{whole_cell(*with_point), DecimalMark::kPoint, whole_cell(*with_comma)};
  }
  return LocalNumber{whole_cell(*with_comma), DecimalMark::kComma, whole_cell(*with_point)};
}

}  // namespace jobshop::io
