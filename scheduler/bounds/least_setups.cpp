#include "scheduler/bounds/least_setups.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

namespace jobshop::scheduler::bounds {
namespace {

/// For each family that may come to a resource, the shortest change to it from another such family.
using ShortestChanges = std::map<FamilyId, Time>;

void find_shortest_changes(const Setups& setups, ShortestChanges& shortest) {
  std::map<FamilyId, std::size_t> listed;
  for (const auto& [pair, time] : setups.times) {
    const auto [from, to] = pair;
    if (from == to || !shortest.contains(from) || !shortest.contains(to)) continue;
    ++listed[to];
    shortest[to] = std::min(shortest[to], time);
  }
  for (auto& [family, time] : shortest) {
    if (listed[family] + 1 < shortest.size()) time = std::min(time, setups.default_time);
  }
}

std::vector<ShortestChanges> shortest_changes(const Shop& shop) {
  std::vector<ShortestChanges> shortest(shop.resources.size());
  for (const Operation& operation : shop.operations) {
    if (operation.started()) continue;
    for (const Need& need : operation.needs) {
      for (const ResourceId option : need.options) {
        if (shop.resources[option].setups) shortest[option].emplace(operation.family, kNever);
      }
    }
  }
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    if (const auto& setups = shop.resources[resource].setups)
      find_shortest_changes(*setups, shortest[resource]);
  }
  return shortest;
}

Time least_setups_of(const Shop& shop, const ResourceGroup& group,
                     const std::vector<ShortestChanges>& shortest) {
  for (const ResourceId resource : group.resources) {
    if (!shop.resources[resource].setups) return 0;
  }
  std::set<FamilyId> families;
  for (const Demand& demand : group.demands) families.insert(shop.operations[demand.operation].family);
  Time sum = 0;
  std::vector<Time> savings;  // What a family gains by coming first.
  for (const FamilyId family : families) {
    Time change = kNever;
    Time first = kNever;
    for (const ResourceId resource : group.resources) {
      const auto entry = shortest[resource].find(family);
      if (entry == shortest[resource].end()) continue;
      change = std::min(change, entry->second);
      first = std::min(first, shop.resources[resource].setups->before_first(family));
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

std::vector<Time> least_setups(const Shop& shop, const std::vector<ResourceGroup>& groups) {
  std::vector<Time> result(groups.size());
  if (std::ranges::none_of(shop.resources, [](const Resource& each) { return each.setups.has_value(); })) {
    return result;
  }
  const std::vector<ShortestChanges> shortest = shortest_changes(shop);
  for (std::size_t i = 0; i < groups.size(); ++i) result[i] = least_setups_of(shop, groups[i], shortest);
  return result;
}

}  // namespace jobshop::scheduler::bounds
