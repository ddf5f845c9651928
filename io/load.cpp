#include "io/load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <string_view>
#include <system_error>
#include <utility>

#include "io/benchmark/benchmark_shop.hpp"
#include "io/files/input.hpp"
#include "io/import/import.hpp"
#include "io/load_and_build.hpp"
#include "io/sheets/books.hpp"
#include "io/sheets/guess_trial.hpp"
#include "io/tables/csv_folder.hpp"
#include "io/tables/schema.hpp"
#include "io/tables/table_shop.hpp"
#include "io/xlsx/workbook.hpp"
#include "io/yaml/document.hpp"
#include "io/yaml/yaml_shop.hpp"

namespace jobshop::io {
namespace {

std::string lowered_copy(std::string_view text) {
  std::string result(text);
  for (char& letter : result) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return result;
}

bool is_folder(const std::filesystem::path& path) {
  std::error_code ignored;
  return !is_standard_input(path) && std::filesystem::is_directory(path, ignored);
}

/// kGuess where only the text can tell.
ShopFormat format_of_file(const std::filesystem::path& path) {
  constexpr std::array<std::pair<std::string_view, ShopFormat>, 12> kEndings = {
      {{".yaml", ShopFormat::kYaml},
       {".yml", ShopFormat::kYaml},
       {".json", ShopFormat::kYaml},
       {".csv", ShopFormat::kCsv},
       {".tsv", ShopFormat::kCsv},
       {".xlsx", ShopFormat::kXlsx},
       {".xlsm", ShopFormat::kXlsx},
       {".db", ShopFormat::kSqlite},
       {".sqlite", ShopFormat::kSqlite},
       {".sqlite3", ShopFormat::kSqlite},
       {".fjs", ShopFormat::kFjsp},
       {".fjsp", ShopFormat::kFjsp}}};
  if (is_folder(path)) return ShopFormat::kCsv;
  if (is_sqlite_file(path)) return ShopFormat::kSqlite;
  const std::string ending = lower_case_ending(path);
  for (const auto& [known, format] : kEndings) {
    if (ending == known) return format;
  }
  return ShopFormat::kGuess;
}

/// By the first line that gives it away. kGuess stands for benchmark text of either kind.
ShopFormat format_of_text(std::string_view text, const ReadOptions& options) {
  constexpr std::size_t kSampleBytes = std::size_t{1} << 16;
  const std::string sample = lowered_copy(text.substr(0, kSampleBytes));
  for (std::string_view rest = sample; !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    const auto holds = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
    const std::size_t lines_end = sample.size() - rest.size();
    if (line.starts_with('#')) continue;
    if (line.starts_with('{') || line.starts_with("jobs:") || line.starts_with("- "))
      return ShopFormat::kYaml;
    if (has_row_of_numbers(line))
      return starts_like_one_table(text.substr(0, lines_end), options) ? ShopFormat::kCsv
                                                                       : ShopFormat::kGuess;
    if (holds("job") && holds("duration") && line.find_first_of(",;\t") != std::string_view::npos &&
        !holds(": "))
      return ShopFormat::kCsv;
  }
  if (starts_like_one_table(text.substr(0, kSampleBytes), options)) return ShopFormat::kCsv;
  return has_row_of_numbers(text) ? ShopFormat::kGuess : ShopFormat::kYaml;
}

void warn_of_idle_options(std::string_view source, ShopFormat format, const ReadOptions& options,
                          Diagnostics& diagnostics) {
  const bool is_table =
      format == ShopFormat::kCsv || format == ShopFormat::kSqlite || format == ShopFormat::kXlsx;
  if (options.instance && (is_table || format == ShopFormat::kYaml)) {
    diagnostics.warn(source, {}, "--instance is ignored: it is for benchmark text");
  }
  if (!is_table && !(options.start.empty() && options.zone.empty() && options.unit.empty())) {
    diagnostics.warn(source, {}, "--start, --zone and --unit are ignored: they are for a shop in one table");
  }
  if (!options.sheet.empty() && (!is_table || format == ShopFormat::kCsv)) {
    diagnostics.warn(source, {}, "--sheet is ignored: it is for a shop that is a workbook or a database");
  }
  if (!is_table && !options.columns.empty()) {
    diagnostics.warn(source, {},
                     "--column is ignored: it is for a shop in tables, and an import has `columns`");
  }
}

/// A pipe can be read only once, so the bytes that tell the format are also those that are parsed.
ShopSpec read_shop_file(const std::filesystem::path& path, ReadOptions options, Diagnostics& diagnostics,
                        std::vector<std::filesystem::path>* import_files, SkippedTrial* skipped) {
  ShopFormat& format = options.format;
  const std::string source = source_name(path);
  const bool may_be_table = format == ShopFormat::kCsv || format == ShopFormat::kXlsx;
  std::string bytes = read_input(path, may_be_table ? kMaxTableBytes : kMaxYamlBytes, "the shop");
  if (is_for_workbook_reader(bytes)) format = ShopFormat::kXlsx;
  if (format != ShopFormat::kXlsx)
    bytes = decode_text(std::move(bytes), source, options.encoding, diagnostics);
  if (format == ShopFormat::kGuess) format = format_of_text(bytes, options);

  warn_of_idle_options(source, format, options, diagnostics);
  if (format == ShopFormat::kYaml) {
    // A pipe lies in no folder.
    std::error_code ignored;
    const bool is_file = !is_standard_input(path) && std::filesystem::is_regular_file(path, ignored);
    Exports exports(is_file ? path.parent_path() : "");
    ShopSpec spec = read_shop_and_imports(bytes, source, exports, options, diagnostics, import_files);
    if (is_file && import_files != nullptr && !import_files->empty()) import_files->push_back(path);
    return spec;
  }
  refuse_unused_data(source, options);
  if (format == ShopFormat::kXlsx)
    return read_workbook_shop(std::move(bytes), source, options, diagnostics, skipped);
  if (format == ShopFormat::kCsv)
    return read_csv_shop(std::move(bytes), source, options, diagnostics, skipped);
  return read_benchmark_shop(bytes, source, options, diagnostics);
}

ShopSpec read_shop_in_any_form(const std::filesystem::path& path, const ReadOptions& options,
                               Diagnostics& diagnostics, std::vector<std::filesystem::path>* import_files,
                               SkippedTrial* skipped) {
  ReadOptions settled = options;
  ShopFormat& format = settled.format;
  if (format == ShopFormat::kGuess) format = format_of_file(path);
  const bool is_database = format == ShopFormat::kSqlite && !is_standard_input(path);
  if (!is_database && (format != ShopFormat::kCsv || !is_folder(path)))
    return read_shop_file(path, settled, diagnostics, import_files, skipped);
  refuse_unused_data(path.string(), options);
  warn_of_idle_options(path.string(), format, options, diagnostics);
  return is_database ? load_sqlite_shop(path, settled, diagnostics, skipped)
                     : load_csv_folder(path, settled, diagnostics, skipped);
}

}  // namespace

ShopSpec load_shop_spec(const std::filesystem::path& path, const ReadOptions& options,
                        Diagnostics& diagnostics, std::vector<std::filesystem::path>* import_files) {
  return read_shop_in_any_form(path, options, diagnostics, import_files, nullptr);
}

void load_and_build(const std::filesystem::path& path, const ReadOptions& options, Diagnostics& diagnostics,
                    std::vector<std::filesystem::path>* import_files,
                    const std::function<void(ShopSpec)>& build) {
  std::error_code ignored;
  if (!is_standard_input(path) && (is_folder(path) || std::filesystem::is_regular_file(path, ignored))) {
    const Diagnostics before = diagnostics;
    SkippedTrial skipped;
    try {
      build(read_shop_in_any_form(path, options, diagnostics, import_files, &skipped));
      return;
    } catch (const InputError&) {
      if (!skipped.had_guesses) throw;
    }
    diagnostics = before;
  }
  build(load_shop_spec(path, options, diagnostics, import_files));
}

Events load_events(const std::filesystem::path& path, const ReadOptions& options, Diagnostics& diagnostics) {
  return read_yaml_events(read_text(path, kMaxYamlBytes, options.encoding, diagnostics, "the events"),
                          source_name(path), diagnostics, options.date_order);
}

}  // namespace jobshop::io
