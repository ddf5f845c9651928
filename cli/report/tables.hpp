#pragma once

#include <string>

#include "app/report.hpp"

namespace jobshop::cli {

/// The load, the work lists or the progress, as text.
std::string report_text(const app::ReportResult& result);

}  // namespace jobshop::cli
