#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "io/tables/schema.hpp"
#include "model/shop_spec.hpp"

// Between a shop and its full tables, without loss.
namespace jobshop::io {

/// The shop must have passed `build_shop`, and need no newer format but for the mark `assumed`.
ShopTables shop_to_tables(const ShopSpec& spec, int format = kTableFormat);

/// The oldest format with a place for all of these cells, the mark `assumed` aside.
int oldest_format_holding(const ShopTables& tables);

/// Faults that do not stop the reading stay in `diagnostics`.
ShopSpec shop_from_tables(ShopTables tables, Diagnostics& diagnostics);

/// Its two steps. The second reads all tables but `shop`.
void check_required_cells(const Table& table, Diagnostics& diagnostics);
void read_table_rows(const ShopTables& tables, ShopSpec& spec, Diagnostics& diagnostics);

/// The part of that which fills the routings and jobs.
void read_job_tables(const ShopTables& tables, ShopSpec& spec, Diagnostics& diagnostics);

/// Asks `read` for each table in turn. The first states the format, which is refused if it is too new.
ShopTables read_shop_tables(const std::function<Table(const TableSchema&)>& read, Diagnostics& diagnostics);

/// The format that the table `shop` states, or 0. One that is too new is refused.
int stated_format(const Table& shop, Diagnostics& diagnostics);

/// Throws InputError for a format that is newer than this program.
void check_format_known(std::string_view source, std::int64_t format);

}  // namespace jobshop::io
