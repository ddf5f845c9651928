#include "io/tables/table_shop.hpp"

#include "io/store/shop_database.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/csv_folder.hpp"
#include "io/tables/one_table.hpp"
#include "io/tables/schema.hpp"

namespace jobshop::io {

ShopSpec load_csv_shop(const std::filesystem::path& path, const ReadOptions& options,
                       Diagnostics& diagnostics) {
  if (std::filesystem::is_directory(path)) return load_csv_folder(path, options, diagnostics);
  return shop_from_one_table(load_csv(path, one_table_schema(), options, diagnostics), options, diagnostics);
}

ShopSpec read_csv_shop(std::string_view text, std::string_view source, const ReadOptions& options,
                       Diagnostics& diagnostics) {
  return shop_from_one_table(read_csv(text, one_table_schema(), std::string(source), options, diagnostics),
                             options, diagnostics);
}

ShopSpec load_sqlite_shop(const std::filesystem::path& path, const ReadOptions& options,
                          Diagnostics& diagnostics) {
  Database database = open_for_reading(path);
  if (is_shop_database(database)) {
    warn_of_unused_time_flags(path.string(), options, diagnostics);
    return read_stored_shop(database, options, diagnostics);
  }
  if (!database.has_table("operations")) {
    throw InputError(path.string() + ": the database has no table or view named operations");
  }
  return shop_from_one_table(read_foreign_table(database, one_table_schema(), options, diagnostics), options,
                             diagnostics);
}

}  // namespace jobshop::io
