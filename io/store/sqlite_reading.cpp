#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "io/files/input.hpp"
#include "io/files/utf8.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/header.hpp"
#include "io/tables/table_filler.hpp"

namespace jobshop::io {
namespace {

enum class Padding : std::uint8_t { kKept, kDropped };

constexpr std::uint64_t mixed(std::uint64_t hash, std::uint64_t part) {
  constexpr std::uint64_t kOddFactor = 0x9E3779B97F4A7C15;
  return (hash ^ part) * kOddFactor + 1;
}

class QueryReader {
 public:
  QueryReader(Statement& query, const std::string& source, Padding padding, const ReadOptions& options,
              Diagnostics& diagnostics)
      : query_(query), source_(source), padding_(padding), options_(options), diagnostics_(diagnostics) {}

  Table read(const TableSchema& schema) {
    std::vector<std::string_view> names;
    for (int column = 1; column < query_.column_count(); ++column)
      names.push_back(query_.column_name(column));
    const std::vector<TableField> fields = read_header(names, schema, source_, {}, diagnostics_);
    TableFiller filler(Table(schema, source_, fields), DecimalMark::kPoint, options_, diagnostics_);
    const auto is_null = [&](const TableField& field) {
      return query_.type(static_cast<int>(field.position)) == Statement::Type::kNull;
    };
    for (std::uint32_t count = 1; query_.step(); ++count) {
      const std::int64_t rowid = query_.integer(0);
      const bool fits = rowid > 0 && rowid <= std::numeric_limits<std::uint32_t>::max();
      line_ = fits ? static_cast<std::uint32_t>(rowid) : count;
      filler.check_row_count(line_, count);
      if (std::ranges::all_of(fields, is_null)) continue;
      filler.begin_row(line_);
      for (const TableField& field : fields) read_value(static_cast<int>(field.position), filler);
    }
    return std::move(filler).finish();
  }

  [[nodiscard]] std::uint64_t hash() const { return hash_; }

 private:
  void read_value(int column, TableFiller& filler) {
    const Statement::Type type = query_.type(column);
    if (type == Statement::Type::kNull) {
      hash_ = mixed(hash_, 0);
      filler.add_exact({});
    } else if (type == Statement::Type::kText) {
      read_typed_value(column, filler);
    } else {
      const std::string number = type == Statement::Type::kInteger ? std::to_string(query_.integer(column))
                                                                   : real_text(query_.real(column));
      hash_ = mixed(hash_, std::hash<std::string>{}(number));
      filler.add_exact(number);
    }
  }

  void read_typed_value(int column, TableFiller& filler) {
    std::string_view text = query_.text(column);
    hash_ = mixed(hash_, std::hash<std::string_view>{}(text));
    std::string decoded;
    if (!is_utf8(text) || text.find('\0') != std::string_view::npos) text = decoded = recoded(text, column);
    filler.add_typed(padding_ == Padding::kDropped ? without_outer_blanks(text) : text);
  }

  /// SQLite stores whatever bytes an import gave it.
  std::string recoded(std::string_view bytes, int column) {
    if (options_.encoding.empty()) {
      diagnostics_.error(source_, {.line = line_, .column = static_cast<std::uint32_t>(column)},
                         "this is not UTF-8 text; name its code page, as in --encoding windows-1252");
      diagnostics_.throw_if_errors();
    }
    return decode_text(std::string(bytes), source_, options_.encoding, diagnostics_);
  }

  Statement& query_;
  const std::string& source_;
  Padding padding_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  std::uint32_t line_ = 0;
  std::uint64_t hash_ = 0;
};

std::string table_source(const Database& database, const TableSchema& schema) {
  return fmt::format("{}/{}", database.shown().string(), schema.name);
}

/// Without ORDER BY the rows might come in the order of an index.
Statement select_all(Database& database, std::string_view name) {
  Statement kind(database, "SELECT 1 FROM pragma_table_list(?) WHERE type = 'table' AND NOT wr");
  const bool has_rowid = kind.bind_text(name).step();
  return {database, fmt::format("SELECT {}, * FROM {}{}", has_rowid ? "_rowid_" : "0", sql_name(name),
                                has_rowid ? " ORDER BY 1" : "")};
}

}  // namespace

std::string real_text(double number) { return fmt::format("{:.15g}", number); }

Table read_query(Statement& query, const TableSchema& schema, const std::string& source,
                 const ReadOptions& options, Diagnostics& diagnostics) {
  return QueryReader(query, source, Padding::kKept, options, diagnostics).read(schema);
}

Table read_own_table(Database& database, const TableSchema& schema, const ReadOptions& options,
                     std::uint64_t& hash, Diagnostics& diagnostics) {
  const std::string source = table_source(database, schema);
  if (!database.has_table(schema.name)) return {schema, source, {}};
  Statement query = select_all(database, schema.name);
  QueryReader reader(query, source, Padding::kKept, options, diagnostics);
  Table table = reader.read(schema);
  hash = mixed(hash, reader.hash());
  return table;
}

Table read_foreign_table(Database& database, const TableSchema& schema, const ReadOptions& options,
                         Diagnostics& diagnostics) {
  database.limit_queries();
  const std::string source = table_source(database, schema);
  Statement query = select_all(database, schema.name);
  return QueryReader(query, source, Padding::kDropped, options, diagnostics).read(schema);
}

}  // namespace jobshop::io
