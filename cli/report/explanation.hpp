#pragma once

#include <string>

#include "model/explain/explainer.hpp"

namespace jobshop::cli {

/// Why one job ends when it does.
std::string job_explanation(const Shop& shop, const JobStory& story);

/// The bottlenecks, what most delays each late job, and the story of the latest job or else of the last.
std::string plan_explanation(const Shop& shop, const Plan& plan, Explainer& explainer);

}  // namespace jobshop::cli
