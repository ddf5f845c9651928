#include "io/tables/csv_folder.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "io/files/input.hpp"
#include "io/files/staging.hpp"
#include "io/sheets/books.hpp"
#include "io/sheets/sheet_table.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/full_tables.hpp"
#include "io/tables/named_tables.hpp"
#include "model/spec_format.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> csv_files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  if (!fs::is_directory(folder)) return files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (lower_case_ending(entry.path()) == ".csv") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

/// Writing the tables puts a new file in the place of each.
ino_t file_identity(const fs::path& file) {
  struct stat status{};
  return ::stat(file.c_str(), &status) == 0 ? status.st_ino : 0;
}

void warn_of_misnamed_files(const fs::path& folder, const std::vector<fs::path>& used,
                            Diagnostics& diagnostics) {
  std::vector<std::string_view> names;
  for (const TableSchema& schema : shop_schemas()) names.push_back(schema.name);
  for (const fs::path& file : csv_files_in(folder)) {
    if (std::ranges::count(used, file) > 0) continue;
    const std::string stem = folded_name(file.stem().string());
    const auto meant = nearest_name(stem, names);
    if (meant)
      diagnostics.warn(file.string(), {}, fmt::format("not read; is it meant to be {}.csv?", names[*meant]));
  }
}

NamedTable open_table_file(const fs::path& file, const ReadOptions& options, Diagnostics& diagnostics) {
  if (!fs::exists(fs::symlink_status(file))) return {file.string()};
  // The sqlite3 shell exports an empty table without its header.
  if (fs::is_regular_file(file) && fs::is_empty(file)) {
    diagnostics.warn(file.string(), {}, "the file is empty, so the table is taken to have no rows");
    return {file.string()};
  }
  return {file.string(),
          open_csv(read_text(file, kMaxTableBytes, options.encoding, diagnostics), file.string()),
          file.string()};
}

/// By our own names alone, and without a word about its faults.
Table peek_at_table(const fs::path& file, const TableSchema& schema) {
  Diagnostics ignored;
  const NamedTable named = open_table_file(file, {}, ignored);
  if (!named.book) return {schema, named.source, {}};
  return read_sheet(*named.book, named.sheet, schema, verbatim_reading(), {}, ignored);
}

/// Those of `table_files` that are there, of the tables that these formats brought.
std::vector<fs::path> files_of_formats(const std::vector<fs::path>& files, int first, int last) {
  std::vector<fs::path> found;
  for (std::size_t i = 0; i < files.size(); ++i) {
    const int since = shop_schemas()[i].since;
    if (since >= first && since <= last && fs::exists(files[i])) found.push_back(files[i]);
  }
  return found;
}

/// The format that a folder is read by now, as far as it has files that depend on that; 0 if it holds no
/// shop.
int format_in_folder(const std::vector<fs::path>& files) {
  if (!fs::exists(files.back())) return 0;
  if (files_of_formats(files, 1, 1).size() == 1) return 1;
  try {
    Diagnostics ignored;
    const Table shop = peek_at_table(files.front(), shop_schemas().front());
    if (const int stated = stated_format(shop, ignored); stated > 0) return stated;
  } catch (const InputError&) {
    return kTableFormat;
  }
  return files_of_formats(files, 2, kTableFormat).empty() ? 1 : kTableFormat;
}

/// A column in a folder that states this format, whose name a later one uses; empty if there is none.
std::string own_column_with_later_name(const std::vector<fs::path>& files, int format) try {
  Diagnostics ignored;
  if (stated_format(peek_at_table(files.front(), shop_schemas().front()), ignored) != format) return {};
  for (std::size_t i = 0; i < files.size(); ++i) {
    const TableSchema& old = shop_schemas(format)[i];
    if (old.since > format || old.later.empty()) continue;
    // As text, so that no value of the user's is a fault.
    std::deque<Column> own;
    TableSchema probe = old;
    for (const Column* column : std::exchange(probe.later, {}))
      probe.columns.push_back(&own.emplace_back(Column{column->name}));
    const Table table = peek_at_table(files[i], probe);
    for (const Column& column : own) {
      if (table.has(column)) return fmt::format("column {} in {}", column.name, files[i].filename().string());
    }
  }
  return {};
} catch (const InputError&) {
  return {};
}

