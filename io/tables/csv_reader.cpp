#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "io/files/input.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/csv_records.hpp"
#include "io/tables/header.hpp"
#include "io/tables/schema.hpp"
#include "io/tables/table_filler.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

using Cells = std::vector<std::string_view>;

/// Where the table of a CSV file begins, and what parts its cells.
struct CsvLayout {
  std::string_view preamble;  ///< Titles and notes above the header.
  std::string_view table;     ///< From the header on.
  std::uint32_t header_line = 1;
  char separator = ',';
};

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

/// Takes the line and separator that give the most of the schema's columns. None if no line names one.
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

std::string_view cell_of(const Cells& cells, const TableField& field) {
  return field.position <= cells.size() ? cells[field.position - 1] : std::string_view();
}

DecimalMark usual_mark_with(char separator) {
  if (separator == ',') return DecimalMark::kPoint;
  return separator == ';' ? DecimalMark::kComma : DecimalMark::kUnknown;
}

[[noreturn]] void refuse_headless(std::string_view text, const TableSchema& schema, std::string_view source) {
  if (without_leading_blanks(text).empty()) throw InputError(fmt::format("{}: the file is empty", source));
  const auto names = column_names(schema.required.empty() ? schema.columns : schema.required);
  throw InputError(fmt::format("{}:1: found no header row; it must name the columns, such as {}", source,
                               in_words({names.begin(), names.end()})));
}

class CsvTableReader {
 public:
  CsvTableReader(const CsvLayout& layout, const std::string& source, Diagnostics& diagnostics)
      : layout_(layout),
        source_(source),
        diagnostics_(diagnostics),
        records_(layout.table, layout.separator, layout.header_line) {}

  Table read(const TableSchema& schema, const ReadOptions& options) {
    records_.next();
    if (!records_.fault().empty()) report(0, records_.fault());
    header_.assign(records_.cells().begin(), records_.cells().end());
    fields_ = read_header(records_.cells(), schema, source_, {.line = records_.line()}, diagnostics_);
    check_preamble(schema);

    Table table(schema, source_, fields_);
    table.reserve_text(layout_.table.size());
    TableFiller filler(std::move(table), usual_mark_with(layout_.separator), options, diagnostics_);
    while (records_.next()) {
      if (!is_sound_row() || !holds_data()) continue;
      filler.begin_row(records_.line());
      for (const TableField& field : fields_) filler.add_typed(cell_of(records_.cells(), field));
    }
    return std::move(filler).finish();
  }

 private:
  void report(std::size_t column, std::string_view cause) {
    diagnostics_.error(source_, {.line = records_.line(), .column = static_cast<std::uint32_t>(column)},
                       cause);
  }

  /// Sorting a sheet with its header selected moves rows above it, where they would pass for a title.
  void check_preamble(const TableSchema& schema) {
    for (CsvRecords above(layout_.preamble, layout_.separator, 1); above.next();) {
      bool complete = !schema.required.empty();
      bool has_number = false;
      for (const TableField& field : fields_) {
        const std::string_view cell = cell_of(above.cells(), field);
        if (cell.empty() && std::ranges::count(schema.required, field.column) > 0) complete = false;
        if (!cell.empty() && field.column->kind != ColumnKind::kText) has_number |= is_ascii_digit(cell[0]);
      }
      if (!complete || !has_number) continue;
      diagnostics_.error(
          source_, {.line = above.line()},
          fmt::format("this looks like a row of the table, but stands above its header in line {}",
                      layout_.header_line));
      return;
    }
  }

  bool is_sound_row() {
    const Cells& cells = records_.cells();
    if (!records_.fault().empty()) {
      report(0, records_.fault());
      return false;
    }
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (cells[i].empty() || (i < header_.size() && !header_[i].empty())) continue;
      if (cells.size() > header_.size()) {
        report(i + 1,
               fmt::format("the row has more cells than the header, such as {}; put a value that holds "
                           "a '{}' in double quotes",
                           in_quotes(cells[i]), layout_.separator));
        return false;
      }
      if (std::exchange(warned_of_nameless_, true)) continue;
      diagnostics_.warn(source_, {.line = records_.line(), .column = static_cast<std::uint32_t>(i + 1)},
                        fmt::format("ignoring a column without a name, which holds {}", in_quotes(cells[i])));
    }
    return true;
  }

  /// False for an empty row, and for the header again, as in exports that were joined.
  [[nodiscard]] bool holds_data() const {
    const Cells& cells = records_.cells();
    const auto is_empty = [&](const TableField& field) { return cell_of(cells, field).empty(); };
    const auto is_heading = [&](const TableField& field) {
      return cell_of(cells, field) == header_[field.position - 1];
    };
    constexpr std::size_t kColumnsToTellByName = 3;  // With fewer, ids may well equal the headings.
    return !std::ranges::all_of(fields_, is_empty) &&
           (fields_.size() < kColumnsToTellByName || !std::ranges::all_of(fields_, is_heading));
  }

  const CsvLayout& layout_;
  const std::string& source_;
  Diagnostics& diagnostics_;
  CsvRecords records_;
  std::vector<std::string> header_;
  std::vector<TableField> fields_;
  bool warned_of_nameless_ = false;
};

}  // namespace

Table read_csv(std::string_view text, const TableSchema& schema, const std::string& source,
               const ReadOptions& options, Diagnostics& diagnostics) {
  const std::optional<CsvLayout> layout = find_csv_layout(text, schema);
  if (!layout) refuse_headless(text, schema, source);
  return CsvTableReader(*layout, source, diagnostics).read(schema, options);
}

Table load_csv(const std::filesystem::path& path, const TableSchema& schema, const ReadOptions& options,
               Diagnostics& diagnostics) {
  return read_csv(read_text(path, kMaxTableBytes, options.encoding, diagnostics), schema, path.string(),
                  options, diagnostics);
}

}  // namespace jobshop::io
