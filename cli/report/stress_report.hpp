#pragma once

#include <string>

#include "app/analysis.hpp"

namespace jobshop::cli {

/// The spread of the objective, each job's chance of being on time, and the resources that hurt most.
std::string stress_text(const app::StressResult& result);

}  // namespace jobshop::cli
