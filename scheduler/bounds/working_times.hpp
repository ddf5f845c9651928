#pragma once

#include <span>
#include <vector>

#include "model/joint_timelines.hpp"
#include "model/shop.hpp"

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
  struct Way {
    const Timeline* open;
    Time work;
  };

  void list_ways(const Operation& operation);
  void list_distinct_options(const Operation& operation, std::size_t need, std::vector<ResourceId>& result);

  const Shop* shop_;
  bool always_open_;
  JointTimelines joint_;
  std::vector<Way> ways_;
  std::vector<std::vector<ResourceId>> choices_;
  std::vector<ResourceId> chosen_;
};

}  // namespace jobshop::scheduler::bounds
