#pragma once

#include <cstdint>
#include <functional>
#include <jobshop/csp.hpp>
#include <optional>

#include "scheduler/csp/budget.hpp"
#include "scheduler/csp/methods/count.hpp"
#include "scheduler/csp/random.hpp"

// What all methods share.
namespace jobshop::csp {

enum class Goal : std::uint8_t { kAny, kCheapest, kCount, kAll };

/// One call of the public API.
struct Run {
  explicit Run(const Options& given);

  const Options& options;
  Budget budget;
  Random random;
  std::function<bool(const Solution&)> visit;  ///< For Goal::kAll.
  std::int64_t states = 0, backtracks = 0;
};

struct Finding {
  bool complete = false;  ///< The goal is met, or proved out of reach.
  std::optional<Solution> solution;
  Count count = 0;
};

}  // namespace jobshop::csp
