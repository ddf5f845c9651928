#pragma once

#include <algorithm>
#include <vector>

#include "scheduler/schedule/builder.hpp"

// The order in which a list of operations is timed, in a shop with the floor's rules.
namespace jobshop::scheduler {

/// In a list by start, puts the longest work of each load first, since that sets its length.
template <class StartOf>
void lead_loads_with_longest(const ScheduleBuilder& builder, std::vector<OperationId>& order,
                             const StartOf& start_of) {
  if (!builder.compiled().shop.rules.has(Feature::kLoads)) return;
  for (auto each = order.begin(); each != order.end(); ++each) {
    if (!builder.in_load(*each)) continue;
    const std::span<const Arc> before = builder.compiled().predecessors[*each];
    auto place = each;
    for (auto other = each; other != order.begin() && start_of(other[-1]) == start_of(*each);) {
      if (std::ranges::count(before, *--other, &Arc::from) > 0) break;
      if (builder.machine(*other) == builder.machine(*each) &&
          builder.allocation(*other).work < builder.allocation(*each).work)
        place = other;
    }
    std::rotate(place, each, each + 1);
  }
}

/// Calls `place(id, forced)` for each operation in turn, which places it and says so, or else finds it stuck.
/// Those that are stuck, and what follows them, are tried again after each that may help; if nothing does,
/// they are forced. Returns the order in which they were placed.
template <class Place>
std::vector<OperationId> place_in_order(const ScheduleBuilder& builder, const std::vector<OperationId>& order,
                                        const Place& place) {
  std::vector<OperationId> placed;
  std::vector<OperationId> waiting;
  std::vector<bool> waits(builder.compiled().tasks.size());
  const auto attempt = [&](OperationId id, bool forced) {
    const auto is_waiting = [&](const Arc& arc) { return waits[arc.from]; };
    waits[id] = std::ranges::any_of(builder.compiled().predecessors[id], is_waiting) || !place(id, forced);
    if (!waits[id]) placed.push_back(id);
    return !waits[id];
  };
  const auto retry = [&] {
    for (bool again = true; again;) {
      again = false;
      std::erase_if(waiting, [&](OperationId id) {
        if (!attempt(id, false)) return false;
        again = again || builder.may_unstick(id);
        return true;
      });
    }
  };
  for (const OperationId id : order) {
    if (!attempt(id, false)) {
      waiting.push_back(id);
    } else if (builder.may_unstick(id)) {
      retry();
    }
  }
  // The plan is lost anyway, so the rest is not tried again and again.
  for (const OperationId id : waiting) attempt(id, true);
  return placed;
}

}  // namespace jobshop::scheduler
