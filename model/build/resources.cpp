#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>

#include "model/build/scaling.hpp"
#include "model/build/steps.hpp"
#include "model/suggestion.hpp"
#include "model/time/calendar.hpp"

namespace jobshop::build {
namespace {

void add_setup_time(Context& context, const SetupTimeSpec& entry, Setups& setups) {
  for (const auto& [text, key] : {std::pair{&entry.from, "from"}, {&entry.to, "to"}, {&entry.time, "time"}}) {
    if (!text->given()) context.error(text->place, "this setup has no '{}'", key);
  }
  const std::pair families(context.family(entry.from), context.family(entry.to));
  const auto time = context.length(entry.time, "setup time");
  if (!time || families.first == kNone || families.second == kNone) return;
  if (setups.times.try_emplace(families, *time).first->second != *time) {
    context.error(entry.time.place, "duplicate setup: from {} to {} already has another time",
                  in_quotes(entry.from.value), in_quotes(entry.to.value));
  }
}

Setups read_setups(Context& context, const SetupsSpec& spec) {
  Setups setups;
  setups.current = context.family(spec.initial);
  setups.default_time = context.length(spec.default_time, "default setup").value_or(0);
  for (const SetupTimeSpec& entry : spec.times) add_setup_time(context, entry, setups);
  if (spec.underway_to.given() != spec.underway_remaining.given()) {
    context.error((spec.underway_to.given() ? spec.underway_to : spec.underway_remaining).place,
                  "a setup that is underway needs both 'to' and 'remaining'");
  } else if (spec.underway_to.given()) {
    setups.underway = true;
    setups.current = context.family(spec.underway_to);
    setups.remaining = context.length(spec.underway_remaining, "remaining").value_or(0);
  }
  return setups;
}

std::optional<Failures> read_failures(Context& context, const ResourceSpec& spec) {
  if (!spec.fails_every.given() && !spec.failure_lasts.given()) return std::nullopt;
  const auto mean = [&](const Text& text, std::string_view key) {
    const auto length = context.length(text, key);
    if (!text.given() || length == 0) {
      context.error(text.place, "the failures of {} need '{}', a length above 0", in_quotes(spec.id.value),
                    key);
    }
    return length.value_or(0);
  };
  return Failures{mean(spec.fails_every, "every"), mean(spec.failure_lasts, "lasts")};
}

FaultSink faults_under(Context& context, std::string prefix) {
  return [&context, prefix = std::move(prefix)](Place place, const std::string& cause) {
    context.error(place, "{}: {}", prefix, cause);
  };
}

Resource read_resource(Context& context, const ResourceSpec& spec, const Timeline& calendar) {
  Resource resource{.id = spec.id.value, .capacity = context.count(spec.capacity, "capacity").value_or(1)};
  for (const PeriodSpec& period : spec.down) {
    const auto span = read_period(period, context.shop.clock, faults_under(context, "down"));
    if (span) resource.down.push_back(*span);
  }
  std::ranges::sort(resource.down);
  resource.open = resource.down.empty() ? calendar : calendar.without(resource.down);
  if (spec.setups) resource.setups = read_setups(context, *spec.setups);
  if (spec.setups && resource.capacity > 1) {
    context.error(spec.capacity.place, "{} has setups, which need a capacity of 1, but its capacity is {}",
                  in_quotes(resource.id), resource.capacity);
    resource.setups.reset();
  }
  resource.failures = read_failures(context, spec);
  return resource;
}

void add_groups(Context& context) {
  for (const GroupSpec& group : context.spec.groups) {
    context.declare(context.groups, group.id, "group");
    if (context.resources.find(group.id.value) != kNone) {
      context.error(group.id.place, "{} is the name of both a group and a resource",
                    in_quotes(group.id.value));
    }
  }
  for (const GroupSpec& group : context.spec.groups) {
    if (group.members.empty()) context.error(group.id.place, "group {} is empty", in_quotes(group.id.value));
    context.group_members.push_back(context.resource_list(group.members));
  }
}

}  // namespace

void add_resources(Context& context) {
  Names calendar_names;
  std::vector<Timeline> calendars;
  for (const CalendarSpec& calendar : context.spec.calendars) {
    context.declare(calendar_names, calendar.id, "calendar");
    calendars.push_back(build_calendar(calendar, context.shop.clock, faults_under(context, "calendars")));
  }

  std::vector<const Text*> costs;
  for (const ResourceSpec& spec : context.spec.resources) {
    context.declare(context.resources, spec.id, "resource");
    const auto calendar =
        spec.calendar.given() ? context.look_up(calendar_names, spec.calendar, "calendar") : kNone;
    context.shop.resources.push_back(
        read_resource(context, spec, calendar == kNone ? Timeline() : calendars[calendar]));
    costs.push_back(&spec.cost);
  }
  const Scaled scaled = scale_amounts(context, costs, "cost", 0);
  context.shop.cost_scale = scaled.scale;
  for (std::size_t i = 0; i < costs.size(); ++i) context.shop.resources[i].cost = scaled.values[i];
  add_groups(context);
}

void warn_of_twin_resources(Context& context) {
  if (!context.spec.resources.empty()) return;
  std::unordered_map<std::string, std::string_view> spellings;
  for (const std::string_view name : context.resources.all()) {
    const auto [first, is_new] = spellings.try_emplace(folded_name(name), name);
    if (!is_new)
      context.warn({}, fmt::format("{} and {} are read as two resources; if they are one, spell them alike",
                                   in_quotes(first->second), in_quotes(name)));
  }
}

}  // namespace jobshop::build