/// The oldest that can say the shop. Where the user has a name that it needs, the mark `assumed` is given up.
int format_to_write(const fs::path& folder, const std::vector<fs::path>& files, const ShopSpec& spec) {
  const int before = format_in_folder(files);
  const int format = std::max(before, oldest_format_for(spec));
  if (before == 0 || format == before) return format;
  const std::vector<fs::path> own_files = files_of_formats(files, before + 1, format);
  const std::string taken = own_files.empty() ? own_column_with_later_name(files, before)
                                              : "file " + own_files.front().filename().string();
  if (taken.empty()) return format;
  if (oldest_format_holding(shop_to_tables(spec)) <= before) return before;
  fail_to_write(folder, fmt::format("format version {} needs the name of your {}; rename it", format, taken));
}

}  // namespace

std::vector<fs::path> table_files(const fs::path& folder) {
  const std::vector<fs::path> present = csv_files_in(folder);
  std::vector<fs::path> files;
  for (const TableSchema& schema : shop_schemas()) {
    const fs::path usual = folder / std::string(schema.name).append(".csv");
    const auto other = std::ranges::find_if(present, [&](const fs::path& file) {
      return folded_name(file.stem().string()) == folded_name(schema.name);
    });
    files.push_back(other == present.end() || fs::exists(usual) ? usual : *other);
  }
  return files;
}

ShopSpec load_csv_folder(const fs::path& folder, const ReadOptions& options, Diagnostics& diagnostics,
                         SkippedTrial* skipped) {
  const std::vector<fs::path> files = table_files(folder);
  if (!fs::exists(files.back())) {
    throw InputError(folder.string(), "not a folder of tables: it has no operations.csv");
  }
  warn_of_misnamed_files(folder, files, diagnostics);
  if (files_of_formats(files, 1, 1).size() == 1) {
    for (const fs::path& file : files_of_formats(files, 2, kTableFormat))
      diagnostics.warn(file.string(), {},
                       "not read: without jobs.csv or shop.csv, operations.csv is a table on its own");
    const std::string source = files.back().string();
    return read_one_sheet(
        *open_csv(read_text(files.back(), kMaxTableBytes, options.encoding, diagnostics), source), source,
        options, diagnostics, skipped);
  }
  const ino_t identity = file_identity(files.back());
  const auto find = [&](std::size_t index) { return open_table_file(files[index], options, diagnostics); };
  auto [spec, format] = read_named_tables(folder.string(), find, options, diagnostics, skipped);
  if (file_identity(files.back()) != identity) {
    throw InputError(folder.string(), "another program replaced the tables while they were being read");
  }
  for (const fs::path& file : files_of_formats(files, format + 1, kTableFormat)) {
    diagnostics.warn(file.string(), {},
                     fmt::format("not read: shop.csv states format {}, which has no such table", format));
  }
  return std::move(spec);
}

void stage_csv_folder(Outputs& outputs, const fs::path& folder, const ShopSpec& spec, CsvStyle style) {
  const std::vector<fs::path> files = table_files(folder);
  const int format = format_to_write(folder, files, spec);
  const ShopTables tables = shop_to_tables(spec, format);
  std::vector<NamedText> texts;
  texts.reserve(files.size());
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (tables.all[i].schema().since > format) continue;
    texts.push_back({files[i].filename().string(), with_bom_if_needed(csv_text(tables.all[i], style))});
    check_can_be_read(folder / texts.back().name, texts.back().text, kMaxTableBytes);
  }
  outputs.add_folder(folder, texts);
}

}  // namespace jobshop::io
