#include "io/sheets/books.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/files/input.hpp"
#include "io/sheets/header.hpp"
#include "io/store/shop_database.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/schema.hpp"
#include "io/xlsx/workbook.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {

std::unique_ptr<Book> open_bytes(std::string bytes, const std::string& source, const ReadOptions& options,
                                 Diagnostics& diagnostics) {
  if (is_for_workbook_reader(bytes)) return open_workbook(std::move(bytes), source, diagnostics);
  return open_csv(decode_text(std::move(bytes), source, options.encoding, diagnostics), source);
}

std::unique_ptr<Book> open_book(const std::filesystem::path& path, const ReadOptions& options,
                                Diagnostics& diagnostics) {
  if (is_sqlite_file(path)) return open_database_book(open_for_reading(path), options);
  return open_bytes(read_input(path, kMaxTableBytes, "the export"), source_name(path), options, diagnostics);
}

std::string sheet_named(const Book& book, std::string_view name, std::string_view file) {
  const std::vector<std::string> names = book.sheet_names();
  const std::vector<std::size_t> found = headings_named(name, names);
  if (found.size() == 1) return names[found.front()];
  throw InputError(
      file, fmt::format("{} sheet or table is named {}; it has {}", found.empty() ? "no" : "more than one",
                        in_quotes(name), names.empty() ? "none" : listed_headings(names)));
}

}  // namespace jobshop::io
