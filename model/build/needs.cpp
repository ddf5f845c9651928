#include <algorithm>
#include <utility>

#include "model/build/operation.hpp"
#include "model/build/steps.hpp"
#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

/// Keeps the first of each, since the order that was typed breaks ties.
void drop_repeated_options(std::vector<ResourceId>& options) {
  std::vector<ResourceId> sorted = options;
  std::ranges::sort(sorted);
  if (std::ranges::adjacent_find(sorted) == sorted.end()) return;
  std::vector<bool> seen(sorted.size());
  std::erase_if(options, [&](ResourceId resource) {
    const auto rank = static_cast<std::size_t>(std::ranges::lower_bound(sorted, resource) - sorted.begin());
    const bool repeated = seen[rank];
    seen[rank] = true;
    return repeated;
  });
}

Need read_need(Context& context, const NeedSpec& spec, Place operation) {
  Need need;
  context.read_plain_fields(spec, need);
  if (spec.any_of.empty()) {
    context.error(spec.units.place.line > 0 ? spec.units.place : operation,
                  "an entry of needs names no resource");
  }
  for (const Text& name : spec.any_of) {
    if (const std::int32_t group = context.groups.find(name.value); group != kNone) {
      const std::vector<ResourceId>& members = context.group_members[group];
      context.spend(members.size(), name.place);
      need.options.insert(need.options.end(), members.begin(), members.end());
    } else if (const ResourceId resource = context.resource(name); resource != kNone) {
      need.options.push_back(resource);
    }
  }
  if (spec.any_of.size() > 1) drop_repeated_options(need.options);
  return need;
}

/// A plan names an operation's resources but not which entry each serves, so that must make no difference.
void check_shared_resources(Context& context, const std::vector<const NeedSpec*>& specs,
                            const std::vector<Need>& needs, bool map_is_special) {
  std::vector<std::pair<ResourceId, std::size_t>> uses;
  for (std::size_t need = 0; need < needs.size(); ++need) {
    for (const ResourceId resource : needs[need].options) uses.emplace_back(resource, need);
  }
  std::ranges::sort(uses);
  const std::size_t maps = needs.size() - specs.size();
  for (std::size_t i = 1; i < uses.size(); ++i) {
    const auto [resource, second] = uses[i];
    const std::size_t first = uses[i - 1].second;
    if (uses[i - 1].first != resource || first == second) continue;
    const Place place = specs[second - maps]->any_of.front().place;
    const std::string name = in_quotes(context.shop.resources[resource].id);
    if (first == 0 && map_is_special) {
      context.error(place,
                    "{} is both in the duration's map and in needs; the map already picks a resource, so "
                    "list only the others that the work needs",
                    name);
      return;
    }
    if (needs[first].units != needs[second].units) {
      context.error(place, "two entries of needs share {}, but differ in units", name);
      return;
    }
    if (needs[first].options.size() == 1 && needs[second].options.size() == 1) {
      context.warn(place,
                   fmt::format("two entries of needs ask for {}, but each must get a different resource; "
                               "for several units write {{resource: NAME, units: 2}}",
                               name));
    }
  }
}

void keep_large_enough(Context& context, const NeedSpec& spec, Need& need) {
  if (need.units == 1 || need.options.empty()) return;
  const auto capacity = [&](ResourceId resource) { return context.shop.resources[resource].capacity; };
  const Resource& largest = context.shop.resources[std::ranges::max(need.options, {}, capacity)];
  if (largest.capacity < need.units) {
    context.error(spec.units.place, "units: {} are needed, but {}{} has a capacity of {}", need.units,
                  need.options.size() > 1 ? "even " : "", in_quotes(largest.id), largest.capacity);
  }
  std::erase_if(need.options, [&](ResourceId resource) { return capacity(resource) < need.units; });
}

/// How much of the work an entry attends, as `Attendance::length`; none if it is held throughout.
std::optional<Time> attended_length(Context& context, const NeedSpec& spec) {
  if (!spec.attendance) return std::nullopt;
  const Text& length = spec.attendance->length;
  const bool handover = context.flag(spec.attendance->handover, "handover").value_or(false);
  if (handover && length.given())
    context.error(length.place, "an entry of needs has both 'for' and 'handover'; keep one");
  if (handover) return kNever;
  return length.given() ? std::optional(context.length(length, "for").value_or(0)) : std::nullopt;
}

