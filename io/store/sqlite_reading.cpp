#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "io/files/decoding.hpp"
#include "io/sheets/sheet_table.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"

namespace jobshop::io {
namespace {

constexpr std::uint64_t mixed(std::uint64_t hash, std::uint64_t part) {
  constexpr std::uint64_t kOddFactor = 0x9E3779B97F4A7C15;
  return (hash ^ part) * kOddFactor + 1;
}

/// Nothing keeps a view from using an index, so we copy the database and drop them. None if the query uses
/// none that was added to a table.
std::optional<Database> copy_without_indexes(Database& database, const std::string& sql) {
  const auto indexes = database.texts("SELECT name FROM sqlite_schema WHERE type = 'index' AND sql NOT NULL");
  const auto uses_one = [&](const std::string& step) {
    return std::ranges::any_of(
        indexes, [&](const std::string& name) { return step.find("INDEX " + name) != std::string::npos; });
  };
  if (std::ranges::none_of(database.texts("EXPLAIN QUERY PLAN " + sql, 3), uses_one)) return std::nullopt;
  std::optional<Database> copy = database.scratch_copy();
  if (!copy) return std::nullopt;
  for (const std::string& name : indexes) copy->execute("DROP INDEX " + sql_name(name));
  return copy;
}

/// The names and rows of a query whose first column is their line.
class QuerySheet final : public Sheet {
 public:
  QuerySheet(Database& database, std::string sql, std::string source, RowKey key, std::string encoding)
      : database_(&database),
        sql_(std::move(sql)),
        source_(std::move(source)),
        key_(key),
        encoding_(std::move(encoding)) {}

  [[nodiscard]] const std::string& source() const override { return source_; }
  [[nodiscard]] DecimalMark usual_mark() const override { return DecimalMark::kPoint; }
  [[nodiscard]] SheetTraits traits() const override {
    const std::string_view kind = key_ == RowKey::kNone ? "view" : "table without rowid";
    return {.has_fixed_header = true, .unordered_kind = key_ == RowKey::kRowid ? "" : kind};
  }

  const SheetRow* next() override {
    if (!query_) return begin();
    if (finished_ || !query_->step()) {
      finished_ = true;
      return nullptr;
    }
    const std::int64_t rowid = query_->integer(0);
    const bool fits = rowid > 0 && rowid <= std::numeric_limits<std::uint32_t>::max();
    ++count_;
    for (std::size_t i = 0; i < cells_.size(); ++i) read_value(i);
    row_ = {.line = fits ? static_cast<std::uint32_t>(rowid) : count_, .cells = cells_, .types = types_};
    return &row_;
  }

  void rewind() override {
    query_.reset();
    limit_.reset();
  }

  bool rewind_to_stored_order() override {
    rewind();
    copy_ = copy_without_indexes(*database_, sql_);
    if (copy_) database_ = &*copy_;
    is_hashed_ = {};
    return copy_.has_value();
  }

  /// From now on `hash` takes in the values under these headings, as they are stored.
  void hash_values(HeadingCount headings) { is_hashed_ = std::move(headings); }
  [[nodiscard]] std::uint64_t hash() const { return hash_; }

 private:
  const SheetRow* begin() {
    limit_.emplace(*database_);
    query_.emplace(*database_, sql_);
    finished_ = false;
    count_ = 0;
    cells_.clear();
    hashed_.clear();
    for (int column = 1; column < query_->column_count(); ++column) {
      cells_.push_back(query_->column_name(column));
      hashed_.push_back(is_hashed_ && is_hashed_({&cells_.back(), 1}) > 0);
    }
    types_.resize(cells_.size());
    made_.resize(cells_.size());
    row_ = {.cells = cells_};
    return &row_;
  }

  void read_value(std::size_t i) {
    const int column = static_cast<int>(i) + 1;
    const Statement::Type type = query_->type(column);
    const bool is_number = type == Statement::Type::kInteger || type == Statement::Type::kReal;
    types_[i] = is_number ? CellType::kNumber : CellType::kTyped;
    if (is_number) {
      cells_[i] = made_[i] = type == Statement::Type::kInteger ? std::to_string(query_->integer(column))
                                                               : real_text(query_->real(column));
    } else {
      cells_[i] = type == Statement::Type::kText ? query_->text(column) : std::string_view();
    }
    if (hashed_[i]) hash_ = mixed(hash_, std::hash<std::string_view>{}(cells_[i]));
    if (type == Statement::Type::kText &&
        (!is_utf8(cells_[i]) || cells_[i].find('\0') != std::string_view::npos))
      recode(i);
  }

  /// SQLite stores whatever bytes an import gave it.
  void recode(std::size_t i) {
    std::string fault = "this is not UTF-8 text; name its code page, as in --encoding windows-1252";
    try {
      Diagnostics unused;
      if (!encoding_.empty()) {
        cells_[i] = made_[i] = decode_text(std::string(cells_[i]), "the value", encoding_, unused);
        return;
      }
    } catch (const InputError& error) {
      fault = error.what();
    }
    types_[i] = CellType::kFault;
    cells_[i] = made_[i] = std::move(fault);
  }

