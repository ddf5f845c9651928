#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/load.hpp"
#include "io/tables/table.hpp"

namespace jobshop::io {

/// The shop in rows of `one_table_schema`. Faults that do not stop the reading stay in `diagnostics`.
ShopSpec shop_from_one_table(const Table& table, const ReadOptions& options, Diagnostics& diagnostics);

/// The jobs in such rows, for a shop that has its resources and groups.
std::vector<JobSpec> jobs_of_one_table(const Table& table, const ShopSpec& shop, Diagnostics& diagnostics);

/// The `time` of a shop from one table, from its jobs' dates and the flags; none for an undated shop.
std::optional<TimeSpec> one_table_time(const ShopSpec& spec, const ReadOptions& options,
                                       Diagnostics& diagnostics);

/// For full tables, which state their own time.
void warn_of_unused_time_flags(std::string_view source, const ReadOptions& options, Diagnostics& diagnostics);

}  // namespace jobshop::io
