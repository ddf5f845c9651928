#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "io/files/decoding.hpp"
#include "io/files/input.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/header.hpp"
#include "io/tables/schema.hpp"
#include "io/tables/table_filler.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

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

  Table read(const TableSchema& schema, int format) {
    std::vector<std::string_view> names;
    for (int column = 1; column < query_.column_count(); ++column)
      names.push_back(query_.column_name(column));
    const std::vector<TableField> fields =
        read_header(names, schema_as_of(schema, format), source_, {}, diagnostics_);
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

/// A user's own columns, which may hold drawings, are left unread.
std::string known_columns_sql(Database& database, const TableSchema& schema) {
  const Statement all(database, "SELECT * FROM " + sql_name(schema.name));
  std::vector<std::string> columns;
  for (int column = 0; column < all.column_count(); ++column) {
    const std::string_view name = all.column_name(column);
    columns.push_back((known_fields({&name, 1}, schema).empty() ? "NULL AS " : "") + sql_name(name));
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
std::string select_all_sql(Database& database, const TableSchema& schema, RowKey key) {
  const std::string name = sql_name(schema.name);
  if (key == RowKey::kRowid) {
    return fmt::format("SELECT _rowid_, {} FROM {} ORDER BY 1", known_columns_sql(database, schema), name);
  }
  const std::string all = "SELECT 0, * FROM " + name;
  return key == RowKey::kNone ? all : all + " ORDER BY " + primary_key_order_sql(database, schema.name);
}

/// Whether neither their `sequence` nor their numbers put these operations in one order.
bool rests_on_row_order(const std::vector<Row>& route) {
  const bool sequenced =
      std::ranges::any_of(route, [](const Row& row) { return !row[column::kSequence].empty(); });
  std::set<std::pair<std::int64_t, int>> ranks;
  for (const Row& row : route) {
    const std::optional<Decimal> rank =
        parse_decimal(row[sequenced ? column::kSequence : column::kOperation]);
    if (rank) ranks.emplace(rank->digits, rank->places);
  }
  return route.size() > 1 && ranks.size() < route.size();
}

/// The first row of such a job or routing.
std::optional<Row> route_resting_on_row_order(const Table& table) {
  if (std::ranges::count(table.schema().columns, &column::kSequence) == 0) return std::nullopt;
  std::map<std::pair<std::string_view, std::string_view>, std::vector<Row>> routes;
  for (const Row row : table.rows()) routes[{row[column::kJob], row[column::kRouting]}].push_back(row);
  for (const auto& [owner, route] : routes) {
    if (rests_on_row_order(route)) return route.front();
  }
  return std::nullopt;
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

Table read_table(Database& database, const TableSchema& schema, int format, Padding padding,
                 const ReadOptions& options, std::uint64_t& hash, Diagnostics& diagnostics) {
  const std::string source = table_source(database, schema);
  const RowKey key = row_key_of(database, schema.name);
  const std::string sql = select_all_sql(database, schema_as_of(schema, format), key);
  const auto read_from = [&](Database& origin, std::uint64_t& values, Diagnostics& faults) {
    const Database::ValueLimit limit(origin);
    Statement query(origin, sql);
    QueryReader reader(query, source, padding, options, faults);
    Table table = reader.read(schema, format);
    values = mixed(values, reader.hash());
    return table;
  };
  Table table = read_from(database, hash, diagnostics);
  const std::optional<Row> loose = key == RowKey::kRowid ? std::nullopt : route_resting_on_row_order(table);
  if (!loose) return table;

  const Column& owner = (*loose)[column::kJob].empty() ? column::kRouting : column::kJob;
  diagnostics.warn(source, {},
                   fmt::format("the route of {} {} rests on the order of the rows, which a {} does not keep; "
                               "number its operations in a column 'sequence'",
                               owner.name, in_quotes((*loose)[owner]),
                               key == RowKey::kNone ? "view" : "table without rowid"));
  try {
    std::optional<Database> plain = copy_without_indexes(database, sql);
    std::uint64_t unused = 0;
    Diagnostics said_before;
    return plain ? read_from(*plain, unused, said_before) : std::move(table);
  } catch (const InputError&) {
    return table;  // The view names an index, or is too slow without.
  }
}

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

Table read_query(Statement& query, const TableSchema& schema, const std::string& source,
                 const ReadOptions& options, Diagnostics& diagnostics) {
  return QueryReader(query, source, Padding::kKept, options, diagnostics).read(schema, kTableFormat);
}

Table read_own_table(Database& database, const TableSchema& schema, int format, const ReadOptions& options,
                     std::uint64_t& hash, Diagnostics& diagnostics) {
  if (schema.since > format || !database.has_table(schema.name))
    return {schema, table_source(database, schema), {}};
  return read_table(database, schema, format, Padding::kKept, options, hash, diagnostics);
}

Table read_foreign_table(Database& database, const TableSchema& schema, const ReadOptions& options,
                         Diagnostics& diagnostics) {
  std::uint64_t unused = 0;
  return read_table(database, schema, kTableFormat, Padding::kDropped, options, unused, diagnostics);
}

}  // namespace jobshop::io
