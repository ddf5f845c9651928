#include "io/store/shop_database.hpp"

#include <sqlite3.h>

#include <optional>
#include <utility>
#include <vector>

#include "io/files/database_file.hpp"
#include "io/files/staging.hpp"
#include "io/store/migrations.hpp"
#include "io/tables/full_tables.hpp"

namespace jobshop::io {
namespace {

bool have_same_cells(const Table& a, const Table& b) {
  if (a.size() != b.size()) return false;
  for (std::size_t row = 0; row < a.size(); ++row) {
    for (std::size_t field = 0; field < a.fields().size(); ++field) {
      if (a.cell(row, field) != b.cell(row, field)) return false;
    }
  }
  return true;
}

}  // namespace

std::string shop_database_sql() { return creation_sql(current_format()); }

Database open_for_reading(const std::filesystem::path& path) {
  Database database(path, Database::Access::kRead, path);
  int result = database.try_begin_reading();
  // SQLite runs no query on a file that awaits a rollback, so only its header can say whose it is.
  if (result == SQLITE_READONLY_ROLLBACK && is_our_application_id(DatabaseFile(path).application_id())) {
    if (Database mender(path, Database::Access::kWrite, path); mender.try_begin_reading() != SQLITE_OK) {
      mender.fail();
    }
    database = Database(path, Database::Access::kRead, path);
    result = database.try_begin_reading();
  }
  if (result != SQLITE_OK) database.fail();
  return database;
}

bool is_shop_database(Database& database) { return stored_format(database).has_value(); }

ShopSpec read_stored_shop(Database& database, const ReadOptions& options, Diagnostics& diagnostics) {
  const int format = stored_format(database).value_or(kTableFormat);
  std::uint64_t revision = 0;
  const auto read = [&](const TableSchema& schema) {
    return read_own_table(database, schema, format, options, revision, diagnostics);
  };
  ShopTables tables = read_shop_tables(read, diagnostics);
  tables.format = format;
  ShopSpec spec = shop_from_tables(std::move(tables), diagnostics);
  spec.revision = revision;
  return spec;
}

void write_stored_shop(Database& database, const ShopTables& tables, Succession succession) {
  const JobRoutings routings = stored_job_routings(database);
  std::vector<std::size_t> out_of_order;
  for (std::size_t i = 0; i < tables.all.size(); ++i) {
    // A table of that name would be the user's own.
    if (tables.all[i].schema().since > tables.format) continue;
    check_can_be_stored(database, tables.all[i], tables.all[i].schema());
    if (!update_rows(database, tables.all[i], succession, routings)) out_of_order.push_back(i);
  }
  // The order of jobs settles ties, but most orders mean nothing. Rows move only if reading shows a
  // difference.
  std::optional<ShopTables> read_back;
  for (const std::size_t i : out_of_order) {
    Diagnostics ignored;
    if (!read_back) read_back = shop_to_tables(read_stored_shop(database, {}, ignored), tables.format);
    if (have_same_cells(read_back->all[i], tables.all[i])) continue;
    reorder_rows(database, tables.all[i]);
    read_back.reset();
  }
}

void check_shop_unchanged(Database& database, int format, std::uint64_t revision) {
  // With these options no value is a fault.
  const ReadOptions options{.encoding = "ISO-8859-1", .decimal_mark = DecimalMark::kPoint};
  Diagnostics ignored;
  std::uint64_t stored = 0;
  for (const TableSchema& schema : shop_schemas())
    read_own_table(database, schema, format, options, stored, ignored);
  if (stored == revision) return;
  fail_to_write(database.shown(), "the shop in it has changed meanwhile, so nothing was stored");
}

}  // namespace jobshop::io
