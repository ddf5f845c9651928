#pragma once

#include <string>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop {

/// Every rule that the plan breaks, each as a sentence in the shop's terms; none for a valid plan. It takes
/// any plan, however malformed, and shares no scheduling logic with the solvers.
std::vector<std::string> check_plan(const Shop& shop, const Plan& plan);

}  // namespace jobshop
