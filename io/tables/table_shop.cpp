#include "io/tables/table_shop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/sheets/books.hpp"
#include "io/sheets/header.hpp"
#include "io/sheets/tuning.hpp"
#include "io/store/shop_database.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/named_tables.hpp"
#include "io/tables/one_table.hpp"
#include "io/tables/schema.hpp"
#include "io/xlsx/workbook.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// Whether it has two rows with several cells, which a cover or a page of notes has not.
bool holds_table(Book& book, const std::string& name) {
  const auto sheet = book.open(name, heading_count(one_table_schema(), {}));
  std::size_t wide_rows = 0;
  for (std::size_t i = 0; i < sheet_tuning::kRowsToSearch && wide_rows < 2; ++i) {
    const SheetRow* row = sheet->next();
    if (row == nullptr) break;
    if (std::ranges::count_if(row->cells, [](std::string_view cell) { return !cell.empty(); }) > 1)
      ++wide_rows;
  }
  return wide_rows == 2;
}

bool names_jobs(Book& book, const std::string& name) {
  return std::ranges::count(guess_header(book, name, one_table_schema()).headings, &column::kJob,
                            &HeadingGuess::column) > 0;
}

class WorkbookShopReader {
 public:
  WorkbookShopReader(std::shared_ptr<Book> book, const std::string& source, const ReadOptions& options,
                     Diagnostics& diagnostics, SkippedTrial* skipped)
      : book_(std::move(book)),
        source_(source),
        options_(options),
        diagnostics_(diagnostics),
        skipped_(skipped),
        others_(book_->sheet_names()) {}

  ShopSpec read() {
    if (!options_.sheet.empty()) return read_sheet_alone(sheet_named(*book_, options_.sheet, source_));
    if (others_.size() == 1) return read_sheet_alone(others_.front());
    const std::vector<std::string> all = others_;
    for (const TableSchema& schema : shop_schemas()) {
      const std::vector<std::size_t> found = headings_named(schema.name, all);
      tables_.push_back(found.empty() ? "" : sheet_named(*book_, schema.name, source_));
      std::erase(others_, tables_.back());
    }
    if (has_full_tables()) return read_full_tables();

    const std::vector<std::string> with_data = sheets_with_data(all);
    if (with_data.size() > 1) refuse_choice(with_data);
    if (with_data.empty()) throw InputError(source_, "no sheet holds a table");
    return read_sheet_alone(with_data.front());
  }

 private:
  ShopSpec read_sheet_alone(const std::string& name) {
    return read_one_sheet(*book_, name, options_, diagnostics_, skipped_);
  }

  [[nodiscard]] const std::string& sheet_of(ShopTable table) const {
    return tables_[static_cast<std::size_t>(table)];
  }

  /// A sheet `Info` or `Materials` may well be the user's own.
  [[nodiscard]] bool has_full_tables() const {
    for (std::size_t i = 0; i + 1 < tables_.size(); ++i) {
      if (!tables_[i].empty() && shop_schemas()[i].since == 1)
        return !sheet_of(ShopTable::kOperations).empty();
    }
    return false;
  }

  std::vector<std::string> sheets_with_data(std::vector<std::string> names) {
    std::erase_if(
        names, [&](const std::string& name) { return book_->is_hidden(name) || !holds_table(*book_, name); });
    return names;
  }

  [[noreturn]] void refuse_choice(const std::vector<std::string>& names) const {
    throw InputError(
        source_, fmt::format("the sheets {} all hold tables; if one of them is the whole shop, name it with "
                             "--sheet; to read several, let 'jobshop init' write a shop file",
                             listed_headings(names)));
  }

