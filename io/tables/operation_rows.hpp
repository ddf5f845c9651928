#pragma once

#include <span>
#include <vector>

#include "io/tables/table.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::io {

/// The operations of one job or routing. Their order is that of `sequence`, else of `operation` where all
/// are numbers, else of the rows.
std::vector<OperationSpec> read_operation_rows(const std::vector<Row>& rows, Diagnostics& diagnostics);

/// The needs that an operation's own row has no room for: those from the first with `for` or `handover` on.
std::span<const NeedSpec> needs_beyond_row(const OperationSpec& operation);

/// Adds a row to the full `operations` table. One of `job` and `routing` is empty.
void write_operation_row(Table& table, std::string_view job, std::string_view routing, std::string_view id,
                         std::size_t position, const OperationSpec& operation);

}  // namespace jobshop::io
