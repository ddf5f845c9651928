#pragma once

#include <cstddef>
#include <string>

#include "app/analysis.hpp"

namespace jobshop::cli {

/// The late jobs that `plan_explanation` needs a story of.
inline constexpr std::size_t kMostExplainedJobs = 10;

/// Why one job ends when it does.
std::string job_explanation(const Shop& shop, const JobStory& story);

/// The bottlenecks, what most delays each late job, and the story of the latest job or else of the last.
std::string plan_explanation(const Shop& shop, const app::PlanStory& story);

}  // namespace jobshop::cli
