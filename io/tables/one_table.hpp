#pragma once

#include "io/load.hpp"
#include "io/tables/table.hpp"

namespace jobshop::io {

/// The shop in rows of `one_table_schema`. Faults that do not stop the reading stay in `diagnostics`.
ShopSpec shop_from_one_table(const Table& table, const ReadOptions& options, Diagnostics& diagnostics);

}  // namespace jobshop::io
