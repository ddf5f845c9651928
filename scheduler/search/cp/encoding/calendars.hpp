#pragma once

#include <map>
#include <memory>
#include <span>
#include <utility>

#include "model/joint_timelines.hpp"
#include "scheduler/csp/scheduling/calendar.hpp"

namespace jobshop::scheduler::exact {

/// The shop's timelines as the constraint core sees them. Joining timelines is costly, so one of these serves
/// all the encodings that one thread makes of a shop, or of shops with the same resources.
class Calendars {
 public:
  explicit Calendars(const Shop& shop) : joint_(shop) {}

  /// For work that needs all of the resources. The result lives as long as this object.
  const csp::Calendar& of(std::span<const ResourceId> resources, bool pausable);

 private:
  JointTimelines joint_;
  std::map<std::pair<const void*, bool>, std::unique_ptr<csp::Calendar>> known_;
};

}  // namespace jobshop::scheduler::exact
