#include "repair/events/overtime.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <span>
#include <utility>

#include "model/time/calendar.hpp"
#include "model/wording.hpp"

namespace jobshop::repair {
namespace {

/// A date alone is that whole day.
std::optional<Span> overtime_period(const EventReader& reader, const OvertimeEvent& event, Time now) {
  const Clock& clock = reader.shop().clock;
  const std::optional<Time> from = event.from.given() ? reader.point(event.from, "from") : now;
  if (!from) return std::nullopt;
  const bool one_day =
      !event.to.given() && event.from.given() && clock.dated() && clock.read_day(event.from.value);
  if (!one_day && !event.to.given()) reader.error(event.target, "overtime needs 'to'");
  const std::optional<Time> to = reader.point(one_day ? event.from : event.to, "to", DayEdge::kEnd);
  if (!to) return std::nullopt;
  if (*from < *to) return Span{*from, *to};
  reader.error(event.to, fmt::format("the overtime ends at {}, which is not after its start at {}",
                                     clock.show_point(*to), clock.show_point(*from)));
  return std::nullopt;
}

PeriodSpec period_in_text(const Clock& clock, Span span) {
  return {{clock.show_point(span.start)}, {span.end < kNever ? clock.show_point(span.end) : ""}};
}

void open_calendar(CalendarSpec& calendar, const Clock& clock, Span period) {
  if (!calendar.shifts.empty() || !calendar.open.empty()) {
    calendar.open.push_back(period_in_text(clock, period));
    return;
  }
  // It is open but for `closed`, and a first `open` would make that its only open time.
  for (PeriodSpec& typed : std::exchange(calendar.closed, {})) {
    const Span closed = read_period(typed, clock, [](Place, const std::string&) {}).value();
    if (closed.end <= period.start || period.end <= closed.start) {
      calendar.closed.push_back(std::move(typed));
      continue;
    }
    for (const Span rest : {Span{closed.start, period.start}, Span{period.end, closed.end}}) {
      if (rest.start < rest.end) calendar.closed.push_back(period_in_text(clock, rest));
    }
  }
}

std::string own_calendar_name(const std::string& shared, const ResourceSpec& resource) {
  return fmt::format("{} ({})", shared, resource.id.value);
}

/// Also those that earlier overtime gave a copy of it.
std::vector<ResourceId> users_of_calendar(const ShopSpec& spec, const std::string& calendar) {
  std::vector<ResourceId> users;
  for (ResourceId id = 0; std::cmp_less(id, spec.resources.size()); ++id) {
    const ResourceSpec& resource = spec.resources[id];
    if (resource.calendar.value == calendar ||
        resource.calendar.value == own_calendar_name(calendar, resource))
      users.push_back(id);
  }
  return users;
}

/// The calendars of these resources, which afterwards no others have. The ids are ascending.
std::set<std::string> set_calendars_apart(ShopSpec& spec, const std::vector<ResourceId>& chosen) {
  std::set<std::string> of_others;
  for (ResourceId id = 0; std::cmp_less(id, spec.resources.size()); ++id) {
    if (!std::ranges::binary_search(chosen, id)) of_others.insert(spec.resources[id].calendar.value);
  }
  std::set<std::string> names;
  for (const ResourceId id : chosen) {
    if (std::cmp_greater_equal(id, spec.resources.size()) || !spec.resources[id].calendar.given()) continue;
    ResourceSpec& resource = spec.resources[id];
    if (of_others.contains(resource.calendar.value)) {
      CalendarSpec copy = *std::ranges::find(spec.calendars, resource.calendar, &CalendarSpec::id);
      copy.id.value = own_calendar_name(copy.id.value, resource);
      while (std::ranges::count(spec.calendars, copy.id, &CalendarSpec::id) > 0) copy.id.value += '+';
      resource.calendar = copy.id;
      spec.calendars.push_back(std::move(copy));
    }
    names.insert(resource.calendar.value);
  }
  return names;
}

/// Finds the resources that no open work could use in a period, since something else that it needs is closed.
class IdleOvertime {
 public:
  IdleOvertime(const Shop& shop, Span period)
      : usable_(shop.resources.size()), lacks_(shop.resources.size()) {
    for (const Resource& resource : shop.resources)
      open_.push_back(resource.open.open_between(period.start, period.end) > 0);
    for (const Operation& operation : shop.operations) {
      if (operation.progress == Progress::kDone || operation.needs.empty()) continue;
      for (const ResourceId machine : operation.needs.front().options) try_on(operation, machine);
    }
  }

