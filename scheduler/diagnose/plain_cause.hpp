#pragma once

#include <optional>
#include <string>

#include "model/outcome.hpp"
#include "model/shop.hpp"
#include "scheduler/bounds/windows.hpp"

namespace jobshop::scheduler {

/// A reason why a shop has no plan that a planner can check on paper.
struct PlainCause {
  /// Its text is one sentence, without a full stop. Jobs that it does not name may have a part in it.
  Conflict conflict;
  std::string advice;  ///< What kind of change it calls for.
};

/// The simplest such reason, if there is one. Near linear in the size of the shop.
std::optional<PlainCause> plain_cause(const Shop& shop);

/// A material of which there is too little, in all or when deadlines and pins need it.
std::optional<PlainCause> shortage(const Shop& shop, const TemporalNetwork& network,
                                   const bounds::EarliestTimes& earliest);

/// An operation that could not keep the rules even if it and its predecessors had the shop to themselves.
std::optional<PlainCause> stuck_operation(const Shop& shop, const TemporalNetwork& network,
                                          const bounds::EarliestTimes& earliest);

/// Resources that must do more in some period than they can. No operation may be stuck.
std::optional<PlainCause> overload(const Shop& shop, const TemporalNetwork& network,
                                   const bounds::EarliestTimes& earliest);

}  // namespace jobshop::scheduler
