#include "io/xlsx/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "io/files/decoding.hpp"
#include "io/tables/cell_text.hpp"
#include "io/xlsx/worksheet_cells.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

constexpr std::string_view kZipMark = "PK\x03\x04";
constexpr std::string_view kCompoundFileMark = "\xD0\xCF\x11\xE0";

class Worksheet final : public Sheet {
 public:
  Worksheet(std::string source, const WorksheetCells& stored, const WorkbookIndex& index, bool hidden,
            Diagnostics& diagnostics)
      : source_(std::move(source)),
        stored_(stored),
        index_(index),
        hidden_(hidden),
        diagnostics_(diagnostics) {}

  [[nodiscard]] const std::string& source() const override { return source_; }
  /// A number that was left as text may be in any country's spelling.
  [[nodiscard]] DecimalMark usual_mark() const override { return DecimalMark::kUnknown; }
  void rewind() override { next_ = 0; }

  const SheetRow* next() override {
    const std::vector<StoredCell>& all = stored_.cells;
    if (next_ == all.size()) {
      warn_of_hidden_cells();
      return nullptr;
    }
    cells_.clear();
    types_.clear();
    const std::uint32_t line = all[next_].line;
    for (; next_ < all.size() && all[next_].line == line; ++next_) {
      const StoredCell& cell = all[next_];
      if (cell.column >= cells_.size()) {
        cells_.resize(cell.column + std::size_t{1});
        types_.resize(cells_.size(), CellType::kTyped);
      }
      cells_[cell.column] = {(cell.shared ? index_.shared_text : stored_.text).data() + cell.offset,
                             cell.bytes};
      types_[cell.column] = cell.type;
    }
    row_ = {.line = line, .cells = cells_, .types = types_};
    return &row_;
  }

 private:
  void warn_of_hidden_cells() {
    if (hidden_) diagnostics_.warn(source_, {}, "this sheet is hidden, and is read all the same");
    if (stored_.hidden_rows == 0) return;
    diagnostics_.warn(
        source_, {.line = stored_.first_hidden_row},
        fmt::format("rows that are hidden or filtered out are read like the others: {} from here on",
                    counted(stored_.hidden_rows, "row")));
  }

  std::string source_;
  const WorksheetCells& stored_;
  const WorkbookIndex& index_;
  bool hidden_;
  Diagnostics& diagnostics_;
  std::size_t next_ = 0;
  std::vector<std::string_view> cells_;
  std::vector<CellType> types_;
  SheetRow row_;
};

class Workbook final : public Book {
 public:
  Workbook(std::string bytes, const std::string& source, Diagnostics& diagnostics)
      : package_(std::move(bytes), source),
        index_(read_workbook_index(package_)),
        diagnostics_(diagnostics) {}

  [[nodiscard]] std::vector<std::string> sheet_names() const override {
    std::vector<std::string> names;
    names.reserve(index_.sheets.size());
    for (const WorksheetEntry& sheet : index_.sheets) names.push_back(sheet.name);
    return names;
  }

  [[nodiscard]] bool is_hidden(const std::string& name) const override { return entry(name).hidden; }

  std::unique_ptr<Sheet> open(const std::string& name, const HeadingCount& /*headings*/) override {
    const WorksheetEntry& sheet = entry(name);
    if (!read_.contains(name)) read_.emplace(name, read_worksheet(package_, index_, sheet));
    return std::make_unique<Worksheet>(package_.source() + "/" + name, read_.at(name), index_, sheet.hidden,
                                       diagnostics_);
  }

 private:
  [[nodiscard]] const WorksheetEntry& entry(const std::string& name) const {
    const auto found = std::ranges::find(index_.sheets, name, &WorksheetEntry::name);
    if (found != index_.sheets.end()) return *found;
    throw InputError(package_.source(), fmt::format("there is no sheet {}", in_quotes(name)));
  }

  Package package_;
  WorkbookIndex index_;
  Diagnostics& diagnostics_;
  std::map<std::string, WorksheetCells> read_;
};

/// What a spreadsheet that is no zip archive is instead, and the way out. Empty if it is none.
std::string_view other_spreadsheet_kind(std::string_view bytes) {
  using namespace std::string_view_literals;
  constexpr std::size_t kSampleBytes = 2048;
  if (bytes.starts_with(kCompoundFileMark)) {
    return bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"sv) != std::string_view::npos
               ? "protected by a password; open it, take the password off, and save it as .xlsx"
               : "an old Excel workbook (.xls); open it and use Save As to make an .xlsx";
  }
  std::string sample(bytes.substr(0, kSampleBytes));
  std::erase_if(sample, [](char byte) { return byte == '\0' || !is_ascii(byte); });  // It may be UTF-16.
  sample = folded_name(sample);
  const auto holds = [&sample](std::string_view part) { return sample.find(part) != std::string::npos; };
  if (sample.starts_with("<?xml") && (holds("office:spreadsheet") || holds("opendocument"))) {
    return "a spreadsheet in XML; open it and use Save As to make an .xlsx";
  }
  if ((sample.starts_with('<') && (holds("<html") || holds("<table") || holds("<!doctypehtml"))) ||
      sample.starts_with("mimeversion:")) {
    return "a web page, as some systems export for Excel; open it in a spreadsheet and use Save As to make "
           "an .xlsx";
  }
  return {};
}

}  // namespace

bool is_for_workbook_reader(std::string_view bytes) {
  return bytes.starts_with(kZipMark) || !other_spreadsheet_kind(bytes).empty();
}

std::unique_ptr<Book> open_workbook(std::string bytes, const std::string& source, Diagnostics& diagnostics) {
  if (bytes.starts_with(kZipMark)) return std::make_unique<Workbook>(std::move(bytes), source, diagnostics);
  std::string_view kind = other_spreadsheet_kind(bytes);
  if (kind.empty())
    kind = bytes.empty() ? "empty" : "of another kind; if it is text, name it .csv or give --format csv";
  throw InputError(source, fmt::format("not an .xlsx workbook that can be read: it is {}", kind));
}

}  // namespace jobshop::io
