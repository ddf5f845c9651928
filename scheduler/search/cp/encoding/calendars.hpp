#pragma once

#include <memory>

#include "model/calendar_cache.hpp"
#include "scheduler/csp/scheduling/calendar.hpp"

namespace jobshop::scheduler::exact {

/// When some work advances, and when it may start.
struct Pace {
  CalendarId open = kAlwaysOpen;
  /// It starts only where it runs this long without a pause, or to its end. kNever if it must not pause.
  Time unbroken = 0;
  /// So much of it, which comes first, advances only while `attended_open` is. That lies within `open`.
  Time attended = 0;
  CalendarId attended_open = kAlwaysOpen;

  friend auto operator<=>(const Pace&, const Pace&) = default;
};

/// The shop's calendars as the constraint core sees them. It may overlook starts outside `reach`, whose end
/// is included. The cache must outlive it.
std::unique_ptr<csp::Calendar> make_calendar(CalendarCache& cache, const Pace& pace, Span reach);

}  // namespace jobshop::scheduler::exact
