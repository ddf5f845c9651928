#include "io/xlsx/workbook_writer.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <map>
#include <mutex>
#include <system_error>
#include <tuple>
#include <utility>

#include "io/files/descriptor.hpp"
#include "io/files/staging.hpp"
#include "io/tables/cell_text.hpp"
#include "io/xlsx/escapes.hpp"
#include "io/xlsx/limits.hpp"
#include "io/xlsx/workbook.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

/// In characters. Longer text is wrapped.
constexpr std::size_t kWidestColumn = 40;
/// Beside a heading stands its filter's button.
constexpr std::size_t kFilterButtonWidth = 2;
constexpr std::size_t kMostPageBreaks = 1023;
/// 2000-01-01. A fixed date of creation makes the bytes repeat.
constexpr time_t kWorkbookCreated = 946'684'800;

/// By SheetCell::Shown. Text is formatted as such, so that an id like 010 survives editing.
constexpr std::array<const char*, 8> kCellFormatCodes = {
    "@", "General", "0.00", "yyyy-mm-dd", "yyyy-mm-dd hh:mm", "yyyy-mm-dd hh:mm:ss", "[h]:mm", "[h]:mm:ss"};

/// Held around calls of libxlsxwriter, which has static state, and prints numbers by the host's locale.
class XlsxLibraryLock {
 public:
  XlsxLibraryLock() : lock_(mutex()), before_(uselocale(plain_locale())) { errno = 0; }
  XlsxLibraryLock(const XlsxLibraryLock&) = delete;
  XlsxLibraryLock& operator=(const XlsxLibraryLock&) = delete;
  ~XlsxLibraryLock() { uselocale(before_); }

 private:
  static std::mutex& mutex() {
    static std::mutex only;
    return only;
  }
  static locale_t plain_locale() {
    static auto* const kPlain = newlocale(LC_ALL_MASK, "C", nullptr);
    return kPlain;
  }

  std::scoped_lock<std::mutex> lock_;
  locale_t before_;
};

/// As Excel counts them: a character beyond U+FFFF is two.
std::size_t utf16_length(std::string_view text) {
  const auto is_long = [](unsigned char byte) { return byte >= 0xF0; };
  return characters_in(text) + static_cast<std::size_t>(std::ranges::count_if(text, is_long));
}

/// East Asian letters and capitals are wider than the digits that widths are counted in.
std::size_t column_width_of(std::string_view text) {
  constexpr std::size_t kCapitalsPerExtra = 3;
  const auto wide = std::ranges::count_if(text, [](unsigned char byte) { return byte >= 0xE3; });
  const auto capitals = std::ranges::count_if(text, [](char byte) { return byte >= 'A' && byte <= 'Z'; });
  return characters_in(text) + static_cast<std::size_t>(wide) +
         static_cast<std::size_t>(capitals) / kCapitalsPerExtra;
}

/// In a page's header `&` starts a code.
std::string page_header_code(std::string_view title) {
  constexpr std::size_t kLongestTitle = 30;  // All of a header must fit in 255 characters, escapes included.
  std::string code = "&L";
  for (const char byte : escaped_cell_text(cut_to(printable(title), kLongestTitle)))
    code.append(byte == '&' ? 2 : 1, byte);
  return code + "&R&A";
}

}  // namespace

