#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/objective.hpp"
#include "model/plan.hpp"

namespace jobshop {

enum class Status : std::uint8_t { kOptimal, kFeasible, kInfeasible, kUnknown };

/// Why no plan exists.
struct Conflict {
  std::vector<JobId> jobs;
  std::vector<ResourceId> resources;
  std::string text;  ///< The cause in the shop's terms, and what would lift it.
  std::vector<MaterialId> materials{};
};

struct Improvement {
  double seconds = 0;
  Score score;
};

/// What a search came to.
struct Outcome {
  Status status = Status::kUnknown;
  std::optional<Plan> plan;
  Score score;  ///< Empty without a plan.
  /// For each level, a value that the best plan (best by all levels, in order) does not beat.
  Score bound;
  std::optional<Conflict> conflict;
  std::vector<Improvement> history;
  std::int64_t states = 0;  ///< Of the constraint search.
  std::int64_t backtracks = 0;
  std::int64_t moves = 0;          ///< Of the local search.
  std::vector<std::string> notes;  ///< For the user, such as that one method handed over to another.
};

}  // namespace jobshop
