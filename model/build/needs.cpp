#include <algorithm>
#include <utility>

#include "model/build/operation.hpp"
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
void check_shared_resources(Context& context, const OperationSpec& spec, const Work& work,
                            const std::vector<Need>& needs) {
  std::vector<std::pair<ResourceId, std::size_t>> uses;
  for (std::size_t need = 0; need < needs.size(); ++need) {
    for (const ResourceId resource : needs[need].options) uses.emplace_back(resource, need);
  }
  std::ranges::sort(uses);
  const std::size_t maps = needs.size() - spec.needs.size();
  const bool map_is_special = maps == 1 && (work.differs() || work.resources().size() == 1);
  for (std::size_t i = 1; i < uses.size(); ++i) {
    const auto [resource, second] = uses[i];
    const std::size_t first = uses[i - 1].second;
    if (uses[i - 1].first != resource || first == second) continue;
    const Place place = spec.needs[second - maps].any_of.front().place;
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

}  // namespace

std::vector<Need> read_needs(Context& context, const OperationSpec& spec, const Work& work) {
  const std::size_t maps = work.resources().empty() ? 0 : 1;
  std::vector<Need> needs;
  needs.reserve(maps + spec.needs.size());
  if (maps == 1) needs.push_back({work.resources()});
  for (const NeedSpec& need : spec.needs) needs.push_back(read_need(context, need, spec.place));
  if (needs.size() > 1) check_shared_resources(context, spec, work, needs);
  for (std::size_t i = 0; i < spec.needs.size(); ++i)
    keep_large_enough(context, spec.needs[i], needs[maps + i]);
  return needs;
}

void apply_pin(Context& context, const PinSpec& pin, Operation& operation) {
  context.read_plain_fields(pin, operation);
  operation.pinned = context.resource_list(pin.resources);
  for (const Text& name : pin.resources) {
    const ResourceId resource = context.resources.find(name.value);
    const auto offers = [&](const Need& need) {
      return need.options.empty() || std::ranges::count(need.options, resource) > 0;
    };
    if (resource != kNone && std::ranges::none_of(operation.needs, offers)) {
      context.error(name.place, "pin: {} is not among the resources that this operation can use",
                    in_quotes(name.value));
    }
  }
}

}  // namespace jobshop::build