  Database* database_;
  std::string sql_, source_;
  RowKey key_;
  std::string encoding_;
  std::optional<Database> copy_;
  std::optional<Database::ValueLimit> limit_;
  std::optional<Statement> query_;
  bool finished_ = false;
  std::uint32_t count_ = 0;
  std::vector<std::string_view> cells_;
  std::vector<CellType> types_;
  std::vector<std::string> made_;
  SheetRow row_;
  HeadingCount is_hashed_;
  std::vector<bool> hashed_;
  std::uint64_t hash_ = 0;
};

SheetReading stored_reading() {
  SheetReading reading = verbatim_reading();
  reading.dated = false;  // So that no number is taken for a day.
  return reading;
}

std::string table_source(const Database& database, std::string_view table) {
  return fmt::format("{}/{}", database.shown().string(), table);
}

enum class OtherColumns : std::uint8_t { kUnread, kRead };

/// A user's own columns may hold drawings, which are never read.
std::string columns_sql(Database& database, std::string_view table, const HeadingCount& headings,
                        OtherColumns others) {
  const Statement all(database, "SELECT * FROM " + sql_name(table));
  std::vector<std::string> columns;
  for (int column = 0; column < all.column_count(); ++column) {
    const std::string_view heading = all.column_name(column);
    const std::string name = sql_name(heading);
    columns.push_back(headings({&heading, 1}) > 0 ? name
                      : others == OtherColumns::kUnread
                          ? "NULL AS " + name
                          : fmt::format("iif(typeof({0}) = 'blob', NULL, {0}) AS {0}", name));
  }
  return fmt::format("{}", fmt::join(columns, ", "));
}

std::string primary_key_order_sql(Database& database, std::string_view table) {
  std::vector<std::string> terms;
  // Its columns: seqno, cid, name, desc, coll, key.
  for (Statement key(database, fmt::format("PRAGMA index_xinfo({})", sql_name(table))); key.step();) {
    if (key.integer(5) == 0) continue;
    terms.push_back(fmt::format("{} COLLATE {}{}", sql_name(key.text(2)), sql_name(key.text(4)),
                                key.integer(3) != 0 ? " DESC" : ""));
  }
  return fmt::format("{}", fmt::join(terms, ", "));
}

/// Without ORDER BY the rows might come in the order of an index.
std::unique_ptr<QuerySheet> open_table(Database& database, std::string_view table,
                                       const HeadingCount& headings, OtherColumns others,
                                       const std::string& encoding) {
  const RowKey key = row_key_of(database, table);
  std::string sql = key == RowKey::kRowid
                        ? fmt::format("SELECT _rowid_, {} FROM {} ORDER BY 1",
                                      columns_sql(database, table, headings, others), sql_name(table))
                        : "SELECT 0, * FROM " + sql_name(table);
  if (key == RowKey::kPrimaryKey) sql += " ORDER BY " + primary_key_order_sql(database, table);
  return std::make_unique<QuerySheet>(database, std::move(sql), table_source(database, table), key, encoding);
}

class DatabaseBook final : public Book {
 public:
  DatabaseBook(Database database, std::string encoding)
      : database_(std::move(database)),
        encoding_(std::move(encoding)),
        names_(database_.texts("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') "
                               "AND name NOT GLOB 'sqlite_*' ORDER BY rowid")) {}

  [[nodiscard]] std::vector<std::string> sheet_names() const override { return names_; }
  std::unique_ptr<Sheet> open(const std::string& name, const HeadingCount& headings) override {
    return open_table(database_, name, headings, OtherColumns::kRead, encoding_);
  }

 private:
  Database database_;
  std::string encoding_;
  std::vector<std::string> names_;
};

}  // namespace

RowKey row_key_of(Database& database, std::string_view table) {
  // Its columns: schema, name, type, ncol, wr, strict.
  Statement kind(database, fmt::format("PRAGMA main.table_list({})", sql_name(table)));
  if (!kind.step() || kind.text(2) != "table") return RowKey::kNone;
  return kind.integer(4) == 0 ? RowKey::kRowid : RowKey::kPrimaryKey;
}

bool has_column(Database& database, std::string_view table, std::string_view column) {
  return std::ranges::any_of(
      database.texts(fmt::format("PRAGMA table_xinfo({})", sql_name(table)), 1),
      [&](const std::string& name) { return folded_name(name) == folded_name(column); });
}

std::string real_text(double number) { return fmt::format("{:.15g}", number); }

Table read_query(Database& database, const std::string& sql, const TableSchema& schema,
                 const std::string& source, const ReadOptions& options, Diagnostics& diagnostics) {
  QuerySheet sheet(database, sql, source, RowKey::kRowid, options.encoding);
  return read_open_sheet(sheet, schema, kTableFormat, stored_reading(), options, diagnostics);
}

Table read_own_table(Database& database, const TableSchema& schema, int format, const ReadOptions& options,
                     std::uint64_t& hash, Diagnostics& diagnostics) {
  if (schema.since > format || !database.has_table(schema.name))
    return {schema, table_source(database, schema.name), {}};
  const SheetReading reading = stored_reading();
  const HeadingCount headings = heading_count(schema_as_of(schema, format), reading);
  const auto sheet = open_table(database, schema.name, headings, OtherColumns::kUnread, options.encoding);
  sheet->hash_values(headings);
  Table table = read_open_sheet(*sheet, schema, format, reading, options, diagnostics);
  hash = mixed(hash, sheet->hash());
  return table;
}

std::unique_ptr<Book> open_database_book(Database database, const ReadOptions& options) {
  return std::make_unique<DatabaseBook>(std::move(database), options.encoding);
}

}  // namespace jobshop::io
