#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/events.hpp"
#include "model/guide.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::repair {

/// What the plan in force means for one operation.
enum class Standing : std::uint8_t {
  kStarted,  ///< Done or running: a fact.
  kPlanned,  ///< It has a slot, and has not started.
  /// It has a slot and has not started, but its needs no longer allow those resources, or one of them is
  /// gone.
  kDisplaced,
  kRestarted,  ///< It began in its slot, and was given up.
  kNew,        ///< It has no slot.
};

/// The plan in force, in the ids of the shop after the events. It need not fit that shop any more.
struct PlanInForce {
  /// Started work has its real slot; where it must still be attended, with the stints that were planned from
  /// `now` on, if any were, and their end. Planned work has a resource for each need, in their order, and a
  /// real start and end, which may lie before `now`. Its duties may be any that fit its machine's needs.
  Plan slots;
  std::vector<Standing> standing;
  /// By job, what the plan promised: its end there; kNever for new and cancelled jobs.
  std::vector<Time> job_ends;
  /// By operation, its end in the plan, whatever has happened since; kNever where the plan has none.
  std::vector<Time> planned_ends{};

  std::vector<bool> freeze{};  ///< By operation; empty if nothing is frozen. See freeze.hpp.
  Time frozen_until = 0;

  [[nodiscard]] bool planned(OperationId id) const { return standing[id] == Standing::kPlanned; }
  [[nodiscard]] bool frozen(OperationId id) const { return !freeze.empty() && freeze[id]; }
};

/// A shop under way, and what was planned for it.
struct Situation {
  Shop shop;
  PlanInForce in_force;
  std::vector<std::string> removed_jobs{};  ///< Those of the plan that are gone from the shop, or cancelled.
  std::vector<std::string> notes{};         ///< On events that change less than they seem to.
};

/// The shop at the events' `now`, given that it followed a valid `plan` wherever they are silent. All of it
/// is recorded in the new shop's spec, so that it can be saved. Bad events throw one InputError.
Situation apply_events(const Shop& shop, const Plan& plan, const Events& events);

/// The same for a shop that is itself the truth about the past: nothing has happened but what it and the
/// events say. Its `now` must be theirs.
Situation apply_events(const Shop& shop, const Guide& guide, const Events& events);

}  // namespace jobshop::repair
