#pragma once

#include "io/load.hpp"
#include "io/tables/table.hpp"

namespace jobshop::io {

/// The plan in rows of `plan_schema`. An operation without a row starts at kNever. Cells that cannot be read
/// throw InputError, together with the errors already in `diagnostics`.
LoadedPlan plan_from_rows(const Table& rows, const Shop& shop, Diagnostics& diagnostics);

}  // namespace jobshop::io
