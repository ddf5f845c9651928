#pragma once

#include <filesystem>
#include <map>

#include "model/clock.hpp"

namespace jobshop::io {

/// What the numbers of a stored plan's measures mean. Its shop may have had other units than today's.
struct PlanUnits {
  Clock clock;
  bool weighted = false;  ///< Some job's weight was not 1.
};

/// By the plan's number, for a database that holds plans. One whose shop cannot be read is left out.
std::map<int, PlanUnits> plan_units(const std::filesystem::path& path);

}  // namespace jobshop::io
