#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/events.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::repair {

/// What the plan in force means for one operation.
enum class Standing : std::uint8_t {
  kStarted,    ///< Done or running: a fact.
  kPlanned,    ///< It has a slot, and has not started.
  kRestarted,  ///< It began in its slot, and was given up.
  kNew,        ///< It has no slot.
};

/// The plan in force, in the ids of the shop after the events. It need not fit that shop any more.
struct PlanInForce {
  /// Started work has its real slot; where it must still be attended, with the stints that were planned from
  /// `now` on, if any were, and their end.
  Plan slots;
  std::vector<Standing> standing;
  std::vector<Time> job_ends;  ///< As they were promised; kNever for new and cancelled jobs.

  [[nodiscard]] bool planned(OperationId id) const { return standing[id] == Standing::kPlanned; }
};

/// A shop under way, and what was planned for it.
struct Situation {
  Shop shop;
  PlanInForce in_force;
};

/// The shop at the events' `now`, given that it followed a valid `plan` wherever they are silent. All of it
/// is recorded in the new shop's spec, so that it can be saved. Bad events throw one InputError.
Situation apply_events(const Shop& shop, const Plan& plan, const Events& events);

}  // namespace jobshop::repair
