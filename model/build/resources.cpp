#include <algorithm>
#include <map>
#include <string>
#include <unordered_map>
#include <utility>

#include "model/build/operation.hpp"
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
  context.read_plain_fields(spec, setups);
  for (const SetupTimeSpec& entry : spec.times) add_setup_time(context, entry, setups);
  const UnderwaySpec& underway = spec.underway;
  if (underway.to.given() != underway.remaining.given()) {
    context.error((underway.to.given() ? underway.to : underway.remaining).place,
                  "a setup that is underway needs both 'to' and 'remaining'");
  } else if (underway.to.given()) {
    setups.underway = true;
    setups.current = context.family(underway.to);
    context.read_plain_fields(underway, setups);
  }
  return setups;
}

std::optional<Failures> read_failures(Context& context, const ResourceSpec& resource) {
  const FailuresSpec& spec = resource.failures;
  if (!spec.every.given() && !spec.lasts.given()) return std::nullopt;
  Failures failures{.every = kNever, .lasts = kNever};  // Not 0, so that a faulty length is reported once.
  context.read_plain_fields(spec, failures);
  const auto require = [&](const Text& text, Time mean, std::string_view key) {
    if (text.given() && mean > 0) return;
    context.error(text.place, "the failures of {} need '{}', a length above 0", in_quotes(resource.id.value),
                  key);
  };
  require(spec.every, failures.every, "every");
  require(spec.lasts, failures.lasts, "lasts");
  return failures;
}

FaultSink faults_under(Context& context, std::string prefix) {
  return [&context, prefix = std::move(prefix)](Place place, const std::string& cause) {
    context.error(place, "{}: {}", prefix, cause);
  };
}

/// `changes` has, for each moment, by how much the units that are out change.
std::vector<Outage> outages_of(const std::map<Time, std::int64_t>& changes, std::int32_t capacity) {
  std::vector<Outage> outages;
  std::int64_t out = 0;
  Time since = 0;
  for (const auto& [time, change] : changes) {
    const auto units = static_cast<std::int32_t>(std::min<std::int64_t>(out, capacity));
    if (!outages.empty() && outages.back().span.end == since && outages.back().units == units) {
      outages.back().span.end = time;
    } else if (units > 0) {
      outages.push_back({{since, time}, units});
    }
    out += change;
    since = time;
  }
  return outages;
}

void add_downtime(Context& context, const std::vector<DownSpec>& periods, Resource& resource) {
  std::map<Time, std::int64_t> changes;
  for (const DownSpec& period : periods) {
    const auto span = read_period(period, context.shop.clock, faults_under(context, "down"));
    const auto units = context.count(period.units, "units");
    if (units && resource.batch) {
      context.error(period.units.place, "units: {} runs loads, so it can only be down as a whole",
                    in_quotes(resource.id));
    } else if (span && units) {
      changes[span->start] += *units;
      changes[span->end] -= *units;
    } else if (span) {
      resource.down.push_back(*span);
    }
  }
  std::ranges::sort(resource.down);
  resource.outages = outages_of(changes, resource.capacity);
}

Resource read_resource(Context& context, const ResourceSpec& spec, const Timeline& calendar) {
  Resource resource;
  context.read_plain_fields(spec, resource);
  resource.info = context.info(spec.info);
  add_downtime(context, spec.down, resource);
  resource.open = resource.down.empty() ? calendar : calendar.without(resource.down);
  if (spec.setups) resource.setups = read_setups(context, *spec.setups);
  if (spec.setups && resource.capacity > 1 && !resource.batch) {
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
  for (const ResourceSpec& spec : context.resource_specs) {
    context.declare(context.resources, spec.id, "resource");
    const auto calendar =
        spec.calendar.given() ? context.look_up(calendar_names, spec.calendar, "calendar") : kNone;
    context.shop.resources.push_back(
        read_resource(context, spec, calendar == kNone ? Timeline() : calendars[calendar]));
    costs.push_back(&spec.cost);
  }
  const Scaled scaled = context.scaled_amounts(costs, "cost", 0);
  context.shop.cost_scale = scaled.scale;
  for (std::size_t i = 0; i < costs.size(); ++i) context.shop.resources[i].cost = scaled.values[i];
  add_groups(context);
  for (ResourceId id = 0; std::cmp_less(id, context.resource_specs.size()); ++id)
    add_needs_of_resource(context, id);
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
