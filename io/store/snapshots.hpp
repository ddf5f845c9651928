#pragma once

#include <cstdint>

#include "io/store/sqlite.hpp"
#include "io/tables/schema.hpp"
#include "model/shop_spec.hpp"

// The shop as it was when a plan was made, kept as the text of its CSV folder.
namespace jobshop::io {

/// Gives its number, which is that of the last snapshot if nothing has changed.
std::int64_t store_snapshot(Database& database, const ShopTables& tables);

/// Whether they mean the same, however either was written. Throws InputError if the snapshot cannot be read.
bool matches_snapshot(Database& database, std::int64_t snapshot, const ShopSpec& spec);

ShopTables read_snapshot(Database& database, std::int64_t snapshot, Diagnostics& diagnostics);

}  // namespace jobshop::io
