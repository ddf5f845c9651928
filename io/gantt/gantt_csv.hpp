#pragma once

#include <string>

#include "io/gantt/details.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/table.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

// For plans that have a slot for each operation.
namespace jobshop::io {

/// A row for each holding, by the resource's id and then by start. `role` is there only if the shop needs it.
/// `details` must outlive the table.
Table gantt_table(const Shop& shop, const Plan& plan, const DetailColumns* details = nullptr);

/// Pass it through `with_bom_if_needed` for a file; standard output gets none. `details` adds DetailColumns.
std::string gantt_csv(const Shop& shop, const Plan& plan, CsvStyle style = CsvStyle::kComma,
                      bool details = false);

}  // namespace jobshop::io
