#include "io/tables/resource_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/tables/cell_text.hpp"
#include "io/tables/list_spellings.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

constexpr bool is_list_sign(char byte) { return byte == '+' || byte == '|' || byte == '\\'; }

/// Takes the text up to the next `+` or `|` off `rest`.
std::string_view take_typed_name(std::string_view& rest) {
  std::size_t end = 0;
  while (end < rest.size() && rest[end] != '+' && rest[end] != '|')
    end += rest[end] == '\\' && starts_with_name_escape(rest.substr(end)) ? 2 : 1;
  const std::string_view typed = rest.substr(0, end);
  rest.remove_prefix(end);
  return typed;
}

void append_list_name(std::string& text, std::string_view name) {
  for (std::size_t i = 0; i < name.size(); ++i) {
    const std::size_t blank = leading_blank(name.substr(i));
    if (is_list_sign(name[i]) || (blank > 0 && (i == 0 || i + blank == name.size()))) text += '\\';
    text += name[i];
  }
}

}  // namespace

std::vector<NeedSpec> read_needs(const Row& row, const Column& column, Diagnostics& diagnostics,
                                 const NameReader& names_meant) {
  constexpr std::size_t kMostNames = 100'000;  // Each takes many times the memory of its text.
  std::vector<NeedSpec> needs;
  std::string_view rest = row[column];
  if (rest.empty()) return needs;
  const Place place = row.place(column);
  const auto is_mark = [](char byte) {
    return std::string_view("+|,;/").find(byte) != std::string_view::npos;
  };
  if (rest.size() > kMostNames && std::cmp_greater_equal(std::ranges::count_if(rest, is_mark), kMostNames)) {
    row.error(diagnostics, column, fmt::format("too many names: the limit for a cell is {}", kMostNames));
    return {};
  }
  for (char sign = '+';; rest.remove_prefix(1)) {
    if (sign == '+') needs.emplace_back();
    const std::string_view typed = take_typed_name(rest);
    std::string name = unescaped_name(typed);
    if (name.empty()) {
      row.error(diagnostics, column,
                fmt::format("{} lacks a name beside a + or |; write \\+ or \\| where it is part of the name",
                            in_quotes(row[column])));
      return {};
    }
    if (names_meant) {
      for (std::string& each : names_meant(typed)) needs.back().any_of.push_back({std::move(each), place});
    } else {
      needs.back().any_of.push_back({std::move(name), place});
    }
    if (rest.empty()) return needs;
    sign = rest.front();
  }
}

std::string needs_text(std::span<const NeedSpec> needs, ListMarks marks) {
  std::string text;
  for (const NeedSpec& need : needs) {
    std::string_view sign = text.empty() ? "" : " + ";
    for (const Text& name : need.any_of) {
      std::string typed;
      append_list_name(typed, name.value);
      const bool escapes = marks == ListMarks::kEscaped && may_spell_list(typed);
      text.append(std::exchange(sign, "|")).append(escapes ? with_plain_list_marks(typed) : typed);
    }
  }
  return text;
}

std::vector<Text> read_choice(const Row& row, const Column& column, Diagnostics& diagnostics) {
  std::vector<NeedSpec> needs = read_needs(row, column, diagnostics);
  if (needs.size() > 1) row.error(diagnostics, column, "this table takes a row for each need, and so no +");
  return needs.empty() ? std::vector<Text>() : std::move(needs.front().any_of);
}

std::vector<Text> read_plus_list(const Row& row, const Column& column, Diagnostics& diagnostics) {
  std::vector<Text> names;
  for (NeedSpec& entry : read_needs(row, column, diagnostics)) {
    if (entry.any_of.size() > 1) row.error(diagnostics, column, fmt::format("{} takes no |", column.name));
    names.push_back(std::move(entry.any_of.front()));
  }
  return names;
}

std::string plus_list_text(std::span<const Text> names) {
  std::string text;
  for (const Text& name : names) append_list_name(text += text.empty() ? "" : " + ", name.value);
  return text;
}

}  // namespace jobshop::io
