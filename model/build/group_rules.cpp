// What a group says of each of its members.

#include <algorithm>
#include <set>
#include <utility>

#include "model/build/steps.hpp"
#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

template <class Entry>
void append_entries(std::vector<Entry>& entries, const std::vector<Entry>& more) {
  entries.insert(entries.end(), more.begin(), more.end());
}

void inherit_value(Context& context, const Text& member, std::string_view key, const Text& offered,
                   Text& value) {
  if (!value.given()) {
    value = offered;
  } else if (offered.given() && offered != value) {
    context.error(offered.place, "{} is in two groups whose setups differ in '{}'; give it its own",
                  in_quotes(member.value), key);
  }
}

void inherit_setups(Context& context, const Text& member, const SetupsSpec& own, const SetupsSpec& offered,
                    SetupsSpec& all) {
  if (!own.initial.given()) inherit_value(context, member, "initial", offered.initial, all.initial);
  if (!own.default_time.given())
    inherit_value(context, member, "default", offered.default_time, all.default_time);
  if (own.needs.empty()) append_entries(all.needs, offered.needs);
  std::set<std::pair<std::string_view, std::string_view>> own_pairs;
  for (const SetupTimeSpec& entry : own.times) own_pairs.emplace(entry.from.value, entry.to.value);
  for (const SetupTimeSpec& entry : offered.times) {
    if (!own_pairs.contains({entry.from.value, entry.to.value})) all.times.push_back(entry);
  }
}

void inherit_rules(Context& context, const GroupSpec& group, const ResourceSpec& own, ResourceSpec& all) {
  const ResourceSpec& offered = *group.each;
  const std::size_t lines =
      offered.down.size() + offered.needs.size() +
      (offered.setups ? offered.setups->times.size() + offered.setups->needs.size() : 0);
  context.spend(lines * sizeof(SetupTimeSpec) / 4, group.id.place);
  append_entries(all.down, offered.down);
  if (own.needs.empty()) append_entries(all.needs, offered.needs);
  if (!offered.setups) return;
  static const SetupsSpec kNoSetups;
  if (!all.setups) all.setups.emplace();
  inherit_setups(context, own.id, own.setups ? *own.setups : kNoSetups, *offered.setups, *all.setups);
}

void refuse_setup_underway(Context& context, const GroupSpec& group) {
  if (!group.each->setups) return;
  const UnderwaySpec& underway = group.each->setups->underway;
  if (!underway.to.given() && !underway.remaining.given()) return;
  context.error(underway.to.place, "a setup is underway on one machine, but {} is a group",
                in_quotes(group.id.value));
}

/// For a shop in which naming a resource declares it.
std::vector<ResourceSpec> members_as_resources(const std::vector<GroupSpec>& groups) {
  std::vector<ResourceSpec> resources;
  Names taken;
  for (const GroupSpec& group : groups) taken.add(group.id.value);
  for (const GroupSpec& group : groups) {
    for (const Text& member : group.members) {
      if (member.given() && taken.add(member.value)) resources.push_back({.id = member});
    }
  }
  return resources;
}

}  // namespace

void apply_group_rules(Context& context) {
  const ShopSpec& spec = context.spec;
  context.resource_specs = spec.resources;
  if (std::ranges::none_of(spec.groups, [](const GroupSpec& group) { return static_cast<bool>(group.each); }))
    return;
  const std::vector<ResourceSpec> own =
      spec.resources.empty() ? members_as_resources(spec.groups) : spec.resources;
  Names names;
  for (const ResourceSpec& resource : own) names.add(resource.id.value);
  context.resources_with_group_rules = own;
  for (const GroupSpec& group : spec.groups) {
    if (!group.each) continue;
    refuse_setup_underway(context, group);
    std::set<ResourceId> members;
    for (const Text& member : group.members) members.insert(names.find(member.value));
    members.erase(kNone);
    for (const ResourceId id : members)
      inherit_rules(context, group, own[id], context.resources_with_group_rules[id]);
  }
  context.resource_specs = context.resources_with_group_rules;
}

}  // namespace jobshop::build
