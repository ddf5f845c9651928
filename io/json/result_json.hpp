#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "io/plan_report.hpp"

namespace jobshop::io {

using Json = nlohmann::ordered_json;

/// A whole value is written without a point, and any other without the noise of binary fractions.
Json json_number(double value);
/// A number in an undated shop, and text in a dated one.
Json json_point(const Shop& shop, Time point);

/// The measures and the objective of a plan.
Json measures_json(const Shop& shop, const Plan& plan);

/// What a search came to after `seconds`, without the plan itself.
Json outcome_json(const Shop& shop, const Outcome& outcome, const Changes* changes, double seconds);

/// An object as text, with a line for each of its keys.
std::string json_text(const Json& object);

/// A plan file: the keys of `head`, then `job_ends` and `operations` with a line for each.
std::string plan_json(const PlanReport& report, const Json& head);
/// The same, headed by what the report itself knows.
std::string plan_json(const PlanReport& report);

}  // namespace jobshop::io
