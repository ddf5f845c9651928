#pragma once

#include <functional>
#include <optional>
#include <string>

#include "model/clock.hpp"
#include "model/diagnostics.hpp"
#include "model/shop_spec.hpp"
#include "model/timeline.hpp"

namespace jobshop {

/// Takes a fault's place and cause.
using FaultSink = std::function<void(Place, const std::string&)>;

/// A `closed`, `open` or `down` period, which ends at kNever without `to`. None after reporting a fault.
std::optional<Span> read_period(const PeriodSpec& period, const Clock& clock, const FaultSink& report);

/// When a calendar is open. Reports every fault, such as a clock without dates, and leaves out the faulty
/// entries.
Timeline build_calendar(const CalendarSpec& calendar, const Clock& clock, const FaultSink& report);

}  // namespace jobshop
