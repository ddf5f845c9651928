#include "model/explain/occupancy.hpp"

#include <algorithm>
#include <iterator>
#include <queue>
#include <utility>

namespace jobshop {
namespace {

/// What takes units of a resource, by start. An outage is a holding without an operation.
std::vector<Holding> takers_of(const Shop& shop, const Holdings& holdings, ResourceId id) {
  std::vector<Holding> takers;
  std::ranges::copy_if(holdings.on(id), std::back_inserter(takers), &Holding::keeps_others_out);
  const std::ptrdiff_t held = std::ssize(takers);
  for (const Outage& outage : shop.resources[id].outages) {
    takers.push_back({.resource = id, .units = outage.units, .span = outage.span});
  }
  std::ranges::inplace_merge(takers, takers.begin() + held, {},
                             [](const Holding& each) { return each.span.start; });
  return takers;
}

std::vector<Occupation> occupations_of(const Resource& resource, const std::vector<Holding>& queue) {
  std::vector<Occupation> occupations;
  std::int64_t free_units = resource.capacity;
  const auto leaves_later = [](const Holding& left, const Holding& right) {
    return std::pair(left.span.end, left.operation) > std::pair(right.span.end, right.operation);
  };
  std::priority_queue<Holding, std::vector<Holding>, decltype(leaves_later)> holders;
  Time time = -kNever;
  for (auto next = queue.begin(); next != queue.end() || !holders.empty();) {
    const bool arrives =
        next != queue.end() && (holders.empty() || next->span.start < holders.top().span.end);
    const Time until = arrives ? next->span.start : holders.top().span.end;
    if (!holders.empty() && until > time) {
      // Nothing joins a load that has begun.
      occupations.push_back(
          {{time, until}, resource.batch ? 0 : free_units, holders.top().operation, holders.top().role});
    }
    time = until;
    if (arrives) {
      free_units -= next->units;
      holders.push(*next++);
    } else {
      free_units += holders.top().units;
      holders.pop();
    }
  }
  return occupations;
}

}  // namespace

Occupancy::Occupancy(const Shop& shop, const Holdings& holdings) {
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    by_resource_.push_back(occupations_of(shop.resources[id], takers_of(shop, holdings, id)));
  }
}

std::span<const Occupation> Occupancy::during(ResourceId resource, Span window) const {
  const std::vector<Occupation>& all = by_resource_[resource];
  const auto first = std::ranges::partition_point(
      all, [&](const Occupation& each) { return each.span.end <= window.start; });
  const auto last = std::partition_point(
      first, all.end(), [&](const Occupation& each) { return each.span.start < window.end; });
  return {first, last};
}

}  // namespace jobshop
