#pragma once

#include <string>

#include "io/tables/csv_style.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::io {

/// The Gantt CSV of a plan that has a slot for each operation. Pass it through `with_bom_if_needed` for a
/// file; standard output gets none.
std::string gantt_csv(const Shop& shop, const Plan& plan, CsvStyle style = CsvStyle::kComma);

/// Spreadsheets need a byte-order mark to see that a file which is not all ASCII is UTF-8.
std::string with_bom_if_needed(std::string csv);

}  // namespace jobshop::io
