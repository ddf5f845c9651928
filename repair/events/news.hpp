#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "model/events.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::repair {

struct Breakdown {
  ResourceId resource = kNone;
  Span down;  ///< It ends at kNever for good.
  bool restarts = false;
  std::int32_t units = 0;  ///< 0 for the whole resource.
};

/// How far one operation has come at `now`.
struct Fact {
  Progress progress = Progress::kNotStarted;
  /// Running work has the end that it is heading for, and work given up the moment of that. Its stints are
  /// those up to `now`.
  Slot slot;
  Time remaining = 0;
  bool given_up = false;  ///< It began, but has to be done again, and so has not started.

  [[nodiscard]] bool has_begun() const { return progress != Progress::kNotStarted || given_up; }
};

/// What the events say about the floor, in a shop's ids and ticks.
struct News {
  Time now = 0;
  std::vector<Breakdown> breakdowns;    ///< Of whole resources.
  std::vector<Breakdown> outages;       ///< Of some units.
  std::map<OperationId, Fact> reports;  ///< Running work has no end yet.
  std::vector<JobId> cancelled;         ///< Each once.
};

/// Facts may name any resources. On one that the shop has no figure for, the longest is the safest guess.
Time expected_work(const Operation& operation, const std::vector<ResourceId>& resources);

/// The operations of each load, by its machine and start.
using PlannedLoads = std::map<std::pair<ResourceId, Time>, std::vector<OperationId>>;
PlannedLoads planned_loads(const Shop& shop, const Plan& plan);

/// `plan` supplies what a report leaves out; it lacks the operations of added jobs, and those that start
/// at kNever. Throws InputError.
News read_news(const Shop& shop, const Plan& plan, const Events& events);

}  // namespace jobshop::repair
