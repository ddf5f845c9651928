#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"
#include "repair/events/news.hpp"

namespace jobshop::repair {

/// A shop, its plan and what has happened since.
struct History {
  const Shop& planned;  ///< What the plan was made for. Its resources have the ids of `amended`.
  const Plan& plan;
  const Shop& amended;  ///< With the new orders, and closed during the breakdowns.
  const News& news;
  bool followed = true;  ///< Else the plan only supplies what reports leave out, and no time has passed.
};

/// The only slot that a started operation can have.
Slot slot_of_fact(const Operation& operation);

/// Follows the plan up to `now`, as far as the news allow: a fact for each operation of the amended shop.
std::vector<Fact> replay(const History& history);

/// The same where the plan was not followed: only what the shop and the news say has happened.
std::vector<Fact> stated_facts(const History& history);

struct SetupUnderway {
  FamilyId family = kNone;  ///< In the amended shop.
  Time remaining = 0;
  OperationId operation = kNone;  ///< What it is for; this tells only where that has no family.
};

/// Those who are planned to set up `resource` before the slot's operation.
std::span<const Duty> setters_on(const Shop& shop, const Slot& slot, ResourceId resource);

/// For each resource, the family that it is in or changing to at `now`, where its started work does not tell.
std::vector<std::optional<SetupUnderway>> setups_underway(const History& history,
                                                          const std::vector<Fact>& facts);

}  // namespace jobshop::repair
