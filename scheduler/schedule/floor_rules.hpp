#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/calendar_cache.hpp"
#include "scheduler/schedule/lists.hpp"

namespace jobshop::scheduler {

struct CompiledShop;

using CrewId = std::int32_t;

/// A need that gets its resource only when its operation is timed.
struct Crew {
  std::vector<ResourceId>
      options;  ///< Of people who are alike, only the first, who stands for all as a pool.
  std::int32_t units = 1;
};

/// OnMachine, for one Mode.
struct FloorMode {
  std::optional<Time> setup;
  std::vector<CrewId> needs;
  CrewId attendants = kNone;
  Time attended = 0;  ///< How much of the work.
  bool hands_over = false;
};

/// A Duty while a plan is made. Its resource may stand for any of several who are alike.
struct Hold {
  ResourceId resource = kNone;
  std::int32_t units = 1;
  Role role = Role::kWork;
  CalendarId calendar = kAlwaysOpen;  ///< On which its work advances, in the cache of whoever made it.
  Span span;
  Time work = 0;

  friend bool operator==(const Hold&, const Hold&) = default;
};

/// Running work that must still be attended. It has the first call on people.
struct AttendedFact {
  OperationId operation = kNone;
  Time end = 0;
  std::vector<Hold> stints;
};

/// What a CompiledShop adds for the floor's rules.
struct FloorRules {
  /// All but `attended_facts`.
  explicit FloorRules(const CompiledShop& compiled);

  std::vector<Crew> crews;
  Lists<FloorMode>
      modes;  ///< By OperationId, as its Modes; just one for started work and work without needs.
  std::vector<std::vector<CrewId>> setters;  ///< By ResourceId.

  /// People who only attend and set up, and do so alike, are planned as a pool and named afterwards: which of
  /// them takes a stint would otherwise ripple through the rest of the plan. By ResourceId, the first of its
  /// kind, and for that one all of them.
  std::vector<ResourceId> first_alike;
  std::vector<std::vector<ResourceId>> alike;
  std::vector<bool> held_throughout;  ///< By ResourceId: whether some work may hold it from start to end.

  std::vector<std::vector<OperationId>> keepers;  ///< By OperationId: those that keep their machine for it.
  /// By OperationId: all that its timing may read or change beside its own resources. These are ResourceIds,
  /// and then materials, counted on.
  Lists<std::int32_t> contacts;
  std::vector<AttendedFact> attended_facts;
};

/// Gives running work its stints. False if some of it finds nobody.
bool attend_running_work(CompiledShop& compiled);

}  // namespace jobshop::scheduler
