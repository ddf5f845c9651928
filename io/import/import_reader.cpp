#include "io/import/import_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "io/import/tuning.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

std::optional<ShopTable> imported_table(const YamlReader& reader, const Text& name) {
  std::vector<std::string_view> names;
  for (const TableSchema& schema : shop_schemas()) names.push_back(schema.name);
  const auto found = std::ranges::find(names, name.value);
  if (found != names.end()) return static_cast<ShopTable>(found - names.begin());
  if (name.given()) {
    reader.error(name.place, fmt::format("table: there is no table {}{}", in_quotes(name.value),
                                         suggest_word(name.value, names)));
  }
  return std::nullopt;
}

template <class Value>
Value read_either_word(const YamlReader& reader, const YamlFields& map, std::string_view key,
                       const std::array<std::pair<std::string_view, Value>, 2>& words) {
  const Text typed = map.value(key);
  for (const auto& [word, value] : words) {
    if (typed.value == word) return value;
  }
  if (typed.given()) {
    reader.error(typed.place, fmt::format("{}: write {} or {}, not {}", key, words[0].first, words[1].first,
                                          in_quotes(typed.value)));
  }
  return Value::kUnknown;
}

void read_column_entry(const YamlReader& reader, const YamlEntry& entry, std::vector<ColumnChoice>& choices) {
  const Text column = reader.name(entry.key, "columns");
  if (column.value == "info") {
    for (const Text& heading : reader.names(entry.value, "info")) choices.push_back({column, heading});
    return;
  }
  ColumnChoice choice{.column = column};
  if (entry.value.is_map()) {
    const YamlFields map(reader, entry.value, column.value, {"column", "unit", "values", "otherwise"});
    map.require({"column"});
    choice.heading = map.name("column");
    choice.unit = map.value("unit");
    for (const auto& [theirs, ours] : reader.entries(map["values"], "values"))
      choice.values.push_back({reader.name(theirs, "values"), reader.value(ours, "values")});
    choice.otherwise = map.value("otherwise");
    if (choice.otherwise.given() && choice.values.empty())
      reader.error(choice.otherwise.place,
                   "otherwise: it is for the words that `values` lacks, and there are no `values`");
  } else {
    choice.heading = reader.name(entry.value, column.value);
    if (!choice.heading.given() && !entry.value.is_list())
      reader.error(column.place, fmt::format("columns: {} has no heading", in_quotes(column.value)));
  }
  if (choice.heading.given()) choices.push_back(std::move(choice));
}

std::vector<RowTest> read_row_tests(const YamlReader& reader, const YamlNode& node, std::string_view key) {
  std::vector<RowTest> tests;
  for (const auto& [heading, values] : reader.entries(node, key)) {
    // Databases write NULL into their exports, so it is a word here like any other.
    const bool is_word = values.is_null() && !values.text().empty();
    const RowTest& test =
        tests.emplace_back(RowTest{reader.name(heading, key), is_word ? std::vector{reader.name(values, key)}
                                                                      : reader.names(values, key)});
    if (test.values.empty() && !values.is_map()) {
      reader.error(heading.place(), fmt::format("{}: {} has no values; an empty cell is \"\"", key,
                                                in_quotes(test.heading.value)));
    }
  }
  return tests;
}

RowSetting read_row_setting(const YamlReader& reader, const YamlNode& node) {
  RowSetting setting;
  for (const auto& [key, value] : reader.entries(node, "set")) {
    if (key.text() == "where") {
      setting.where = read_row_tests(reader, value, "where");
    } else if (!key.text().starts_with("x-")) {
      setting.values.push_back({reader.name(key, "set"), reader.value(value, key.text())});
    }
  }
  if (setting.values.empty() && node.is_map())
    reader.error(node.place(),
                 "set: this entry sets nothing; add a column and its value, as in duration: 8h");
  return setting;
}

}  // namespace

std::vector<Import> read_imports(const YamlReader& reader, const YamlNode& node, std::string_view source) {
  if (as_list(node).size() > import_tuning::kMostImports)
    reader.refuse(node.place(),
                  fmt::format("too many imports: the limit is {}", import_tuning::kMostImports));
  std::vector<Import> imports;
  for (const YamlNode& item : as_list(node)) {
    const YamlFields map(
        reader, item, "an import",
        {"table", "from", "sheet", "columns", "skip", "set", "date_order", "decimal_mark", "encoding"});
    map.require({"table"});
    Import entry{
        .from = map.name("from"), .sheet = map.name("sheet"), .reading = {.source = std::string(source)}};
    entry.spelling.encoding = map.name("encoding").value;
    entry.spelling.date_order = read_either_word(reader, map, "date_order", kDateOrderWords);
    entry.spelling.decimal_mark = read_either_word(reader, map, "decimal_mark", kDecimalMarkWords);
    for (const YamlEntry& column : reader.entries(map["columns"], "columns"))
      read_column_entry(reader, column, entry.reading.columns);
    entry.reading.skip = read_row_tests(reader, map["skip"], "skip");
    for (const YamlNode& setting : as_list(map["set"]))
      entry.reading.set.push_back(read_row_setting(reader, setting));
    if (const auto table = imported_table(reader, map.name("table"))) {
      entry.table = *table;
      imports.push_back(std::move(entry));
    }
  }
  return imports;
}

}  // namespace jobshop::io
