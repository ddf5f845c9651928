#pragma once

#include <string>

#include "app/planning.hpp"

namespace jobshop::cli {

/// The repair beside doing nothing, what each resource must do differently, and which jobs are now later.
std::string repair_report(const Shop& shop, const Plan& plan, const app::RepairReport& report);

}  // namespace jobshop::cli
