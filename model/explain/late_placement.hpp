#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "model/calendar_cache.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop {

/// Backward scheduling at infinite capacity: each operation as late as due dates and deadlines allow, through
/// routes and calendars, on the resources that a valid plan gave it. Whoever may attend it will do.
class LatePlacement {
 public:
  /// No time is before `now`. Work that would have to be finds too little open time between them.
  struct Times {
    Time start = 0;
    Time attended_until = 0;
    Time end = 0;
  };

  /// Times are exact up to `horizon`; later ones may ignore people's shifts. The shop and the plan must
  /// outlive it.
  LatePlacement(const Shop& shop, const Plan& plan, Time horizon);

  /// None for work that has started, is pinned, or leads to no date.
  [[nodiscard]] const std::optional<Times>& of(OperationId operation) const { return times_[operation]; }

  /// When all that it holds from start to end are open.
  Timeline open_unattended(OperationId operation);
  /// When somebody could attend it as well.
  Timeline open_attended(OperationId operation);
  /// When a resource can be set up.
  Timeline open_for_setup(ResourceId resource);

 private:
  /// Gives its start, or kNever if nothing waits for it with a date.
  Time place(OperationId id, Time limit);
  /// The latest end of a predecessor.
  Time limit_for(OperationId before, OperationId id, Time start);
  /// When at least one of them is open.
  Timeline any_open(const std::vector<ResourceId>& options);

  const Shop* shop_;
  const Plan* plan_;
  Time horizon_;
  CalendarCache calendars_;
  std::map<std::vector<CalendarId>, Timeline> unions_;
  std::map<std::pair<CalendarId, const void*>, Timeline> attended_;
  std::map<ResourceId, Timeline> for_setups_;
  std::vector<std::optional<Times>> times_;
};

}  // namespace jobshop
