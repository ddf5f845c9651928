#pragma once

#include <optional>
#include <string>

#include "io/plan_report.hpp"

// Pictures of a plan.
namespace jobshop::io {

/// An interactive page that needs no other file and no network.
std::string plan_html(const PlanReport& report);

/// A Gantt chart by resource, for documents.
std::string plan_svg(const PlanReport& report);

/// A Gantt chart in lines of at most `columns` characters; none for a plan too large to be read that way.
std::optional<std::string> plan_text_chart(const PlanReport& report, int columns);

}  // namespace jobshop::io
