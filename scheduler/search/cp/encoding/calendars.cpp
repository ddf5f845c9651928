#include "scheduler/search/cp/encoding/calendars.hpp"

namespace jobshop::scheduler::exact {
namespace {

static_assert(csp::Calendar::kNowhere == kNever);

class TimelineCalendar final : public csp::Calendar {
 public:
  TimelineCalendar(Timeline open, bool pausable) : open_(std::move(open)), pausable_(pausable) {}

  [[nodiscard]] csp::Interval first_from(Time from, Time work) const override {
    if (work == 0) return {from, from};
    const Time start = pausable_ ? open_.next_open(from) : open_.next_fit(from, work);
    const Time end = start >= kNever ? kNever : end_from(start, work);
    return end >= kNever ? csp::Interval{kNever, kNever} : csp::Interval{start, end};
  }

  [[nodiscard]] csp::Interval last_until(Time until, Time work) const override {
    if (work == 0) return {until, until};
    if (until <= -kNever) return {-kNever, -kNever};
    const Time start = pausable_ ? open_.latest_start(until, work) : open_.previous_fit(until, work);
    return {start, start <= -kNever ? start : end_from(start, work)};
  }

 private:
  [[nodiscard]] Time end_from(Time start, Time work) const {
    return pausable_ ? open_.finish(start, work) : start + work;
  }

  Timeline open_;
  bool pausable_;
};

}  // namespace

const csp::Calendar& Calendars::of(std::span<const ResourceId> resources, bool pausable) {
  const Timeline& open = joint_.of(resources);
  std::unique_ptr<csp::Calendar>& calendar = known_[{open.identity(), pausable}];
  if (!calendar) calendar = std::make_unique<TimelineCalendar>(open, pausable);
  return *calendar;
}

}  // namespace jobshop::scheduler::exact
