#include "io/tables/csv_layout.hpp"

#include "io/tables/cell_text.hpp"
#include "io/tables/csv_records.hpp"
#include "io/tables/header.hpp"

namespace jobshop::io {
namespace {

constexpr std::string_view kUsualSeparators = ",;\t|";
constexpr std::uint32_t kLinesToSearch = 100;
constexpr std::size_t kLongestHeaderBytes = std::size_t{1} << 15;

/// The separator that a first line such as `sep=;` names, or else the usual ones.
std::string_view possible_separators(std::string_view text) {
  constexpr std::string_view kHint = "sep=";
  if (text.starts_with('"')) text.remove_prefix(1);
  const bool hinted = text.size() > kHint.size() && folded_name(text.substr(0, kHint.size())) == kHint &&
                      text[kHint.size()] != '\n';
  return hinted ? text.substr(kHint.size(), 1) : kUsualSeparators;
}

}  // namespace

std::optional<CsvLayout> find_csv_layout(std::string_view text, const TableSchema& schema) {
  const std::string_view separators = possible_separators(text);
  std::optional<CsvLayout> best;
  std::size_t most_columns = 0;
  std::size_t begin = 0;
  for (std::uint32_t line = 1; line <= kLinesToSearch; ++line) {
    for (const char separator : separators) {
      CsvRecords records(text.substr(begin, kLongestHeaderBytes), separator, line);
      if (!records.next()) continue;
      const std::size_t columns = known_fields(records.cells(), schema).size();
      if (columns <= most_columns) continue;
      most_columns = columns;
      best = {text.substr(0, begin), text.substr(begin), line, separator};
    }
    const std::size_t end = text.find('\n', begin);
    if (end == std::string_view::npos) break;
    begin = end + 1;
  }
  return best;
}

}  // namespace jobshop::io
