#include "io/store/snapshots.hpp"

#include <fmt/format.h>

#include <map>
#include <string>

#include "io/tables/csv.hpp"
#include "io/tables/full_tables.hpp"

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

}  // namespace

bool matches_snapshot(Database& database, std::int64_t snapshot, const ShopTables& tables) {
  return snapshot_texts(database, snapshot) == snapshot_texts(tables);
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
