#pragma once

#include <span>
#include <string>

#include "app/analysis.hpp"
#include "app/compare.hpp"
#include "app/errors.hpp"
#include "app/inputs.hpp"
#include "app/outputs.hpp"
#include "app/planning.hpp"

// Each result as the text of one JSON object, with a line for each key. Keys may be added, never changed.
namespace jobshop::app {

struct ReportResult;

/// Without the plan itself. `written` adds the number that a database gave it.
std::string to_json(const PlanResult& result, std::span<const WrittenPlan> written = {});
std::string to_json(const Comparison& comparison);
std::string to_json(const CheckResult& result);
std::string to_json(const ExplainResult& result);
std::string to_json(const StressResult& result);
/// With a line for each row of its tables.
std::string to_json(const ReportResult& result);
std::string to_json(std::span<const PlanSummary> plans);
/// Bytes that are not UTF-8 become U+FFFD.
std::string to_json(std::span<const PlacedError> errors);

/// A plan file: the result, then `job_ends` and `operations` with a line for each. `details` adds to the
/// operations what it adds to the Gantt CSV.
std::string to_json_with_rows(const PlanResult& result, bool details = false,
                              std::span<const WrittenPlan> written = {});
/// The same for a valid plan alone, headed by its measures.
std::string to_json_with_rows(const CheckedPlan& plan, bool details = false);

}  // namespace jobshop::app
