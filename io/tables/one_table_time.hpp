#pragma once

#include <optional>

#include "io/load.hpp"

namespace jobshop::io {

/// The `time` of a shop from one table, from its jobs' dates and the flags; none for an undated shop.
std::optional<TimeSpec> one_table_time(const ShopSpec& spec, const ReadOptions& options,
                                       Diagnostics& diagnostics);

/// For full tables, which state their own time.
void warn_of_unused_time_flags(std::string_view source, const ReadOptions& options, Diagnostics& diagnostics);

}  // namespace jobshop::io
