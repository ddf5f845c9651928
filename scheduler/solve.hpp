#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "model/outcome.hpp"
#include "model/shop.hpp"
#include "scheduler/limits.hpp"

namespace jobshop::scheduler {

enum class Method : std::uint8_t { kAuto, kSadehFox, kExact, kTabu, kDispatch };

/// How `sadeh-fox` picks an operation and its reservation: by its own orders, or by the generic ones.
enum class OperationOrder : std::uint8_t { kOrr, kListed, kMrv, kDegree, kMrvDegree };
enum class ReservationOrder : std::uint8_t { kFss, kListed, kLcv };

struct ProgressReport {
  double seconds = 0;
  Score best;  ///< Empty before the first plan.
  Score bound;
};

struct SolveOptions {
  Method method = Method::kAuto;
  Limits limits;
  int threads = 0;  ///< 0 is all cores.
  std::uint64_t seed = 0;
  std::optional<std::int64_t> max_states;  ///< For the constraint search.
  OperationOrder operation_order = OperationOrder::kOrr;
  ReservationOrder reservation_order = ReservationOrder::kFss;
  std::optional<Plan> from;  ///< A valid plan. The result is never worse.
  /// Called on the caller's thread, after each improvement and several times a second.
  std::function<void(const ProgressReport&)> on_progress;
};

/// Plans the shop. A plan that it returns has passed the checker.
Outcome solve(const Shop& shop, const SolveOptions& options = {});

}  // namespace jobshop::scheduler
