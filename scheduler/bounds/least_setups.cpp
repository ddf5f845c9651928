#include "scheduler/bounds/least_setups.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <utility>

#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::bounds {
namespace {

using SetupsByFamily = std::map<FamilyId, FamilySetups>;

/// So far `change` is what a family needs where `times` has no entry.
void heed_listed_changes(const Setups& setups, SetupsByFamily& shortest) {
  std::map<FamilyId, std::pair<std::size_t, Time>>
      listed;  // How many entries lead to a family, and the least.
  for (const auto& [pair, time] : setups.times) {
    const auto [from, to] = pair;
    if (from == to || !shortest.contains(from) || !shortest.contains(to)) continue;
    auto& [count, least] = listed.try_emplace(to, 0, kNever).first->second;
    ++count;
    least = std::min(least, time);
  }
  for (auto& [family, entry] : shortest) {
    const auto [count, least] = listed.try_emplace(family, 0, kNever).first->second;
    entry.change = count + 1 < shortest.size() ? std::min(entry.change, least) : least;
  }
}

/// What work of no family must spend on its own setups in a group.
Time own_setups_in(const Shop& shop, const ResourceGroup& group, const std::vector<bool>& inherits) {
  Time sum = 0;
  OperationId last = kNone;
  for (const Demand& demand : group.demands) {
    const Operation& operation = shop.operations[demand.operation];
    const bool repeated = std::exchange(last, demand.operation) == demand.operation;
    if (repeated || operation.family != kNone || inherits[demand.operation]) continue;
    Time least = kNever;
    for (const ResourceId machine : usable_machines(operation)) {
      const bool within = std::ranges::binary_search(group.resources, machine);
      least = std::min(least, within ? operation.on(machine).setup.value_or(0) : 0);
    }
    sum += least;
  }
  return sum;
}

Time family_setups_in(const Shop& shop, const ResourceGroup& group, const ShortestSetups& shortest) {
  std::set<FamilyId> families;
  for (const Demand& demand : group.demands) families.insert(shop.operations[demand.operation].family);
  families.erase(kNone);
  Time sum = 0;
  std::vector<Time> savings;  // What a family gains by coming first.
  for (const FamilyId family : families) {
    Time change = kNever;
    Time first = kNever;
    for (const ResourceId resource : group.resources) {
      const auto entry = shortest[resource].find(family);
      if (entry == shortest[resource].end()) continue;
      change = std::min(change, entry->second.change);
      first = std::min(first, entry->second.first);
    }
    if (change >= kNever) change = first;
    sum += change;
    savings.push_back(std::max<Time>(0, change - first));
  }
  std::ranges::sort(savings, std::greater<>());
  for (std::size_t i = 0; i < std::min(savings.size(), group.resources.size()); ++i) sum -= savings[i];
  return sum;
}

}  // namespace

std::vector<bool> may_inherit_machine(const Shop& shop) {
  std::vector<bool> inherits(shop.operations.size());
  for (const Operation& operation : shop.operations) {
    const OperationId heir = operation.details->keeps_until;
    if (heir == kNone || operation.needs.empty()) continue;
    const std::vector<ResourceId>& machines = operation.needs.front().options;
    for_each_holdable(shop.operations[heir], [&](ResourceId resource, std::optional<Time> /*own*/) {
      if (std::ranges::count(machines, resource) > 0) inherits[heir] = true;
    });
  }
  return inherits;
}

ShortestSetups shortest_setups(const Shop& shop) {
  ShortestSetups shortest(shop.resources.size());
  const std::vector<bool> inherits = may_inherit_machine(shop);
  std::vector<std::pair<ResourceId, FamilyId>> free_changes;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (operation.started()) continue;
    for_each_holdable(operation, [&](ResourceId resource, std::optional<Time> own) {
      const std::optional<Setups>& setups = shop.resources[resource].setups;
      if (!setups) return;
      FamilySetups& entry = shortest[resource][operation.family];
      entry.change = std::min(entry.change, own.value_or(setups->default_time));
      entry.first = std::min(entry.first, setups->before_first(operation.family, own));
      if (inherits[id]) free_changes.emplace_back(resource, operation.family);
    });
  }
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    if (const auto& setups = shop.resources[resource].setups)
      heed_listed_changes(*setups, shortest[resource]);
  }
  for (const auto& [resource, family] : free_changes) shortest[resource][family] = {0, 0};
  return shortest;
}

std::vector<Time> least_setups(const Shop& shop, const std::vector<ResourceGroup>& groups) {
  std::vector<Time> result(groups.size());
  if (std::ranges::none_of(shop.resources, [](const Resource& each) { return each.setups.has_value(); })) {
    return result;
  }
  const ShortestSetups shortest = shortest_setups(shop);
  const std::vector<bool> inherits = may_inherit_machine(shop);
  const auto has_setups = [&shop](ResourceId resource) {
    return shop.resources[resource].setups.has_value();
  };
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (!std::ranges::all_of(groups[i].resources, has_setups)) continue;
    result[i] = family_setups_in(shop, groups[i], shortest) + own_setups_in(shop, groups[i], inherits);
  }
  return result;
}

}  // namespace jobshop::scheduler::bounds
