#include "io/import/import.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <system_error>
#include <utility>

#include "io/import/imported_rows.hpp"
#include "io/sheets/cell_words.hpp"
#include "io/tables/job_review.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// In the order in which they are read, before all others. The first may give the shop its dates.
constexpr std::array kDeclaringTables = {ShopTable::kShop,      ShopTable::kCalendars, ShopTable::kResources,
                                         ShopTable::kGroups,    ShopTable::kMaterials, ShopTable::kJobs,
                                         ShopTable::kOperations};

/// Runs `read` apart, so that a fault that ends it neither ends the run nor mixes with those of other files.
template <class Read>
void read_apart(std::uint8_t source, Diagnostics& diagnostics, const Read& read) {
  Diagnostics own;
  std::optional<InputError> thrown;
  try {
    read(own);
    own.throw_if_errors();
  } catch (const InputError& error) {
    thrown = error;
  }
  for (const std::string& warning : own.warnings()) diagnostics.warn({}, {}, warning);
  if (thrown) diagnostics.errors_from(*thrown, source);
}

class Importer {
 public:
  Importer(ShopSpec& spec, std::span<const Import> imports, Exports& exports, const ReadOptions& options,
           Diagnostics& diagnostics)
      : spec_(spec),
        imports_(imports),
        exports_(exports),
        data_(options.data),
        options_{.encoding = options.encoding,
                 .date_order = options.date_order,
                 .decimal_mark = options.decimal_mark},
        diagnostics_(diagnostics) {}

  void run() {
    std::vector<const Import*> in_order;
    for (const Import& entry : imports_) in_order.push_back(&entry);
    std::ranges::stable_sort(
        in_order, {}, [](const Import* entry) { return std::ranges::find(kDeclaringTables, entry->table); });
    const std::size_t first_export = spec_.sources.size();
    ImportedRows rows(spec_, diagnostics_);
    bool whole = true;
    for (const Import* entry : in_order) {
      std::optional<Table> table = read(*entry);
      whole = whole && table.has_value();
      // Without an earlier table, what is said of its names would mislead.
      if (whole) rows.add(entry->table, std::move(*table));
    }
    if (!whole) diagnostics_.throw_if_errors();
    rows.finish();
    review_exported_jobs(spec_, first_export, diagnostics_);
  }

 private:
  [[nodiscard]] std::filesystem::path path_of(const Import& entry) const {
    return data_.empty() ? exports_.path_of(entry.from.value) : data_;
  }

  /// A flag wins, since `--data` may name a file from elsewhere.
  [[nodiscard]] ReadOptions options_for(const Import& entry) const {
    ReadOptions options = options_;
    if (options.encoding.empty()) options.encoding = entry.spelling.encoding;
    if (options.date_order == DateOrder::kUnknown) options.date_order = entry.spelling.date_order;
    if (options.decimal_mark == DecimalMark::kUnknown) options.decimal_mark = entry.spelling.decimal_mark;
    return options;
  }

  [[nodiscard]] std::vector<std::string> odd_resources() const {
    std::vector<std::string> names;
    const auto add = [&](const Text& name) {
      if (is_placeholder(name.value)) names.push_back(name.value);
    };
    for (const ResourceSpec& resource : spec_.resources) add(resource.id);
    for (const GroupSpec& group : spec_.groups) {
      add(group.id);
      std::ranges::for_each(group.members, add);
    }
    return names;
  }

  std::optional<Table> read(const Import& entry) {
    const auto number = static_cast<std::uint8_t>(spec_.sources.size());
    std::optional<Table> table;
    read_apart(number, diagnostics_, [&](Diagnostics& own) {
      Book* book = open(entry, own);
      const std::optional<std::string> sheet = book == nullptr ? std::nullopt : sheet_of(entry, *book, own);
      if (!sheet) return;
      SheetReading reading = entry.reading;
      reading.dated = spec_.time.has_value();
      reading.jobs_are_listed = std::ranges::count(imports_, ShopTable::kJobs, &Import::table) > 0;
      reading.jobs_have_quantities =
          std::ranges::any_of(spec_.jobs, [](const JobSpec& job) { return job.quantity.given(); });
      reading.odd_resources = odd_resources();
      table = read_sheet(*book, *sheet, import_schema(entry.table), reading, options_for(entry), own);
      table->number_source(number);
    });
    exports_.pass_warnings(diagnostics_);
    spec_.sources.push_back(table ? table->source() : path_of(entry).string());
    return table;
  }

