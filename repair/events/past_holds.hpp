#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::repair {

/// What has held each resource since the plan was made. The plan left room for all that did not overrun.
class PastHolds {
 public:
  struct Hold {
    Span span;
    std::int32_t units = 1;
    bool overran = false;
  };

  explicit PastHolds(const Shop& shop)
      : shop_(shop), holds_(shop.resources.size()), overrun_until_(shop.resources.size(), -kNever) {}

  void add(ResourceId resource, const Hold& hold) {
    holds_[resource].push_back(hold);
    if (hold.overran) overrun_until_[resource] = std::max(overrun_until_[resource], hold.span.end);
  }

  /// The last end of what began on the resource by `moment` and overran.
  [[nodiscard]] Time overrun_before(ResourceId resource, Time moment) const {
    Time end = -kNever;
    if (overrun_until_[resource] == -kNever) return end;
    for (const Hold& hold : holds_[resource]) {
      if (hold.overran && hold.span.start <= moment) end = std::max(end, hold.span.end);
    }
    return end;
  }

  /// For units that the plan takes at that moment.
  [[nodiscard]] bool has_room(ResourceId resource, Time moment, std::int64_t units) const {
    if (overrun_until_[resource] <= moment) return true;
    const auto covers = [moment](Span span) { return span.start <= moment && moment < span.end; };
    for (const Hold& hold : holds_[resource]) units += covers(hold.span) ? hold.units : 0;
    for (const Outage& outage : shop_.resources[resource].outages)
      units += covers(outage.span) ? outage.units : 0;
    return units <= shop_.resources[resource].capacity;
  }

 private:
  const Shop& shop_;
  std::vector<std::vector<Hold>> holds_;
  std::vector<Time> overrun_until_;
};

}  // namespace jobshop::repair
