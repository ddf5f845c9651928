#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "io/sheets/sheet.hpp"
#include "model/shop_spec.hpp"

// Shops from sheets that anybody may have made. Faults that do not stop the reading stay in `diagnostics`.
namespace jobshop::io {

struct SkippedTrial;

/// Where one of the full tables is: a file of a folder, or a sheet of a workbook.
struct NamedTable {
  std::string source;
  std::shared_ptr<Book> book{};  ///< Null if the table is not there.
  std::string sheet{};
};

/// Gives the table with that index in `shop_schemas`. It is asked once at most, and only for a table that the
/// stated format has.
using TableFinder = std::function<NamedTable(std::size_t)>;

struct ShopOfTables {
  ShopSpec spec;
  int format = 0;  ///< That it was read by.
};

ShopOfTables read_named_tables(const std::string& whole, const TableFinder& find, const ReadOptions& options,
                               Diagnostics& diagnostics, SkippedTrial* skipped = nullptr);

ShopSpec read_one_sheet(Book& book, const std::string& sheet, const ReadOptions& options,
                        Diagnostics& diagnostics, SkippedTrial* skipped = nullptr);

}  // namespace jobshop::io