  Book* open(const Import& entry, Diagnostics& own) {
    if (data_.empty() && !entry.from.given()) {
      own.error(entry.reading.source, entry.from.place,
                "the import has no 'from'; name its file, or give --data");
      return nullptr;
    }
    const std::filesystem::path path = path_of(entry);
    if (!unreadable_.insert(path).second) return nullptr;
    std::error_code ignored;
    if (data_.empty() && path != "-" && !std::filesystem::exists(path, ignored)) {
      own.error(entry.reading.source, entry.from.place,
                fmt::format("from: there is no file {}; --data FILE names another", path.string()));
      return nullptr;
    }
    Book* book = &exports_.open(path, options_for(entry), own);
    unreadable_.erase(path);
    return book;
  }

  /// The different sheets that the shop takes from the file of this import.
  [[nodiscard]] std::set<std::string> sheets_wanted(const Import& entry) const {
    std::set<std::string> names;
    for (const Import& other : imports_) {
      if (other.sheet.given() && path_of(other) == path_of(entry)) names.insert(in_quotes(other.sheet.value));
    }
    return names;
  }

  std::optional<std::string> sheet_of(const Import& entry, const Book& book, Diagnostics& own) const {
    const std::vector<std::string> names = book.sheet_names();
    const std::string file = path_of(entry).string();
    const std::string_view wanted =
        entry.sheet.given() ? std::string_view(entry.sheet.value) : import_schema(entry.table).name;
    const std::set<std::string> all_wanted = sheets_wanted(entry);
    // Another day's export may be CSV, or have its date in the name of its only sheet.
    if (names.size() == 1 && (!entry.sheet.given() || (!data_.empty() && all_wanted.size() == 1)))
      return names.front();
    if (names.size() == 1 && !data_.empty()) {
      own.error(
          "--data", {},
          fmt::format("{} is one table, but the shop imports the sheets {}; give a workbook that has them",
                      file, fmt::join(all_wanted, ", ")));
      return std::nullopt;
    }
    try {
      return sheet_named(book, wanted, file);
    } catch (const InputError& error) {
      own.error(
          entry.reading.source, entry.sheet.place,
          fmt::format("{}: {}", entry.sheet.given() ? "sheet" : "the import needs a 'sheet'", error.what()));
      return std::nullopt;
    }
  }

  ShopSpec& spec_;
  std::span<const Import> imports_;
  Exports& exports_;
  std::filesystem::path data_;
  ReadOptions options_;  ///< Those that hold for every file.
  Diagnostics& diagnostics_;
  std::set<std::filesystem::path> unreadable_;  ///< Each has been reported once.
};

}  // namespace

const TableSchema& import_schema(ShopTable table) {
  static const TableSchema kOperations = [] {
    TableSchema schema = shop_schemas()[static_cast<std::size_t>(ShopTable::kOperations)];
    for (const Column* column : one_table_schema().columns) {
      if (std::ranges::count(schema.columns, column) == 0) schema.columns.push_back(column);
    }
    return schema;
  }();
  return table == ShopTable::kOperations ? kOperations : shop_schemas()[static_cast<std::size_t>(table)];
}

std::filesystem::path Exports::path_of(std::string_view from) const {
  return from == "-" ? std::filesystem::path(from) : folder_ / from;
}

Book& Exports::open(const std::filesystem::path& path, const ReadOptions& options, Diagnostics& diagnostics) {
  for (const auto& [known, book] : books_) {
    std::error_code ignored;
    if (known == path || std::filesystem::equivalent(known, path, ignored)) return *book;
  }
  Book& book = *books_.emplace(path, open_book(path, options, *said_)).first->second;
  pass_warnings(diagnostics);
  return book;
}

void Exports::pass_warnings(Diagnostics& diagnostics) const {
  for (const std::string& warning : said_->warnings()) diagnostics.warn({}, {}, warning);
}

void add_imports(ShopSpec& spec, std::span<const Import> imports, Exports& exports,
                 const ReadOptions& options, Diagnostics& diagnostics) {
  Importer(spec, imports, exports, options, diagnostics).run();
}

ShopSpec read_shop_and_imports(std::string_view text, std::string_view source, Exports& exports,
                               const ReadOptions& options, Diagnostics& diagnostics,
                               std::vector<std::filesystem::path>* files) {
  std::vector<Import> imports;
  ShopSpec spec = read_yaml_shop(text, source, diagnostics, options.date_order, &imports);
  if (imports.empty()) {
    if (!diagnostics.has_errors()) refuse_unused_data(source, options);
    return spec;
  }
  add_imports(spec, imports, exports, options, diagnostics);
  if (files != nullptr) {
    for (const Import& entry : imports) files->push_back(exports.path_of(entry.from.value));
    if (!options.data.empty()) files->push_back(options.data);
  }
  return spec;
}

void refuse_unused_data(std::string_view source, const ReadOptions& options) {
  if (options.data.empty()) return;
  throw InputError(
      fmt::format("--data: {} imports nothing, so {} would not be read; see 'jobshop init --help'", source,
                  options.data.string()));
}

}  // namespace jobshop::io
