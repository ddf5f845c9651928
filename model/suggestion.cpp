#include "model/suggestion.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace jobshop {
namespace {

/// Longer text is neither quoted in full nor compared.
constexpr std::size_t kLongestName = 80;

char folded_letter(char letter) {
  if (letter == '-' || letter == ' ') return '_';
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// How many letters must be added, dropped, changed or swapped with a neighbour.
std::size_t slips_between(std::string_view left, std::string_view right) {
  std::array<std::array<std::size_t, kLongestName + 1>, 3> rows{};
  std::iota(rows[0].begin(), rows[0].end(), std::size_t{0});
  const auto same = [&](std::size_t i, std::size_t j) {
    return folded_letter(left[i - 1]) == folded_letter(right[j - 1]);
  };
  for (std::size_t i = 1; i <= left.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + 1);
      }
    }
  }
  return rows[left.size() % 3][right.size()];
}

}  // namespace

std::string in_quotes(std::string_view text) {
  if (text.size() <= kLongestName) return "'" + std::string(text) + "'";
  std::size_t end = kLongestName;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) --end;  // Inside a UTF-8 letter.
  return "'" + std::string(text.substr(0, end)) + "...'";
}

std::string folded_name(std::string_view name) {
  std::string folded(name);
  std::ranges::transform(folded, folded.begin(), folded_letter);
  return folded;
}

std::optional<std::size_t> nearest_name(std::string_view typed, std::span<const std::string_view> names) {
  // Beyond this many comparisons a hint is not worth the wait.
  constexpr std::size_t kMostCompared = 20'000;
  if (typed.size() > kLongestName) return std::nullopt;
  std::optional<std::size_t> nearest;
  std::size_t too_many = (typed.size() + 1) / 3 + 1;
  for (std::size_t i = 0; i < std::min(names.size(), kMostCompared); ++i) {
    const std::size_t size = names[i].size();
    if (size > kLongestName || size >= typed.size() + too_many || typed.size() >= size + too_many) continue;
    if (const std::size_t slips = slips_between(typed, names[i]); slips < too_many) {
      too_many = slips;
      nearest = i;
    }
  }
  return nearest;
}

std::string did_you_mean(std::string_view typed, std::span<const std::string_view> names) {
  const auto nearest = nearest_name(typed, names);
  return nearest ? "; did you mean " + in_quotes(names[*nearest]) + "?" : "";
}

std::string suggest_word(std::string_view typed, std::span<const std::string_view> words) {
  std::string text = did_you_mean(typed, words);
  if (!text.empty()) return text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    text += i == 0 ? "; use " : i + 1 == words.size() ? " or " : ", ";
    text += words[i];
  }
  return text;
}

}  // namespace jobshop
