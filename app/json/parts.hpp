#pragma once

#include <span>

#include "app/json/values.hpp"
#include "app/planning.hpp"

// The parts of a search's result that a comparison has too.
namespace jobshop::app {

Json json_seconds(double seconds);
Json conflict_json(const Shop& shop, const Conflict& conflict);
Json changes_json(const Shop& shop, const Changes& changes);
/// Each job with its due date, and its end before and after a repair.
Json endings_json(const Shop& shop, const RepairReport& report, std::span<const JobId> jobs);

}  // namespace jobshop::app
