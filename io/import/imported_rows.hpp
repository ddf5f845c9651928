#pragma once

#include <vector>

#include "io/import/loose_ends.hpp"
#include "io/tables/schema.hpp"

namespace jobshop::io {

/// Adds imported tables to a shop, through the readers of the full tables.
class ImportedRows {
 public:
  ImportedRows(ShopSpec& spec, Diagnostics& diagnostics);

  /// Tables that declare things must come before those that name them. The `Place::source` of its cells
  /// counts the sources of the shop.
  void add(ShopTable kind, Table table);
  /// After the last table.
  void finish();

 private:
  [[nodiscard]] ShopSpec spec_of(ShopTable kind, Table table) const;
  void add_orders(Table table);
  void add_operations(Table table);
  void add_details(ShopTable kind, const Table& table);

  ShopSpec& spec_;
  Diagnostics& diagnostics_;
  ImportedWork work_;
  /// Rows about operations wait until it is known which jobs stay.
  std::vector<std::pair<ShopTable, Table>> details_;
  std::string lacks_resources_;  ///< A table of operations without that column.
};

}  // namespace jobshop::io
