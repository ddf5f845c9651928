#pragma once

#include <span>

#include "io/tables/resource_names.hpp"
#include "io/tables/table.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::io {

/// The operation that one row describes.
OperationSpec read_operation_row(const Row& row, ResourceNames& names, Diagnostics& diagnostics);

/// One operation from a row for each machine that could do it, with that machine's own `duration`,
/// `per_piece` and `setup`. Rows that disagree in anything else, or repeat a machine, are errors.
OperationSpec read_alternative_rows(std::span<const Row> rows, ResourceNames& names,
                                    Diagnostics& diagnostics);

}  // namespace jobshop::io
