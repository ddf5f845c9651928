#include "io/tables/header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/tables/cell_text.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

const Column* column_named(std::string_view name, std::span<const Column* const> columns) {
  constexpr std::size_t kLongestHeading = 200;
  if (name.empty() || name.size() > kLongestHeading) return nullptr;
  const std::string folded = folded_name(name);
  const auto found = std::ranges::find_if(
      columns, [&](const Column* column) { return folded_name(column->name) == folded; });
  return found == columns.end() ? nullptr : *found;
}

bool has_field(std::span<const TableField> fields, const Column* column) {
  return std::ranges::count(fields, column, &TableField::column) > 0;
}

/// The name in quotes, with the absent column that it may stand for, as `Due date` does for `due`.
std::string with_likely_column(std::string_view name, std::span<const std::string_view> absent) {
  const std::string folded = folded_name(name);
  std::optional<std::size_t> likely = nearest_name(folded, absent);
  for (std::size_t i = 0; i < absent.size() && !likely; ++i) {
    if (folded.find(folded_name(absent[i])) != std::string::npos) likely = i;
  }
  return in_quotes(name) + (likely ? fmt::format(" (is it '{}'?)", absent[*likely]) : "");
}

std::vector<std::string> other_columns(std::span<const std::string_view> names, const TableSchema& schema,
                                       std::span<const TableField> fields) {
  std::vector<std::string_view> absent;
  for (const Column* column : schema.columns) {
    if (!has_field(fields, column)) absent.push_back(column->name);
  }
  std::vector<std::string> others;
  for (const std::string_view name : names) {
    if (name.empty() || column_named(name, schema.columns) || column_named(name, schema.derived)) continue;
    const Column* later = column_named(name, schema.later);
    others.push_back(later == nullptr ? with_likely_column(name, absent)
                                      : fmt::format("{} (which counts only from format {} on)",
                                                    in_quotes(name), later->since));
  }
  return others;
}

}  // namespace

std::vector<TableField> known_fields(std::span<const std::string_view> names, const TableSchema& schema) {
  std::vector<TableField> fields;
  for (std::uint32_t i = 0; i < names.size(); ++i) {
    if (const Column* column = column_named(names[i], schema.columns)) fields.push_back({column, i + 1});
  }
  return fields;
}

std::vector<TableField> read_header(std::span<const std::string_view> names, const TableSchema& schema,
                                    std::string_view source, Place place, Diagnostics& diagnostics) {
  std::vector<TableField> fields = known_fields(names, schema);
  const std::vector<std::string> others = other_columns(names, schema, fields);
  const auto refuse = [&](const std::string& cause) {
    diagnostics.error(source, place, cause);
    diagnostics.throw_if_errors();
  };

  std::vector<std::string> missing;
  for (const Column* column : schema.required) {
    if (!has_field(fields, column)) missing.push_back(in_quotes(column->name));
  }
  if (!missing.empty()) {
    refuse(fmt::format("the table has no column {}{}", in_words(missing, "or"),
                       others.empty() ? "" : "; it has " + in_words(others)));
  }
  for (const Column* column : schema.columns) {
    if (std::ranges::count(fields, column, &TableField::column) > 1) {
      refuse(fmt::format("the column '{}' is there twice", column->name));
    }
  }
  if (!others.empty()) {
    diagnostics.warn(source, place,
                     fmt::format("ignoring the column{} {}", others.size() > 1 ? "s" : "", in_words(others)));
  }
  return fields;
}

}  // namespace jobshop::io
