#include "repair/events/course.hpp"

#include <algorithm>

#include "model/slots.hpp"

namespace jobshop::repair {
namespace {

Timeline open_with(const Shop& shop, const Timeline& open, ResourceId attendant) {
  const Timeline& own = shop.resources[attendant].open;
  if (open.always_open() || own.always_open()) return open.always_open() ? own : open;
  return Timeline::walking_together({open, own});
}

Course run_until(const Timeline& open, Time since, Time work, Time until) {
  const Time room = since < until ? open.open_between(since, until) : 0;
  if (room < work || since > until) return {.done = room};
  return {.done = work, .end = open.finish(since, work)};
}

Course follow_handover(const Shop& shop, const PlannedWork& planned, Time until) {
  Course course;
  for (const Duty& stint : planned.stints) {
    const Timeline open = open_with(shop, planned.open, stint.resource);
    const Time limit = &stint == &planned.stints.back() ? until : std::min(until, stint.span.end);
    for (Time from = std::max(stint.span.start, planned.since); from < limit;) {
      const Span stretch = open.stretch_from(from);
      if (stretch.start >= limit) break;
      from = std::min({stretch.end, limit, stretch.start + planned.work - course.done});
      course.stints.push_back({stint.resource, Role::kAttend, stint.units, {stretch.start, from}});
      course.done += from - stretch.start;
      if (course.done < planned.work) continue;
      course.end = from;
      return course;
    }
  }
  return course;
}

}  // namespace

const Attendance* attendance_in(const Operation& operation, const Slot& slot) {
  const ResourceId machine = machine_of(slot);
  if (operation.details->machines.size() > 1 &&
      std::ranges::count(operation.needs.front().options, machine) == 0)
    return nullptr;
  const std::optional<Attendance>& attendance = operation.on(machine).attendance;
  return attendance ? &*attendance : nullptr;
}

Course follow(const Shop& shop, const PlannedWork& planned, Time until) {
  if (planned.stints.empty()) return run_until(planned.open, planned.since, planned.work, until);
  if (planned.hands_over) return follow_handover(shop, planned, until);
  Duty stint = planned.stints.front();
  const Course first =
      run_until(open_with(shop, planned.open, stint.resource), planned.since, planned.attended, until);
  Course course = run_until(planned.open, first.end, planned.work - planned.attended, until);
  course.done += first.done;
  stint.span = {planned.since, std::min(first.end, until)};
  if (stint.span.start < stint.span.end) course.stints = {stint};
  return course;
}

bool can_be_attended(const Shop& shop, const Attendance& attendance, const Timeline& open, Time now,
                     Time left, bool pausable) {
  std::vector<Timeline> options;
  for (const ResourceId attendant : attendance.need.options) {
    const Timeline& joint = options.emplace_back(open_with(shop, open, attendant));
    const Time end = joint.finish(now, left);
    if (pausable ? end < kNever : end == now + left) return true;
  }
  if (!attendance.hands_over()) return false;
  // Nobody can do it alone, so let whoever is there first, and then longest, take over.
  for (Time from = now; left > 0;) {
    Span best{kNever, kNever};
    for (const Timeline& joint : options) {
      const Span stretch = joint.stretch_from(from);
      if (stretch.start < best.start || (stretch.start == best.start && stretch.end > best.end))
        best = stretch;
    }
    if (best.start == kNever || (!pausable && best.start > from)) return false;
    left -= best.end - best.start;
    from = best.end;
  }
  return true;
}

}  // namespace jobshop::repair
