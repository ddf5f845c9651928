#include "model/explain/occupancy.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "model/explain/overview.hpp"

namespace jobshop {
namespace {

std::vector<Occupation> occupations_of(const Shop& shop, const Plan& plan, ResourceId resource,
                                       const std::vector<OperationId>& queue) {
  const auto units = [&](OperationId id) {
    const std::vector<ResourceId>& held = plan[id].resources;
    return shop.operations[id].needs[std::ranges::find(held, resource) - held.begin()].units;
  };
  using Holder = std::pair<Time, OperationId>;
  std::priority_queue<Holder, std::vector<Holder>, std::greater<>> holders;
  std::vector<Occupation> occupations;
  std::int64_t free_units = shop.resources[resource].capacity;
  Time time = -kNever;
  for (auto next = queue.begin(); next != queue.end() || !holders.empty();) {
    const bool arrives = next != queue.end() && (holders.empty() || plan[*next].start < holders.top().first);
    const Time until = arrives ? plan[*next].start : holders.top().first;
    if (!holders.empty() && until > time)
      occupations.push_back({{time, until}, free_units, holders.top().second});
    time = until;
    if (arrives) {
      free_units -= units(*next);
      holders.emplace(plan[*next].end, *next);
      ++next;
    } else {
      free_units += units(holders.top().second);
      holders.pop();
    }
  }
  return occupations;
}

}  // namespace

Occupancy::Occupancy(const Shop& shop, const Plan& plan) {
  const auto queues = resource_queues(shop, plan);
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    by_resource_.push_back(occupations_of(shop, plan, id, queues[id]));
  }
  for (const Changeover& setup : changeovers(shop, plan)) {
    by_resource_[setup.resource].push_back({shown_span(shop, plan, setup), 0, setup.before, true});
  }
  for (std::vector<Occupation>& occupations : by_resource_)
    std::ranges::sort(occupations, {}, &Occupation::span);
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
