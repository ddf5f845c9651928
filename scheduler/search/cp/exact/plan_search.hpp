#pragma once

#include <cstdint>
#include <optional>

#include "scheduler/search/cp/encoding/encoding.hpp"

namespace jobshop::scheduler::exact {

struct PlanRequest {
  Fragment fragment;
  /// Without an objective the search ends at the first plan.
  EncodingOptions encoding;
  Score to_beat;          ///< Empty if any plan will do.
  bool or_equal = false;  ///< Whether the first plan may just match `to_beat`.
  bool guided = true;     ///< Whether the fragment's plan is the first thing tried.
  std::uint64_t seed = 0;
};

struct PlanAnswer {
  std::optional<Plan> plan;  ///< The best that it found.
  bool exhausted = false;    ///< There is nothing better: with no plan, nothing that meets the request.
  std::int64_t states = 0;
  std::int64_t backtracks = 0;
};

/// Encodes a shop or a fragment and searches it with clause learning, until the budget is spent.
PlanAnswer search_plans(Basis& basis, PlanRequest request, csp::Budget& budget);

}  // namespace jobshop::scheduler::exact
