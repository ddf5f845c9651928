#include "scheduler/diagnose/plain_cause.hpp"

#include <algorithm>

#include "scheduler/coverage.hpp"

namespace jobshop::scheduler {
namespace {

/// Without these there is always room later on.
constexpr Features kLimitsInTime(Feature::kDeadlines, Feature::kCalendars, Feature::kPinnedStarts,
                                 Feature::kStartedWork, Feature::kMaterials);

}  // namespace

std::optional<PlainCause> plain_cause(const Shop& shop) {
  if (!coverage::kPlainCauses.covers(shop.rules) || !shop.rules.has_any(kLimitsInTime)) return std::nullopt;
  const TemporalNetwork network(shop);
  const bounds::EarliestTimes earliest = bounds::earliest_times(shop, network);
  std::optional<PlainCause> cause = shortage(shop, network, earliest);
  if (!cause) cause = stuck_operation(shop, network, earliest);
  if (!cause) cause = overload(shop, network, earliest);
  if (cause) {
    sort_without_repeats(cause->conflict.jobs);
    sort_without_repeats(cause->conflict.resources);
    sort_without_repeats(cause->conflict.materials);
  }
  return cause;
}

}  // namespace jobshop::scheduler
