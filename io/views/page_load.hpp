#pragma once

#include "io/json_values.hpp"
#include "io/views/chart.hpp"

namespace jobshop::io {

/// The page's tables of load: by day and by week, or one for an undated shop.
Json page_loads(const Chart& chart);

}  // namespace jobshop::io
