#include "io/store/snapshots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>

#include "io/tables/csv.hpp"
#include "io/tables/full_tables.hpp"
#include "model/clock.hpp"
#include "model/decimal.hpp"

namespace jobshop::io {
namespace {

using SnapshotTexts = std::map<std::string, std::string, std::less<>>;

SnapshotTexts snapshot_texts(Database& database, std::int64_t snapshot) {
  SnapshotTexts texts;
  Statement query(database, "SELECT name, csv FROM shop_snapshots WHERE snapshot = ?");
  for (query.bind_integer(snapshot); query.step();) texts.emplace(query.text(0), query.text(1));
  return texts;
}

SnapshotTexts snapshot_texts(const ShopTables& tables) {
  SnapshotTexts texts;
  for (const Table& table : tables.all) {
    if (!table.empty()) texts.emplace(table.schema().name, csv_text(table, CsvStyle::kComma));
  }
  return texts;
}

/// Whether two spellings, such as `90` and `1h30m`, are one value.
bool mean_the_same(std::string_view a, std::string_view b, ColumnKind kind, const Clock& clock) try {
  if (a == b) return true;
  if (a.empty() || b.empty() || kind == ColumnKind::kText) return false;
  if (kind == ColumnKind::kLength) {
    // A time for each piece counts in fractions of a tick.
    constexpr std::string_view kManyPieces = "1000000";
    return clock.read_work({}, kManyPieces, a) == clock.read_work({}, kManyPieces, b);
  }
  if (kind == ColumnKind::kPoint) {
    return clock.read_point(a, DayEdge::kStart) == clock.read_point(b, DayEdge::kStart) &&
           clock.read_point(a, DayEdge::kEnd) == clock.read_point(b, DayEdge::kEnd);
  }
  const std::optional<Decimal> number = parse_decimal(a);
  return number && number == parse_decimal(b);
} catch (const ValueError&) {
  return false;
}

bool mean_the_same(const Table& a, const Table& b, const Clock& clock) {
  if (a.size() != b.size()) return false;
  for (std::size_t row = 0; row < a.size(); ++row) {
    for (std::size_t field = 0; field < a.fields().size(); ++field) {
      if (!mean_the_same(a.cell(row, field), b.cell(row, field), a.fields()[field].column->kind, clock))
        return false;
    }
  }
  return true;
}

}  // namespace

bool matches_snapshot(Database& database, std::int64_t snapshot, const ShopSpec& spec) try {
  const ShopTables tables = shop_to_tables(spec);
  if (snapshot_texts(database, snapshot) == snapshot_texts(tables)) return true;
  // Writing the old shop afresh evens out whatever an earlier release wrote differently.
  Diagnostics diagnostics;
  const ShopSpec old_spec = shop_from_tables(read_snapshot(database, snapshot, diagnostics), diagnostics);
  diagnostics.throw_if_errors();
  const Clock clock =
      spec.time ? Clock(spec.time->start.value, spec.time->zone.value, spec.time->unit.value) : Clock();
  return std::ranges::equal(shop_to_tables(old_spec).all, tables.all,
                            [&](const Table& a, const Table& b) { return mean_the_same(a, b, clock); });
} catch (const ValueError&) {
  return false;
}

std::int64_t store_snapshot(Database& database, const ShopTables& tables) {
  const SnapshotTexts texts = snapshot_texts(tables);
  database.execute("DELETE FROM shop_snapshots WHERE snapshot NOT IN (SELECT snapshot FROM plans)");
  const std::int64_t last = database.integer("SELECT max(snapshot) FROM plans");
  if (texts == snapshot_texts(database, last)) return last;
  Statement insert(database, "INSERT INTO shop_snapshots (snapshot, name, csv) VALUES (?, ?, ?)");
  for (const auto& [name, csv] : texts) insert.bind_integer(last + 1).bind_text(name).bind_text(csv).run();
  return last + 1;
}

ShopTables read_snapshot(Database& database, std::int64_t snapshot, Diagnostics& diagnostics) {
  const SnapshotTexts texts = snapshot_texts(database, snapshot);
  const auto read = [&](const TableSchema& schema) {
    const std::string source = fmt::format("{}/shop_snapshots/{}", database.shown().string(), schema.name);
    const auto text = texts.find(schema.name);
    return text == texts.end() ? Table(schema, source, {})
                               : read_csv(text->second, schema, source, {}, diagnostics);
  };
  return read_shop_tables(read, diagnostics);
}

}  // namespace jobshop::io
