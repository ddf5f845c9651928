#include "model/explain/occupancy.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace jobshop {
namespace {

std::vector<Occupation> occupations_of(std::span<const Holding> holdings, std::int64_t free_units) {
  std::vector<Occupation> occupations;
  std::vector<Holding> queue;
  for (const Holding& holding : holdings) {
    if (holding.role == Role::kSetup) {
      occupations.push_back({holding.span, 0, holding.operation, true});
    } else if (holding.work > 0) {
      queue.push_back(holding);
    }
  }
  const auto leaves_later = [](const Holding& left, const Holding& right) {
    return std::pair(left.span.end, left.operation) > std::pair(right.span.end, right.operation);
  };
  std::priority_queue<Holding, std::vector<Holding>, decltype(leaves_later)> holders;
  Time time = -kNever;
  for (auto next = queue.begin(); next != queue.end() || !holders.empty();) {
    const bool arrives =
        next != queue.end() && (holders.empty() || next->span.start < holders.top().span.end);
    const Time until = arrives ? next->span.start : holders.top().span.end;
    if (!holders.empty() && until > time)
      occupations.push_back({{time, until}, free_units, holders.top().operation});
    time = until;
    if (arrives) {
      free_units -= next->units;
      holders.push(*next++);
    } else {
      free_units += holders.top().units;
      holders.pop();
    }
  }
  std::ranges::sort(occupations, {}, &Occupation::span);
  return occupations;
}

}  // namespace

Occupancy::Occupancy(const Shop& shop, const Holdings& holdings) {
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    by_resource_.push_back(occupations_of(holdings.on(id), shop.resources[id].capacity));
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