Place place_of_need(const NeedSpec& spec, Place owner) {
  return spec.any_of.empty() ? owner : spec.any_of.front().place;
}

void add_attendance(Context& context, const NeedSpec& spec, Place place, Attendance attendance,
                    NeedList& list) {
  keep_large_enough(context, spec, attendance.need);
  if (attendance.length == 0) return;
  if (list.attendance) context.error(place, "only one entry of needs may have 'for' or 'handover'");
  for (const ResourceId resource : attendance.need.options) context.attendants.try_emplace(resource, place);
  list.attendance = std::move(attendance);
}

/// `work` is null for needs that are not an operation's.
NeedList read_need_list(Context& context, const std::vector<NeedSpec>& specs, Place owner, const Work* work) {
  const std::size_t maps = work == nullptr || work->resources().empty() ? 0 : 1;
  NeedList list;
  std::vector<Need>& needs = list.throughout;
  needs.reserve(maps + specs.size());
  if (maps == 1) needs.push_back({work->resources()});
  if (specs.size() == 1 && maps == 0 && !specs.front().attendance) {
    keep_large_enough(context, specs.front(), needs.emplace_back(read_need(context, specs.front(), owner)));
    return list;
  }
  std::vector<const NeedSpec*> held;
  for (const NeedSpec& spec : specs) {
    Need need = read_need(context, spec, owner);
    if (const auto length = attended_length(context, spec)) {
      add_attendance(context, spec, place_of_need(spec, owner), {std::move(need), *length}, list);
    } else {
      needs.push_back(std::move(need));
      held.push_back(&spec);
    }
  }
  if (needs.size() > 1)
    check_shared_resources(context, held, needs,
                           maps == 1 && (work->differs() || work->resources().size() == 1));
  for (std::size_t i = 0; i < held.size(); ++i) keep_large_enough(context, *held[i], needs[maps + i]);
  return list;
}

void add_setters(Context& context, const ResourceSpec& spec, ResourceId id) {
  const std::vector<NeedSpec>& specs = spec.setups->needs;
  const Place place = place_of_need(specs.front(), spec.id.place);
  NeedList list = read_need_list(context, specs, spec.id.place, nullptr);
  if (list.throughout.size() < specs.size())
    context.error(place, "a setup holds its needs from start to end, so they take no 'for' or 'handover'");
  for (const Need& need : list.throughout) {
    for (const ResourceId setter : need.options) {
      if (setter == id) {
        context.error(place, "{} cannot be among the needs of its own setups", in_quotes(spec.id.value));
      } else {
        context.attendants.try_emplace(setter, place);
      }
    }
  }
  if (auto& setups = context.shop.resources[id].setups) setups->needs = std::move(list.throughout);
}

}  // namespace

bool offers(const Need& need, ResourceId resource) {
  return std::ranges::find(need.options, resource) != need.options.end();
}

NeedList read_needs(Context& context, const OperationSpec& spec, const Work& work) {
  return read_need_list(context, spec.needs, spec.place, &work);
}

void add_needs_of_resource(Context& context, ResourceId id) {
  const ResourceSpec& spec = context.resource_specs[id];
  if (spec.setups && !spec.setups->needs.empty()) add_setters(context, spec, id);
  if (spec.needs.empty()) return;
  const Place place = place_of_need(spec.needs.front(), spec.id.place);
  NeedList list = read_need_list(context, spec.needs, spec.id.place, nullptr);
  const auto is_itself = [&](const Need& need) { return need.options == std::vector{id}; };
  if (context.shop.resources[id].batch) {
    context.error(place, "{} runs loads, whose operations can need nothing else", in_quotes(spec.id.value));
  } else if (std::ranges::any_of(list.throughout, is_itself)) {
    context.error(place, "{} cannot be among its own needs", in_quotes(spec.id.value));
  } else {
    context.machine_needs.emplace(id, std::move(list));
  }
}

void check_attendants(Context& context) {
  for (const auto& [id, place] : context.attendants) {
    const Resource& resource = context.shop.resources[id];
    if (!resource.setups && !resource.batch) continue;
    context.error(place, "{} {}, so it cannot serve a setup, or an entry with 'for' or 'handover'",
                  in_quotes(resource.id), resource.batch ? "runs loads" : "has setups");
  }
}

}  // namespace jobshop::build
