#include "model/suggestion.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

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
  const auto same = [&](std::size_t i, std::size_t j) { return left[i - 1] == right[j - 1]; };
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

/// `Mill-02 b` has the `plain` text `mill02b`, the `letters` `millb`, the `words` `mill_b_` and the `numbers`
/// `2_`.
struct NameParts {
  std::string plain, letters, words, numbers;

  explicit NameParts(std::string_view name) {
    const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
    for (std::size_t i = 0; i < name.size(); ++i) {
      const char letter = folded_letter(name[i]);
      const char next = i + 1 < name.size() ? folded_letter(name[i + 1]) : '_';
      if (letter == '_') continue;
      plain += letter;
      if (!is_digit(letter)) {
        letters += letter;
        words += letter;
        if (next == '_' || is_digit(next)) words += '_';
      } else if (!is_digit(next)) {
        numbers.append(1, letter).push_back('_');
      } else if (letter != '0' || (!numbers.empty() && numbers.back() != '_')) {
        numbers += letter;
      }
    }
  }

  [[nodiscard]] std::ptrdiff_t number_count() const { return std::ranges::count(numbers, '_'); }
  [[nodiscard]] std::ptrdiff_t word_count() const { return std::ranges::count(words, '_'); }
};

/// Whether they differ only in separators, and in O for 0. `1-12` and `11-2` are other numbers.
bool look_the_same(const NameParts& typed, const NameParts& name) {
  if (typed.plain == name.plain)
    return typed.numbers == name.numbers || typed.number_count() != name.number_count();
  const auto round = [](char letter) { return letter == 'o' ? '0' : letter; };
  return std::ranges::equal(typed.plain, name.plain, {}, round, round);
}

/// Whether letters count things here as digits do: `mill-a` and `mill-b`, `WO12` and `SO12`, `line II` and
/// `line III`.
bool differ_in_a_code(const NameParts& typed, const NameParts& name) {
  if (typed.word_count() != name.word_count() || typed.word_count() + typed.number_count() < 2) return false;
  const auto take_word = [](std::string_view& rest) {
    const std::string_view word = rest.substr(0, rest.find('_'));
    rest.remove_prefix(word.size() + 1);
    return word;
  };
  const auto is_roman = [](std::string_view word) {
    return word.find_first_not_of("ivx") == std::string_view::npos;
  };
  for (std::string_view left = typed.words, right = name.words; !left.empty();) {
    const std::string_view a = take_word(left), b = take_word(right);
    if (std::ranges::is_permutation(a, b)) continue;
    if ((a.size() == b.size() && a.size() <= 2) || (is_roman(a) && is_roman(b))) return true;
  }
  return false;
}

/// None if `typed` is rather the name of something else, as another number always is.
std::optional<std::size_t> slips_of_the_hand(const NameParts& typed, const NameParts& name) {
  if (look_the_same(typed, name)) return 0;
  const std::size_t most =
      (std::max(typed.letters.size(), name.numbers.empty() ? 0 : name.letters.size()) + 1) / 3;
  const auto [shorter, longer] = std::minmax({typed.letters.size(), name.letters.size()});
  if (typed.numbers != name.numbers || longer - shorter > most) return std::nullopt;
  const std::size_t slips = slips_between(typed.letters, name.letters);
  if (slips > most || (slips > 0 && differ_in_a_code(typed, name))) return std::nullopt;
  return slips;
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
  std::size_t fewest = kLongestName;
  const NameParts parts(typed);
  for (std::size_t i = 0; i < std::min(names.size(), kMostCompared) && fewest > 0; ++i) {
    if (names[i].size() > kLongestName) continue;
    if (const auto slips = slips_of_the_hand(parts, NameParts(names[i])); slips && *slips < fewest) {
      fewest = *slips;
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
