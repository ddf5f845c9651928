#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/scheduling/calendar.hpp"
#include "scheduler/csp/scheduling/task.hpp"

namespace jobshop::csp {

/// An amount of work on a calendar, which must outlive the engine.
struct Mode {
  const Calendar* calendar = nullptr;
  Value work = 0;
};

/// The mode that follows from taking, of each choice, the option with that index.
using ModeOf = std::function<Mode(std::span<const std::int32_t>)>;

/// [start, end) is a place for the work on its calendar. Both depend on some choices, each a list of Booleans
/// of which other constraints make exactly one hold. Their combinations are never all listed.
void post_working_time(Engine& engine, Point start, Point end, std::vector<std::vector<Literal>> choices,
                       ModeOf mode_of);

/// The work fits between `from` and `to`, unless `to` is later than `horizon`. So a calendar that runs out
/// pushes `to` beyond the horizon rather than fails.
void post_working_gap(Engine& engine, Point from, Point to, Mode mode, Value horizon);

}  // namespace jobshop::csp
