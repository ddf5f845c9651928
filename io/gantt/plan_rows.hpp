#pragma once

#include <optional>

#include "io/load.hpp"
#include "io/tables/table.hpp"
#include "model/guide.hpp"

namespace jobshop::io {

/// The plan in rows of `plan_schema`. An operation without a row starts at kNever. Cells that cannot be read
/// throw InputError, together with the errors already in `diagnostics`.
LoadedPlan plan_from_rows(const Table& rows, const Shop& shop, Diagnostics& diagnostics);

/// The same rows, with `end` if they have it, for a shop that may have changed.
Guide guide_from_rows(const Table& rows, const Shop& shop, Diagnostics& diagnostics);

/// These give none after reporting a fault.
std::optional<Time> start_in_row(const Row& row, const Clock& clock, Diagnostics& diagnostics);
std::optional<Role> role_in_row(const Row& row, Diagnostics& diagnostics);

}  // namespace jobshop::io
