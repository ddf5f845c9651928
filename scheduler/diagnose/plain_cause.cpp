#include "scheduler/diagnose/plain_cause.hpp"

#include <algorithm>

namespace jobshop::scheduler {
namespace {

/// Without these there is always room later on.
bool has_limits_in_time(const Shop& shop) {
  return std::ranges::any_of(shop.jobs, [](const Job& job) { return job.deadline < kNever; }) ||
         std::ranges::any_of(shop.resources, [](const Resource& each) { return !each.open.always_open(); }) ||
         std::ranges::any_of(shop.operations,
                             [](const Operation& each) { return each.fixed_start.has_value(); });
}

void sort_without_repeats(std::vector<std::int32_t>& ids) {
  std::ranges::sort(ids);
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
}

}  // namespace

std::optional<PlainCause> plain_cause(const Shop& shop) {
  if (!has_limits_in_time(shop)) return std::nullopt;
  const bounds::PrecedenceGraph graph(shop);
  const bounds::EarliestTimes earliest = bounds::earliest_times(shop, graph);
  std::optional<PlainCause> cause = stuck_operation(shop, graph, earliest);
  if (!cause) cause = overload(shop, graph, earliest);
  if (cause) {
    sort_without_repeats(cause->conflict.jobs);
    sort_without_repeats(cause->conflict.resources);
  }
  return cause;
}

}  // namespace jobshop::scheduler
