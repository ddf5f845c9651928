#pragma once

#include <optional>

#include "model/calendar_cache.hpp"
#include "repair/events/replay.hpp"

// When work that has begun is lost, and must be done again.
namespace jobshop::repair {

/// The first moment of `running` at which a breakdown spoils it. That of an attendant does only if it says
/// so.
std::optional<Time> spoiled_at(const History& history, OperationId operation, const Slot& slot, Span running);

/// Settles what becomes of work that is running at `now`: when it ends, or that it is given up.
void look_ahead(const History& history, CalendarCache& calendars, OperationId operation, Fact& fact);

void give_up(Fact& fact, Time moment);

/// How much of what is left of running work must be attended.
Time left_to_attend(const Operation& operation, const Fact& fact);

}  // namespace jobshop::repair
