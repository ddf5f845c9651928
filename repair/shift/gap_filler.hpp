#pragma once

#include <optional>

#include "repair/events/situation.hpp"
#include "scheduler/local/draft.hpp"

namespace jobshop::repair {

/// Completes a draft in which all but the new work is timed: each new operation takes the first gap in which
/// it delays nobody. None if one of them can never end.
std::optional<Plan> fill_gaps(const Situation& situation, scheduler::Draft draft);

}  // namespace jobshop::repair
