#include "io/tables/resource_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/tables/cell_text.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

constexpr bool is_list_sign(char byte) { return byte == '+' || byte == '|' || byte == '\\'; }

/// Takes the text up to the next `+` or `|` off `rest`.
std::string take_list_name(std::string_view& rest) {
  std::string name;
  std::size_t escaped_end = 0;
  for (rest = without_leading_blanks(rest); !rest.empty() && rest[0] != '+' && rest[0] != '|';) {
    const bool escapes =
        rest[0] == '\\' && rest.size() > 1 && (is_list_sign(rest[1]) || leading_blank(rest.substr(1)) > 0);
    if (escapes) rest.remove_prefix(1);
    const std::size_t bytes = std::max<std::size_t>(1, leading_blank(rest));
    name += rest.substr(0, bytes);
    rest.remove_prefix(bytes);
    if (escapes) escaped_end = name.size();
  }
  name.resize(std::max(escaped_end, without_trailing_blanks(name).size()));
  return name;
}

void append_list_name(std::string& text, std::string_view name) {
  for (std::size_t i = 0; i < name.size(); ++i) {
    const std::size_t blank = leading_blank(name.substr(i));
    if (is_list_sign(name[i]) || (blank > 0 && (i == 0 || i + blank == name.size()))) text += '\\';
    text += name[i];
  }
}

}  // namespace

std::vector<NeedSpec> read_needs(const Row& row, const Column& column, Diagnostics& diagnostics) {
  constexpr std::size_t kMostNames = 100'000;  // Each takes many times the memory of its text.
  std::vector<NeedSpec> needs;
  std::string_view rest = row[column];
  if (rest.empty()) return needs;
  const Place place = row.place(column);
  char sign = '+';
  for (std::size_t names = 0; names < kMostNames; ++names) {
    if (sign == '+') needs.emplace_back();
    needs.back().any_of.push_back({take_list_name(rest), place});
    if (!needs.back().any_of.back().given()) {
      row.error(diagnostics, column,
                fmt::format("{} lacks a name beside a + or |; write \\+ or \\| where it is part of the name",
                            in_quotes(row[column])));
      return {};
    }
    if (rest.empty()) return needs;
    sign = rest.front();
    rest.remove_prefix(1);
  }
  row.error(diagnostics, column, fmt::format("too many names: the limit for a cell is {}", kMostNames));
  return {};
}

std::string needs_text(std::span<const NeedSpec> needs) {
  std::string text;
  for (const NeedSpec& need : needs) {
    std::string_view sign = text.empty() ? "" : " + ";
    for (const Text& name : need.any_of) append_list_name(text += std::exchange(sign, "|"), name.value);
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
