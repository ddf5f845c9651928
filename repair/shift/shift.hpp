#pragma once

#include <optional>

#include "model/plan.hpp"
#include "repair/events/situation.hpp"

namespace jobshop::repair {

/// The plan in force with every queue kept and nothing earlier than it was. Work moves only off resources on
/// which it can never end, and new work takes the first gaps in which it delays nobody. The result may miss
/// pins, maximum lags and deadlines, but keeps all other rules. None if that leaves some work no time at all.
std::optional<Plan> shift(const Situation& situation);

}  // namespace jobshop::repair
