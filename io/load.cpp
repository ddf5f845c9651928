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
#include "io/gantt/details.hpp"
#include "io/gantt/plan_rows.hpp"
#include "io/store/plan_store.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/schema.hpp"
#include "io/tables/table_shop.hpp"
#include "io/yaml/document.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/checker.hpp"

namespace jobshop::io {
namespace {

std::string lowered_copy(std::string_view text) {
  std::string result(text);
  for (char& letter : result) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return result;
}

/// kGuess where only the text can tell.
ShopFormat format_of_file(const std::filesystem::path& path) {
  constexpr std::array<std::pair<std::string_view, ShopFormat>, 10> kEndings = {
      {{".yaml", ShopFormat::kYaml},
       {".yml", ShopFormat::kYaml},
       {".json", ShopFormat::kYaml},
       {".csv", ShopFormat::kCsv},
       {".tsv", ShopFormat::kCsv},
       {".db", ShopFormat::kSqlite},
       {".sqlite", ShopFormat::kSqlite},
       {".sqlite3", ShopFormat::kSqlite},
       {".fjs", ShopFormat::kFjsp},
       {".fjsp", ShopFormat::kFjsp}}};
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) return ShopFormat::kCsv;
  if (is_sqlite_file(path)) return ShopFormat::kSqlite;
  const std::string ending = lower_case_ending(path);
  for (const auto& [known, format] : kEndings) {
    if (ending == known) return format;
  }
  return ShopFormat::kGuess;
}

/// By the first line that gives it away. kGuess stands for benchmark text of either kind.
ShopFormat format_of_text(std::string_view text) {
  constexpr std::size_t kSampleBytes = std::size_t{1} << 16;
  const std::string sample = lowered_copy(text.substr(0, kSampleBytes));
  for (std::string_view rest = sample; !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    const auto holds = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
    if (line.starts_with('#')) continue;
    if (line.starts_with('{') || line.starts_with("jobs:") || line.starts_with("- "))
      return ShopFormat::kYaml;
    if (has_row_of_numbers(line)) return ShopFormat::kGuess;
    if (holds("job") && holds("duration") && line.find_first_of(",;\t") != std::string_view::npos &&
        !holds(": "))
      return ShopFormat::kCsv;
  }
  return has_row_of_numbers(text) ? ShopFormat::kGuess : ShopFormat::kYaml;
}

void warn_of_idle_options(std::string_view source, ShopFormat format, const ReadOptions& options,
                          Diagnostics& diagnostics) {
  const bool is_table = format == ShopFormat::kCsv || format == ShopFormat::kSqlite;
  if (options.instance && (is_table || format == ShopFormat::kYaml)) {
    diagnostics.warn(source, {}, "--instance is ignored: it is for benchmark text");
  }
  if (!is_table && !(options.start.empty() && options.zone.empty() && options.unit.empty())) {
    diagnostics.warn(source, {}, "--start, --zone and --unit are ignored: they are for a shop in one table");
  }
}

}  // namespace

ShopSpec load_shop_spec(const std::filesystem::path& path, const ReadOptions& options,
                        Diagnostics& diagnostics) {
  ReadOptions settled = options;
  ShopFormat& format = settled.format;
  if (format == ShopFormat::kGuess) format = format_of_file(path);
  // A pipe can be read only once, so the text that tells the format is also the one that is parsed.
  const bool needs_text = format != ShopFormat::kCsv && format != ShopFormat::kSqlite;
  const std::string text = needs_text ? read_text(path, kMaxYamlBytes, options.encoding, diagnostics) : "";
  if (format == ShopFormat::kGuess) format = format_of_text(text);

  const std::string source = path.string();
  warn_of_idle_options(source, format, options, diagnostics);
  if (format == ShopFormat::kYaml) return read_yaml_shop(text, source, diagnostics, options.date_order);
  if (format == ShopFormat::kSqlite) return load_sqlite_shop(path, settled, diagnostics);
  if (format != ShopFormat::kCsv) return read_benchmark_shop(text, source, settled, diagnostics);
  return needs_text ? read_csv_shop(text, source, settled, diagnostics)
                    : load_csv_shop(path, settled, diagnostics);
}

Events load_events(const std::filesystem::path& path, const ReadOptions& options, Diagnostics& diagnostics) {
  return read_yaml_events(read_text(path, kMaxYamlBytes, options.encoding, diagnostics), path.string(),
                          diagnostics, options.date_order);
}

LoadedPlan load_plan(const std::filesystem::path& path, std::optional<int> number, const Shop& shop,
                     const ReadOptions& options, Diagnostics& diagnostics) {
  if (is_sqlite_file(path)) return load_stored_rows(path, number, shop, options, diagnostics);
  if (number) throw InputError(fmt::format("{}: only a database holds numbered plans", path.string()));
  const std::string ending = lower_case_ending(path);
  if (ending == ".json" || ending == ".html" || ending == ".svg" || ending == ".yaml") {
    throw InputError(fmt::format("{}: a plan is read from Gantt CSV or from a database", path.string()));
  }
  const DetailColumns details(shop);
  TableSchema schema = plan_schema();
  schema.derived.insert(schema.derived.end(), details.columns().begin(), details.columns().end());
  return plan_from_rows(load_csv(path, schema, options, diagnostics), shop, diagnostics);
}

LoadedPlan load_checked_plan(const std::filesystem::path& path, std::optional<int> number, const Shop& shop,
                             const ReadOptions& options, Diagnostics& diagnostics) {
  LoadedPlan loaded = load_plan(path, number, shop, options, diagnostics);
  diagnostics.throw_if_errors();
  const bool rows_at_fault = !loaded.faults.empty();
  for (std::string& fault : check_plan(shop, loaded.plan)) {
    // The reader has already said why such an operation has no start.
    if (!rows_at_fault || !fault.ends_with(" never starts")) loaded.faults.push_back(std::move(fault));
  }
  return loaded;
}

}  // namespace jobshop::io
