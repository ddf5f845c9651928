#pragma once

#include "io/tables/schema.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::io {

/// Fills the routings and jobs of `spec` from the full tables.
void read_job_tables(const ShopTables& tables, ShopSpec& spec, Diagnostics& diagnostics);

}  // namespace jobshop::io
