#include "model/time/calendar.hpp"

#include <fmt/format.h>

#include <vector>

#include "model/time/pieces.hpp"
#include "model/time/shifts.hpp"
#include "model/time/units.hpp"

namespace jobshop {
namespace {

std::optional<Time> read_period_edge(const Text& text, DayEdge edge, const Clock& clock,
                                     const FaultSink& report) {
  try {
    return clock.read_point(text.value, edge);
  } catch (const ValueError& error) {
    report(text.place, error.what());
    return std::nullopt;
  }
}

/// In wall time, the days of a valid period that was typed without times.
std::optional<Span> whole_days_of(const PeriodSpec& period, const Clock& clock) {
  const auto first = clock.read_day(period.from.value);
  if (!first) return std::nullopt;
  if (!period.to.given()) return Span{*first, kNever};
  const auto last = clock.read_day(period.to.value);
  if (!last) return std::nullopt;
  return Span{*first, *last + kSecondsPerDay};
}

}  // namespace

std::optional<Span> read_period(const PeriodSpec& period, const Clock& clock, const FaultSink& report) {
  if (!period.from.given()) {
    report(period.to.given() ? period.to.place : period.from.place, "a period needs `from`");
    return std::nullopt;
  }
  const auto start = read_period_edge(period.from, DayEdge::kStart, clock, report);
  if (!start && period.from == period.to) return std::nullopt;
  const auto end = period.to.given() ? read_period_edge(period.to, DayEdge::kEnd, clock, report) : kNever;
  if (!start || !end) return std::nullopt;
  if (*start < *end) return Span{*start, *end};
  report(period.to.place,
         period.from == period.to
             ? fmt::format("'{}' is a moment, not a period; give `from` and a later `to`", period.to.value)
             : fmt::format("`to` ({}) must be after `from` ({})", period.to.value, period.from.value));
  return std::nullopt;
}

Timeline build_calendar(const CalendarSpec& calendar, const Clock& clock, const FaultSink& report) {
  if (!clock.dated()) {
    report(
        calendar.id.place,
        fmt::format("calendar '{}' needs dates; give the shop a `time` with its `start`", calendar.id.value));
    return {};
  }
  const bool has_shifts = !calendar.shifts.empty();
  const Shifts shifts(calendar.shifts, clock, report);
  std::vector<Span> holidays;
  std::vector<Span> cuts;
  for (const PeriodSpec& period : calendar.closed) {
    const auto span = read_period(period, clock, report);
    if (!span) continue;
    if (const auto days = has_shifts ? whole_days_of(period, clock) : std::nullopt) {
      holidays.push_back(*days);
    } else {
      cuts.push_back(*span);
    }
  }
  std::vector<Span> overtime;
  for (const PeriodSpec& period : calendar.open) {
    if (const auto span = read_period(period, clock, report)) overtime.push_back(*span);
  }
  const Pieces regular = has_shifts ? shifts.open_time(holidays) : Pieces::constant(calendar.open.empty());
  return Timeline(regular.overlaid(cuts, false).overlaid(overtime, true));
}

}  // namespace jobshop
