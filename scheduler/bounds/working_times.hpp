#pragma once

#include <span>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/bounds/relaxed_modes.hpp"

namespace jobshop::scheduler::bounds {

/// The options of a need that the operation's pin leaves.
std::span<const ResourceId> usable_options(const Operation& operation, std::size_t need);

Time least_work(const Operation& operation);

/// When an operation that has not started could run if it had the shop to itself, on whichever resources
/// suit it best. Answers err only on the hopeful side.
class WorkingTimes {
 public:
  explicit WorkingTimes(const Shop& shop);

  /// Its earliest start from `since` on and its earliest end, pin included; kNever if there are none.
  Span earliest(const Operation& operation, Time since);
  /// Its latest start for an end by `end`, pin left aside; -kNever if there is none.
  Time latest_start(const Operation& operation, Time end);

 private:
  /// Calls `visit(open, work)` for each way in which its resources' calendars and its work can differ.
  template <class Visit>
  void for_each_mode(const Operation& operation, Visit visit);

  const Shop* shop_;
  RelaxedModes modes_;
};

}  // namespace jobshop::scheduler::bounds
