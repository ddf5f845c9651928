#pragma once

#include <string>

#include "repair/stress/stress.hpp"

namespace jobshop::cli {

/// The spread of the objective, each job's chance of being on time, and the resources that hurt most.
std::string stress_text(const Shop& shop, const Plan& plan, const repair::StressReport& report);

std::string stress_json(const Shop& shop, const Plan& plan, const repair::StressReport& report);

}  // namespace jobshop::cli
