#pragma once

#include <string>

#include "io/views/chart.hpp"

namespace jobshop::io {

/// What the page shows, as the JSON that page/plan.js reads. Times are in ticks. Jobs and operations are
/// arrays without keys, which keeps a large page small.
std::string page_data(const Chart& chart, const PlanReport& report);

}  // namespace jobshop::io
