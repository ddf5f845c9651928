#include "scheduler/search/cp/encoding/calendars.hpp"

#include <algorithm>

namespace jobshop::scheduler::exact {
namespace {

static_assert(csp::Calendar::kNowhere == kNever);

/// For work that may pause anywhere or nowhere, and needs the same resources all along.
class PlainCalendar final : public csp::Calendar {
 public:
  PlainCalendar(CalendarCache& cache, CalendarId id, bool pausable)
      : cache_(cache), id_(id), pausable_(pausable) {}

  [[nodiscard]] csp::Interval first_from(Time from, Time work) const override {
    const Span run = cache_.timeline(id_).first_run(from, work, pausable_);
    return {run.start, run.end};
  }

  [[nodiscard]] csp::Interval last_until(Time until, Time work) const override {
    if (work == 0) return {until, until};
    if (until <= -kNever) return {-kNever, -kNever};
    const Timeline& open = cache_.timeline(id_);
    const Time start = open.last_start(until, work, pausable_);
    if (start <= -kNever) return {start, start};
    return {start, pausable_ ? open.finish(start, work) : start + work};
  }

 private:
  CalendarCache& cache_;
  CalendarId id_;
  bool pausable_;
};

/// For any pace. A start must suit two timelines, which may never agree, so the search for one is bounded.
class StagedCalendar final : public csp::Calendar {
 public:
  StagedCalendar(CalendarCache& cache, const Pace& pace, Span reach)
      : open_(cache.timeline(pace.open)),
        attended_open_(cache.timeline(pace.attended_open)),
        pace_(pace),
        reach_(reach) {}

  [[nodiscard]] csp::Interval first_from(Time from, Time work) const override {
    if (work == 0) return {from, from};
    const Time run = first_run(work);
    for (Time start = std::max(from, reach_.start); start <= reach_.end;) {
      const Time fit = open_.next_fit(start, run);
      if (fit > reach_.end) break;
      start = pace_.attended == 0 ? fit : attended_open_.next_fit(fit, std::min(run, pace_.attended));
      if (start != fit) continue;
      const Time end = finish(start, work);
      return {end < kNever ? start : kNever, end};
    }
    return {kNever, kNever};
  }

  [[nodiscard]] csp::Interval last_until(Time until, Time work) const override {
    if (work == 0) return {until, until};
    const Time run = first_run(work);
    const Time attended_run = std::min(run, pace_.attended);
    for (Time start = std::min(latest_start(until, work), reach_.end); start >= reach_.start;) {
      const Time fit = open_.previous_fit(start + run, run);
      if (fit < reach_.start) break;
      start = attended_run == 0 ? fit : attended_open_.previous_fit(fit + attended_run, attended_run);
      if (start == fit) return {start, finish(start, work)};
    }
    return {-kNever, -kNever};
  }

 private:
  [[nodiscard]] Time first_run(Time work) const { return std::clamp<Time>(pace_.unbroken, 1, work); }

  [[nodiscard]] Time finish(Time start, Time work) const {
    const Time attended = std::min(work, pace_.attended);
    const Time alone_from = attended_open_.finish(start, attended);
    return alone_from < kNever ? open_.finish(alone_from, work - attended) : kNever;
  }

  [[nodiscard]] Time latest_start(Time until, Time work) const {
    const Time attended = std::min(work, pace_.attended);
    const Time alone_from = until > -kNever ? open_.latest_start(until, work - attended) : -kNever;
    return alone_from > -kNever ? attended_open_.latest_start(alone_from, attended) : -kNever;
  }

  Timeline open_;
  Timeline attended_open_;
  Pace pace_;
  Span reach_;
};

}  // namespace

std::unique_ptr<csp::Calendar> make_calendar(CalendarCache& cache, const Pace& pace, Span reach) {
  if (pace.attended == 0 && (pace.unbroken == 0 || pace.unbroken == kNever))
    return std::make_unique<PlainCalendar>(cache, pace.open, pace.unbroken == 0);
  return std::make_unique<StagedCalendar>(cache, pace, reach);
}

}  // namespace jobshop::scheduler::exact