  ShopSpec read_full_tables() {
    const std::vector<std::string> unread = sheets_with_data(others_);
    const auto has_orders = [&](const std::string& name) { return names_jobs(*book_, name); };
    if (sheet_of(ShopTable::kJobs).empty() && std::ranges::any_of(unread, has_orders))
      refuse_choice(sheets_with_data(book_->sheet_names()));
    const auto find = [&](std::size_t index) -> NamedTable {
      if (tables_[index].empty()) return {fmt::format("{}/{}", source_, shop_schemas()[index].name)};
      return {fmt::format("{}/{}", source_, tables_[index]), book_, tables_[index]};
    };
    if (!unread.empty()) {
      diagnostics_.warn(source_, {},
                        fmt::format("not read, since no table has such a name: {}", listed_headings(unread)));
    }
    ShopOfTables shop = read_named_tables(source_, find, options_, diagnostics_, skipped_);
    for (std::size_t i = 0; i < tables_.size(); ++i) {
      if (tables_[i].empty() || shop_schemas()[i].since <= shop.format) continue;
      diagnostics_.warn(
          find(i).source, {},
          fmt::format("not read: the sheet shop states format {}, which has no such table", shop.format));
    }
    return std::move(shop.spec);
  }

  std::shared_ptr<Book> book_;
  const std::string& source_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  SkippedTrial* skipped_;
  std::vector<std::string> tables_;  ///< The sheet of each of `shop_schemas`; empty if it has none.
  std::vector<std::string> others_;
};

}  // namespace

ShopSpec read_csv_shop(std::string text, std::string_view source, const ReadOptions& options,
                       Diagnostics& diagnostics, SkippedTrial* skipped) {
  const std::string name(source);
  return read_one_sheet(*open_csv(std::move(text), name), name, options, diagnostics, skipped);
}

ShopSpec read_workbook_shop(std::string bytes, const std::string& source, const ReadOptions& options,
                            Diagnostics& diagnostics, SkippedTrial* skipped) {
  return WorkbookShopReader(open_workbook(std::move(bytes), source, diagnostics), source, options,
                            diagnostics, skipped)
      .read();
}

ShopSpec load_sqlite_shop(const std::filesystem::path& path, const ReadOptions& options,
                          Diagnostics& diagnostics, SkippedTrial* skipped) {
  Database database = open_for_reading(path);
  if (is_shop_database(database)) {
    warn_of_unused_time_flags(path.string(), options, diagnostics);
    if (!options.sheet.empty() || !options.columns.empty())
      diagnostics.warn(path.string(), {},
                       "--sheet and --column are ignored: the database has our own tables");
    return read_stored_shop(database, options, diagnostics);
  }
  const bool has_operations = database.has_table("operations");
  const auto book = open_database_book(std::move(database), options);
  if (!options.sheet.empty())
    return read_one_sheet(*book, sheet_named(*book, options.sheet, path.string()), options, diagnostics,
                          skipped);
  if (has_operations) return read_one_sheet(*book, "operations", options, diagnostics, skipped);
  const std::vector<std::string> names = book->sheet_names();
  throw InputError(path.string(),
                   fmt::format("the database has no table or view named operations{}{}",
                               names.empty() ? "" : "; --sheet names another of ", listed_headings(names)));
}

bool starts_like_one_table(std::string_view text, const ReadOptions& options) {
  // As much as three guessed headings count; a title or a comment may well have one of the words.
  constexpr std::size_t kLeastScore = 3, kFewestHeadings = 3;
  const HeadingCount count = heading_count(one_table_schema(), reading_of_flags(options));
  const auto book = open_csv(std::string(text), "");
  const auto sheet = book->open("", count);
  const HeaderRow header = find_header_row(*sheet, count);
  // Benchmark text may have such words above numbers that only blanks part.
  sheet->rewind();
  for (std::size_t i = 0; i <= header.rows_above; ++i) sheet->next();
  if (const SheetRow* below = sheet->next(); below != nullptr && below->cells.size() == 1) return false;
  const std::vector<std::string_view> cells(header.headings.begin(), header.headings.end());
  const auto is_yaml = [](std::string_view cell) {
    return cell.find(": ") != std::string_view::npos || cell.starts_with('#') || cell.starts_with('[');
  };
  return cells.size() >= kFewestHeadings && count(cells) >= kLeastScore &&
         std::ranges::none_of(cells, is_yaml);
}

}  // namespace jobshop::io