class WorkbookWriter::Draft {
 public:
  Draft(std::filesystem::path path, std::string_view title)
      : path_(std::move(path)), page_header_(page_header_code(title)) {
    // This release of the library writes only to named files.
    const char* const stated = std::getenv("TMPDIR");
    folder_ = stated != nullptr && *stated != '\0' ? stated : "/tmp";
    scratch_ = folder_ + "/jobshop-XXXXXX";
    if (!Descriptor(::mkstemp(scratch_.data())).is_open()) fail_in_scratch_folder();
    const XlsxLibraryLock lock;
    lxw_workbook_options options{};
    options.constant_memory = LXW_TRUE;
    options.tmpdir = folder_.data();
    book_ = workbook_new_opt(scratch_.c_str(), &options);
    if (book_ == nullptr) throw std::bad_alloc();
    lxw_doc_properties properties{};
    properties.created = kWorkbookCreated;
    workbook_set_properties(book_, &properties);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  ~Draft() {
    const XlsxLibraryLock lock;
    if (book_ != nullptr) workbook_close(book_);  // Nothing else closes its temporary files.
    ::unlink(scratch_.c_str());
  }

  void begin_sheet(std::string_view name, std::span<const std::string> headings, SheetPurpose purpose) {
    const XlsxLibraryLock lock;
    end_sheet();
    names_.push_back(allowed_sheet_name(name, names_));
    if (purpose == SheetPurpose::kData) data_sheets_.push_back(names_.back());
    if (headings.size() > kWorksheetColumns) refuse_past(kWorksheetColumns, "columns");
    sheet_ = workbook_add_worksheet(book_, names_.back().c_str());
    if (sheet_ == nullptr) fail_in_scratch_folder();
    row_ = 0;
    widths_.clear();
    lxw_format* const format = heading_format();
    for (const std::string& heading : headings) {
      write_text(static_cast<lxw_col_t>(widths_.size()), heading, format);
      widths_.push_back(column_width_of(heading) + kFilterButtonWidth);
    }
  }

  void add_row(std::span<const SheetCell> cells, RowStyle style) {
    const XlsxLibraryLock lock;
    if (++row_ == kWorksheetRows) refuse_past(kWorksheetRows, "rows");
    for (std::size_t at = 0; at < cells.size(); ++at) {
      const SheetCell& cell = cells[at];
      const auto column = static_cast<lxw_col_t>(at);
      const std::size_t width = column_width_of(cell.text) + (style == RowStyle::kAlert ? 1 : 0);
      widths_.at(at) = std::max(widths_.at(at), width);
      const bool wraps = width > kWidestColumn || cell.text.find('\n') != std::string::npos;
      lxw_format* const format = cell_format(cell.shown, style, wraps);
      if (cell.shown != SheetCell::Shown::kText) {
        check(worksheet_write_number(sheet_, row_, column, cell.number, format));
      } else if (!cell.text.empty() || style != RowStyle::kPlain) {
        write_text(column, cell.text, format);
      }
      constexpr std::size_t kMostMarkupPerCell = 80;
      rough_bytes_ += kMostMarkupPerCell + cell.text.size();
    }
  }

  void break_page() {
    if (row_ > 0 && breaks_.size() < kMostPageBreaks) breaks_.push_back(row_ + 1);
  }

  std::string finish() {
    {
      const XlsxLibraryLock lock;
      end_sheet();
      check(workbook_close(std::exchange(book_, nullptr)));
    }
    std::string bytes = read_bytes(scratch_, std::string().max_size());
    // Escapes make text at most seven times as long, so a smaller workbook is surely within the limits.
    if (rough_bytes_ > kMaxUnpackedBytes / 8) {
      Diagnostics ignored;
      const std::unique_ptr<Book> book = open_workbook(bytes, path_.string(), ignored);
      for (const std::string& name : data_sheets_) book->open(name, {});
    }
    return bytes;
  }

 private:
  [[noreturn]] void fail_in_scratch_folder() const {
    fail_to_write(path_, fmt::format("a workbook is put together in {}: {}; TMPDIR names another folder",
                                     folder_, std::generic_category().message(errno)));
  }

  [[noreturn]] void refuse_past(std::size_t limit, std::string_view what) const {
    fail_to_write(path_, fmt::format("the sheet {} would pass Excel's limit of {} {}; write CSV instead",
                                     in_quotes(names_.back()), limit, what));
  }

  /// The library does not look whether its temporary files took what it wrote.
  void check(lxw_error result) const {
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO) fail_in_scratch_folder();
    if (result != LXW_NO_ERROR) fail_to_write(path_, lxw_strerror(result));
  }

  void write_text(lxw_col_t column, const std::string& text, lxw_format* format) {
    const std::string escaped = escaped_cell_text(text);
    if (utf16_length(escaped) > kCellCharacters) {
      refuse_past(kCellCharacters, fmt::format("characters in a cell, with {}", in_quotes(printable(text))));
    }
    // The library takes a text between these tags for markup of its own.
    const bool like_markup = escaped.starts_with("<r>") && escaped.ends_with("</r>");
    check(worksheet_write_string(sheet_, row_, column,
                                 (like_markup ? "_x003C_" + escaped.substr(1) : escaped).c_str(), format));
  }

  lxw_format* new_format() {
    lxw_format* const format = workbook_add_format(book_);
    if (format == nullptr) throw std::bad_alloc();
    return format;
  }

  lxw_format* heading_format() {
    lxw_format* const format = new_format();
    format_set_bold(format);
    format_set_bg_color(format, 0xDDE5F0);
    format_set_bottom(format, LXW_BORDER_THIN);
    return format;
  }

  lxw_format* cell_format(SheetCell::Shown shown, RowStyle style, bool wraps) {
    lxw_format*& format = formats_[{shown, style, wraps}];
    if (format != nullptr) return format;
    format = new_format();
    // Excel shows a long text as #### if it is formatted as text.
    if (!wraps) format_set_num_format(format, kCellFormatCodes.at(static_cast<std::size_t>(shown)));
    if (wraps) format_set_text_wrap(format);
    // A day and a moment in one column line up by their dates.
    if (shown == SheetCell::Shown::kDay || shown == SheetCell::Shown::kMinute ||
        shown == SheetCell::Shown::kSecond) {
      format_set_align(format, LXW_ALIGN_LEFT);
    } else if (shown != SheetCell::Shown::kText) {
      format_set_align(format, LXW_ALIGN_RIGHT);
      format_set_indent(format, 1);  // Or it would run into the text beside it.
    }
    if (style == RowStyle::kAlert) {
      format_set_bold(format);
      format_set_font_color(format, 0x9C0006);
      format_set_bg_color(format, 0xFDE9E7);
    }
    return format;
  }

