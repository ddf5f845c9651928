#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "io/sheets/books.hpp"
#include "io/sheets/sheet_table.hpp"
#include "io/sheets/tuning.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/csv_records.hpp"
#include "io/tables/schema.hpp"

namespace jobshop::io {
namespace {

/// Where the table of a CSV file begins, and what parts its cells.
struct CsvLayout {
  std::size_t header_offset = 0;
  std::uint32_t header_line = 1;
  char separator = ',';
};

/// The separator that a first line such as `sep=;` names, or else the usual ones.
std::string_view possible_separators(std::string_view text) {
  constexpr std::string_view kHint = "sep=";
  if (text.starts_with('"')) text.remove_prefix(1);
  const bool hinted = text.size() > kHint.size() && folded_name(text.substr(0, kHint.size())) == kHint &&
                      text[kHint.size()] != '\n';
  return hinted ? text.substr(kHint.size(), 1) : ",;\t|";
}

/// Takes the line and separator that give the most headings, or failing any the most cells.
CsvLayout find_csv_layout(std::string_view text, const HeadingCount& headings) {
  constexpr std::size_t kLongestHeaderBytes = std::size_t{1} << 15;
  const std::string_view separators = possible_separators(text);
  CsvLayout best;
  std::size_t best_score = 0, best_width = 0;
  std::size_t begin = 0;
  for (std::uint32_t line = 1; line <= sheet_tuning::kRowsToSearch; ++line) {
    for (const char separator : separators) {
      CsvRecords records(text.substr(begin, kLongestHeaderBytes), separator, line);
      if (!records.next()) continue;
      const std::size_t width = records.cells().size();
      // One familiar word that fills its line is a title, and shows no separator.
      const std::size_t count = headings(records.cells());
      const std::size_t score = count == 1 && width == 1 ? 0 : count;
      const bool may_tie = score == 0 || line == best.header_line;
      if (score < best_score || (score == best_score && (!may_tie || width <= best_width))) continue;
      best_score = score;
      best_width = width;
      best = {begin, line, separator};
    }
    const std::size_t end = text.find('\n', begin);
    if (end == std::string_view::npos) break;
    begin = end + 1;
  }
  return best;
}

/// The titles are split on their own, so that a stray quote in them cannot swallow the table.
class CsvSheet final : public Sheet {
 public:
  CsvSheet(std::string_view text, std::string source, const HeadingCount& headings)
      : text_(text), source_(std::move(source)), layout_(find_csv_layout(text, headings)) {
    rewind();
  }

  [[nodiscard]] const std::string& source() const override { return source_; }
  [[nodiscard]] SheetTraits traits() const override { return {.separator = layout_.separator}; }
  [[nodiscard]] DecimalMark usual_mark() const override {
    if (layout_.separator == ',') return DecimalMark::kPoint;
    return layout_.separator == ';' ? DecimalMark::kComma : DecimalMark::kUnknown;
  }

  const SheetRow* next() override {
    if (!records_->next()) {
      if (!std::exchange(in_titles_, false)) return nullptr;
      records_.emplace(text_.substr(layout_.header_offset), layout_.separator, layout_.header_line);
      return next();
    }
    row_ = {.line = records_->line(), .cells = records_->cells(), .fault = records_->fault()};
    return &row_;
  }

  void rewind() override {
    records_.emplace(text_.substr(0, layout_.header_offset), layout_.separator, 1);
    in_titles_ = true;
  }

 private:
  std::string_view text_;
  std::string source_;
  CsvLayout layout_;
  std::optional<CsvRecords> records_;
  bool in_titles_ = true;
  SheetRow row_;
};

class CsvBook final : public Book {
 public:
  CsvBook(std::string text, std::string source) : text_(std::move(text)), source_(std::move(source)) {}

  [[nodiscard]] std::vector<std::string> sheet_names() const override { return {source_}; }
  std::unique_ptr<Sheet> open(const std::string& /*name*/, const HeadingCount& headings) override {
    return std::make_unique<CsvSheet>(text_, source_, headings);
  }

 private:
  std::string text_, source_;
};

}  // namespace

std::unique_ptr<Book> open_csv(std::string text, std::string source) {
  return std::make_unique<CsvBook>(std::move(text), std::move(source));
}

Table read_csv(std::string_view text, const TableSchema& schema, const std::string& source,
               const ReadOptions& options, Diagnostics& diagnostics) {
  const SheetReading reading = verbatim_reading();
  CsvSheet sheet(text, source, heading_count(schema, reading));
  return read_open_sheet(sheet, schema, kTableFormat, reading, options, diagnostics);
}

}  // namespace jobshop::io
