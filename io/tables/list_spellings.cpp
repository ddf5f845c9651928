#include "io/tables/list_spellings.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "io/tables/cell_text.hpp"

namespace jobshop::io {
namespace {

constexpr std::string_view kListOpenings = "[({", kListClosings = "])}";

/// Of ` or `, less its last blank.
constexpr std::size_t kOrBytes = 3;

bool starts_with_or(std::string_view text) {
  return text.starts_with(" or ") || text.starts_with(" OR ") || text.starts_with(" Or ");
}

/// Marks inside brackets, as in `Saw (large, old)`, part nothing.
SpelledList parted_list(std::string_view typed, bool at_slashes) {
  SpelledList list;
  std::size_t first = 0;
  const auto end_part = [&](std::size_t end) {
    if (std::string part = unescaped_name(typed.substr(first, end - first)); !part.empty())
      list.parts.push_back(std::move(part));
  };
  int depth = 0;
  for (std::size_t i = 0; i < typed.size(); ++i) {
    const char letter = typed[i];
    if (starts_with_name_escape(typed.substr(i))) {
      ++i;
      continue;
    }
    if (kListOpenings.find(letter) != std::string_view::npos) ++depth;
    if (kListClosings.find(letter) != std::string_view::npos && depth > 0) --depth;
    const ListMark mark = at_slashes ? (letter == '/' ? ListMark::kSlash : ListMark::kNone)
                          : letter == ',' || letter == ';'  ? ListMark::kComma
                          : starts_with_or(typed.substr(i)) ? ListMark::kOr
                                                            : ListMark::kNone;
    if (mark == ListMark::kNone || depth > 0) continue;
    end_part(i);
    list.mark = std::max(list.mark, mark);
    if (mark == ListMark::kOr) i += kOrBytes - 1;
    first = i + 1;
  }
  end_part(typed.size());
  return list;
}

/// `'M1', 'M2'`, or `'M1' 'M2'` as NumPy prints it. Empty for anything else.
std::vector<std::string> quoted_list_parts(std::string_view rest) {
  std::vector<std::string> parts;
  while (true) {
    rest.remove_prefix(std::min(rest.find_first_not_of(", \n"), rest.size()));
    if (rest.empty()) return parts;
    const std::size_t end = rest.find(rest.front(), 1);
    if ((rest.front() != '\'' && rest.front() != '"') || end == std::string_view::npos || end == 1) return {};
    parts.emplace_back(rest.substr(1, end - 1));
    rest.remove_prefix(end + 1);
  }
}

std::optional<SpelledList> bracketed_list(std::string_view typed) {
  const std::size_t kind = typed.size() < 2 ? std::string_view::npos : kListOpenings.find(typed.front());
  if (kind == std::string_view::npos || typed.back() != kListClosings[kind]) return std::nullopt;
  const std::string_view inner = typed.substr(1, typed.size() - 2);
  if (auto parts = quoted_list_parts(inner); !parts.empty())
    return SpelledList{ListMark::kBrackets, std::move(parts)};
  if (inner.find(kListClosings[kind]) != std::string_view::npos) return std::nullopt;
  SpelledList list = parted_list(inner, /*at_slashes=*/false);
  list.mark = list.parts.size() > 1 ? ListMark::kBrackets : ListMark::kWrapped;
  return list;
}

/// `mill#` for `Mill-12`, and for `Mill B` too.
std::string code_shape(std::string_view part) {
  const bool ends_in_lone_letter =
      part.size() > 2 && (part[part.size() - 2] == ' ' || part[part.size() - 2] == '-');
  std::string shape;
  for (const char letter : folded_name(part)) {
    if (!is_ascii_digit(letter)) {
      shape += letter;
    } else if (!shape.ends_with('#')) {
      shape += '#';
    }
  }
  if (ends_in_lone_letter && !shape.empty()) shape.back() = '#';
  return shape;
}

}  // namespace

bool starts_with_name_escape(std::string_view text) {
  constexpr std::string_view kSigns = "+|\\,;/[({";
  return text.size() > 1 && text[0] == '\\' &&
         (kSigns.find(text[1]) != std::string_view::npos || leading_blank(text.substr(1)) > 0);
}

std::string unescaped_name(std::string_view typed) {
  if (typed.find('\\') == std::string_view::npos) return std::string(without_outer_blanks(typed));
  std::string name;
  std::size_t escaped_end = 0;
  for (std::string_view rest = without_leading_blanks(typed); !rest.empty();) {
    const bool escapes = starts_with_name_escape(rest);
    if (escapes) rest.remove_prefix(1);
    const std::size_t bytes = std::max<std::size_t>(1, leading_blank(rest));
    name += rest.substr(0, bytes);
    rest.remove_prefix(bytes);
    if (escapes) escaped_end = name.size();
  }
  name.resize(std::max(escaped_end, without_trailing_blanks(name).size()));
  return name;
}

bool may_spell_list(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    if (letter == ',' || letter == ';' || letter == '/' || letter == '[' || letter == '(' || letter == '{')
      return true;
    if (letter == ' ' && starts_with_or(text.substr(i))) return true;
  }
  return false;
}

SpelledList spelled_list(std::string_view typed) {
  typed = without_outer_blanks(typed);
  if (std::optional<SpelledList> list = bracketed_list(typed)) return *std::move(list);
  SpelledList list = parted_list(typed, /*at_slashes=*/false);
  return list.mark == ListMark::kNone ? parted_list(typed, /*at_slashes=*/true) : std::move(list);
}

bool are_codes_of_one_kind(const SpelledList& list) {
  if (list.parts.size() < 2) return false;
  const auto all = [&](const auto& holds) { return std::ranges::all_of(list.parts, holds); };
  const std::string shape = code_shape(list.parts.front());
  const bool alike = shape.find('#') != std::string::npos &&
                     all([&](const std::string& part) { return code_shape(part) == shape; });
  // A slash also leads from a whole to its part, as in `4100/2` and `H1/M2`, and stands in `Q/A`.
  if (list.mark == ListMark::kSlash) {
    return alike && (shape != "#" ||
                     all([&](const std::string& part) { return part.size() == list.parts.front().size(); }));
  }
  return alike || all([](const std::string& part) { return part.size() == 1; }) ||
         all([](const std::string& part) {
           return !is_ascii_digit(part.front()) && is_ascii_digit(part.back()) &&
                  part.find(' ') == std::string::npos;
         });
}

std::string with_plain_list_marks(std::string_view name) {
  std::string text;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char letter = name[i];
    if (starts_with_name_escape(name.substr(i))) {
      text += name[i++];
    } else if (letter == ',' || letter == ';' || letter == '/' || starts_with_or(name.substr(i)) ||
               (i == 0 && kListOpenings.find(letter) != std::string_view::npos)) {
      text += '\\';
    }
    text += name[i];
  }
  return text;
}

}  // namespace jobshop::io