  void end_sheet() {
    if (sheet_ == nullptr || widths_.empty()) return;
    constexpr std::size_t kPadding = 2;
    constexpr std::uint8_t kA4 = 9;
    constexpr double kSideMargin = 0.4, kEndMargin = 0.75;  // In inches.
    for (std::size_t at = 0; at < widths_.size(); ++at) {
      const auto column = static_cast<lxw_col_t>(at);
      check(worksheet_set_column(sheet_, column, column,
                                 static_cast<double>(std::min(widths_[at], kWidestColumn) + kPadding),
                                 nullptr));
    }
    worksheet_freeze_panes(sheet_, 1, 0);
    check(worksheet_autofilter(sheet_, 0, 0, row_, static_cast<lxw_col_t>(widths_.size() - 1)));
    worksheet_set_landscape(sheet_);
    worksheet_set_paper(sheet_, kA4);
    worksheet_set_margins(sheet_, kSideMargin, kSideMargin, kEndMargin, kEndMargin);
    worksheet_fit_to_pages(sheet_, 1, 0);
    worksheet_gridlines(sheet_, LXW_SHOW_ALL_GRIDLINES);
    check(worksheet_repeat_rows(sheet_, 0, 0));
    check(worksheet_set_header(sheet_, page_header_.c_str()));
    check(worksheet_set_footer(sheet_, "&RPage &P of &N"));
    // Ids are text on purpose, and Excel would offer to turn them into numbers.
    check(worksheet_ignore_errors(sheet_, LXW_IGNORE_NUMBER_STORED_AS_TEXT, "A1:XFD1048576"));
    if (!breaks_.empty()) {
      breaks_.push_back(0);
      check(worksheet_set_h_pagebreaks(sheet_, breaks_.data()));
      breaks_.clear();
    }
  }

  std::filesystem::path path_;
  std::string page_header_, folder_, scratch_;
  lxw_workbook* book_ = nullptr;
  std::map<std::tuple<SheetCell::Shown, RowStyle, bool>, lxw_format*> formats_;
  std::vector<std::string> names_, data_sheets_;
  std::size_t rough_bytes_ = 0;

  // Of the sheet at hand.
  lxw_worksheet* sheet_ = nullptr;
  lxw_row_t row_ = 0;
  std::vector<std::size_t> widths_;
  std::vector<lxw_row_t> breaks_;
};

WorkbookWriter::WorkbookWriter(std::filesystem::path path, std::string_view title)
    : draft_(std::make_unique<Draft>(std::move(path), title)) {}

WorkbookWriter::~WorkbookWriter() = default;

void WorkbookWriter::begin_sheet(std::string_view name, std::span<const std::string> headings,
                                 SheetPurpose purpose) {
  draft_->begin_sheet(name, headings, purpose);
}

void WorkbookWriter::add_row(std::span<const SheetCell> cells, RowStyle style) {
  draft_->add_row(cells, style);
}

void WorkbookWriter::break_page() { draft_->break_page(); }

void WorkbookWriter::add_table(std::string_view name, const Table& table) {
  const std::vector<TableField>& fields = table.fields();
  std::vector<std::string> headings;
  headings.reserve(fields.size());
  for (const TableField& field : fields) headings.emplace_back(field.column->name);
  begin_sheet(name, headings, SheetPurpose::kData);
  std::vector<SheetCell> cells(fields.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    for (std::size_t at = 0; at < fields.size(); ++at)
      cells[at] = table_cell(table.cell(row, at), fields[at].column->kind);
    add_row(cells);
  }
}

std::string WorkbookWriter::finish() && { return draft_->finish(); }

std::string allowed_sheet_name(std::string_view name, std::span<const std::string> taken) {
  std::string clean = escaped_cell_text(printable(name));
  std::ranges::replace_if(
      clean, [](char byte) { return std::string_view("[]:*?/\\'").find(byte) != std::string_view::npos; },
      ' ');
  clean = std::string(without_outer_blanks(clean));
  if (clean.empty()) clean = "Sheet";
  for (int copy = 1;; ++copy) {
    const std::string suffix = copy == 1 ? "" : fmt::format(" ({})", copy);
    std::string whole = clean + suffix;
    for (std::size_t most = kSheetNameCharacters; utf16_length(whole) > kSheetNameCharacters; --most) {
      whole = cut_to(clean, most) + suffix;
    }
    const auto is_alike = [&whole](const std::string& other) {
      return folded_name(other) == folded_name(whole);
    };
    // Excel keeps this name for itself.
    if (!is_alike("History") && std::ranges::none_of(taken, is_alike)) return whole;
  }
}

}  // namespace jobshop::io
