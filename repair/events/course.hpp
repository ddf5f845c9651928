#pragma once

#include <span>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

// How work advances that follows its plan as far as breakdowns let it.
namespace jobshop::repair {

/// Null if nobody attends it there. The slot may be a reported one, with any resources.
const Attendance* attendance_in(const Operation& operation, const Slot& slot);

struct PlannedWork {
  Time since = 0;
  Time work = 0;
  Timeline open;                 ///< When all that it holds throughout lets it advance.
  std::span<const Duty> stints;  ///< As planned from `since` on.
  bool hands_over = false;
  Time attended = 0;  ///< Without a handover: the part of `work` that its one stint is for.
};

struct Course {
  Time done = 0;
  Time end = kNever;         ///< kNever if it is not done by then.
  std::vector<Duty> stints;  ///< As they really were.
};

/// Up to `until`. Each attendant serves within the planned stint, and the last one stays to finish the work.
Course follow(const Shop& shop, const PlannedWork& planned, Time until);

/// Whether its attendants' open time would let running work end, with `left` to be attended from `now` on.
bool can_be_attended(const Shop& shop, const Attendance& attendance, const Timeline& open, Time now,
                     Time left, bool pausable);

}  // namespace jobshop::repair