  /// Null if some work can use it, or none needs it.
  [[nodiscard]] const Need* lack_of(ResourceId resource) const {
    return usable_[resource] ? nullptr : lacks_[resource];
  }

 private:
  void try_on(const Operation& operation, ResourceId machine) {
    const OnMachine& on = operation.on(machine);
    std::vector<const Need*> others;
    for (const Need& need : std::span(operation.needs).subspan(1)) others.push_back(&need);
    for (const Need& need : on.needs) others.push_back(&need);
    // Work with `for` may run on unattended.
    if (on.attendance && on.attendance->hands_over()) others.push_back(&on.attendance->need);
    const Need* closed = open_[machine] ? nullptr : &operation.needs.front();
    for (const Need* need : others) {
      if (std::ranges::none_of(need->options, [&](ResourceId id) -> bool { return open_[id]; }))
        closed = need;
    }
    note(machine, closed);
    if (on.attendance && !on.attendance->hands_over()) others.push_back(&on.attendance->need);
    for (const Need* need : others) {
      for (const ResourceId resource : need->options) note(resource, closed);
    }
  }

  void note(ResourceId resource, const Need* closed) {
    if (closed == nullptr) usable_[resource] = true;
    if (lacks_[resource] == nullptr) lacks_[resource] = closed;
  }

  std::vector<bool> open_, usable_;
  std::vector<const Need*> lacks_;
};

}  // namespace

std::optional<Overtime> add_overtime(ShopSpec& spec, const EventReader& reader, const OvertimeEvent& event,
                                     Time now) {
  std::vector<std::string_view> calendars;
  calendars.reserve(spec.calendars.size());
  for (const CalendarSpec& calendar : spec.calendars) calendars.emplace_back(calendar.id.value);
  const std::string& target = event.target.value;
  const bool is_calendar = std::ranges::count(calendars, target) > 0;
  Overtime overtime{
      .target = target,
      .resources = is_calendar ? users_of_calendar(spec, target) : reader.resources(event.target, calendars)};
  const std::optional<Span> period = overtime_period(reader, event, now);
  if (!period || (!is_calendar && overtime.resources.empty())) return std::nullopt;
  // The past is as the plan and the reports say.
  overtime.period = {std::max(period->start, now), std::max(period->end, now)};
  if (period->end <= now) return overtime;
  std::set<std::string> names = set_calendars_apart(spec, overtime.resources);
  if (is_calendar) names.insert(target);
  for (CalendarSpec& calendar : spec.calendars) {
    if (names.contains(calendar.id.value)) open_calendar(calendar, reader.shop().clock, overtime.period);
  }
  return overtime;
}

std::string note_on_overtime(const Shop& before, const Shop& after, const Overtime& overtime) {
  const auto [from, to] = overtime.period;
  const std::string name = "the overtime for " + overtime.target;
  if (from == to) return name + " changes nothing: it is over by now";
  if (overtime.resources.empty()) return name + " changes nothing: no resource has that calendar";
  std::vector<ResourceId> opened = overtime.resources;
  std::erase_if(opened, [&](ResourceId id) {
    return after.resources[id].open.open_between(from, to) <=
           before.resources[id].open.open_between(from, to);
  });
  if (opened.empty()) {
    const bool all_open = std::ranges::all_of(overtime.resources, [&, length = to - from](ResourceId id) {
      return after.resources[id].open.open_between(overtime.period.start, overtime.period.end) == length;
    });
    return name +
           (all_open ? " changes nothing: it is open then anyway" : " changes nothing: it is down then");
  }
  const IdleOvertime idle(after, overtime.period);
  std::erase_if(opened, [&](ResourceId id) { return idle.lack_of(id) == nullptr; });
  if (opened.empty()) return {};
  std::vector<ResourceId> closed;
  for (const ResourceId id : opened) std::ranges::copy(idle.lack_of(id)->options, std::back_inserter(closed));
  sort_without_repeats(closed);
  return fmt::format("{} from {} buys nothing on {}: the work there also needs {}, closed then", name,
                     after.clock.show_point(from), resource_names(after, opened),
                     resource_names(after, closed, "or"));
}

}  // namespace jobshop::repair
