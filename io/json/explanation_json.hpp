#pragma once

#include "io/json/result_json.hpp"
#include "model/explain/explainer.hpp"

namespace jobshop::io {

/// Why one job ends when it does.
Json story_json(const Shop& shop, const JobStory& story);

/// The bottlenecks, the last job, and what the time of each late job goes to.
Json explanation_json(const Shop& shop, const Plan& plan, Explainer& explainer);

}  // namespace jobshop::io
