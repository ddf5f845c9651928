#include "repair/events/interruptions.hpp"

#include <algorithm>

#include "model/slots.hpp"
#include "repair/events/course.hpp"

namespace jobshop::repair {
namespace {

bool may_pause(const Shop& shop, OperationId operation, const Slot& slot) {
  return shop.operations[operation].pausable &&
         (slot.resources.empty() || !shop.resources[machine_of(slot)].batch);
}

/// Whether work that is running at `now`, towards the end in its slot, can get there.
bool can_go_on(const History& history, CalendarCache& calendars, OperationId operation, const Fact& fact) {
  const Shop& shop = history.amended;
  const Time now = history.news.now;
  const Slot& slot = fact.slot;
  const bool pausable = may_pause(shop, operation, slot);
  if (slot.end >= kNever || (!pausable && slot.end != now + fact.remaining)) return false;
  if (spoiled_at(history, operation, slot, {now, slot.end})) return false;
  const Time attended = left_to_attend(shop.operations[operation], fact);
  return attended == 0 || can_be_attended(shop, *attendance_in(shop.operations[operation], slot),
                                          calendars.open(held_throughout(slot)), now, attended, pausable);
}

}  // namespace

std::optional<Time> spoiled_at(const History& history, OperationId operation, const Slot& slot,
                               Span running) {
  std::optional<Time> first;
  for (const Breakdown& breakdown : history.news.breakdowns) {
    const Time from = std::max(breakdown.down.start, running.start);
    if (from >= std::min(breakdown.down.end, running.end)) continue;
    const bool spoils =
        breakdown.restarts || breakdown.down.end == kNever || !may_pause(history.amended, operation, slot);
    const auto was_attending = [&](const Duty& stint) {
      return stint.resource == breakdown.resource && stint.span.start < from && from <= stint.span.end;
    };
    if ((spoils && std::ranges::count(held_throughout(slot), breakdown.resource) > 0) ||
        (breakdown.restarts && std::ranges::any_of(duties_for(slot, Role::kAttend), was_attending))) {
      first = std::min(first.value_or(kNever), from);
    }
  }
  return first;
}

Time left_to_attend(const Operation& operation, const Fact& fact) {
  const Attendance* attendance = attendance_in(operation, fact.slot);
  if (attendance == nullptr || fact.progress != Progress::kRunning) return 0;
  const Time done = std::max<Time>(0, expected_work(operation, fact.slot.resources) - fact.remaining);
  return std::clamp<Time>(attendance->length - done, 0, fact.remaining);
}

void look_ahead(const History& history, CalendarCache& calendars, OperationId operation, Fact& fact) {
  fact.slot.end = calendars.open(held_throughout(fact.slot)).finish(history.news.now, fact.remaining);
  fact.progress = fact.remaining == 0 ? Progress::kDone : Progress::kRunning;
  if (!can_go_on(history, calendars, operation, fact)) give_up(fact, history.news.now);
}

void give_up(Fact& fact, Time moment) {
  fact.progress = Progress::kNotStarted;
  fact.given_up = true;
  fact.slot.end = moment;
  fact.remaining = 0;
}

}  // namespace jobshop::repair
