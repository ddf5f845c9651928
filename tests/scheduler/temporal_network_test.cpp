#include "scheduler/schedule/temporal_network.hpp"

#include <gmock/gmock.h>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::scheduler {
namespace {

/// Whether the plan keeps every arc, with each milestone as early as it can be.
bool keeps_arcs(const TemporalNetwork& network, const Plan& plan) {
  std::vector<Span> times(network.order().size());
  for (const TemporalNetwork::Node node : network.order()) {
    Time earliest = node == network.origin() ? 0 : -kNever;
    Time latest = kNever;
    for (const Arc& arc : network.into(node)) {
      earliest = std::max(earliest, times[arc.from].end + arc.min);
      latest = std::min(latest, times[arc.from].end + arc.max);
    }
    times[node] =
        network.is_operation(node) ? Span{plan[node].start, plan[node].end} : Span{earliest, earliest};
    if (times[node].start < earliest || times[node].start > latest) return false;
  }
  return true;
}

// Where no work needs a resource, the arcs are all that the checker can object to.
TEST(TemporalNetwork, AdmitsJustThePlansThatTheCheckerDoes) {
  const Shop shop = test::shop_from_yaml(R"(jobs:
    - {id: A, release: 1, operations: [{duration: 1}, {duration: 1, min_lag: 1, max_lag: 2}]}
    - {id: B, after: [A], deadline: 8, operations: [{duration: 1, pin: {start: 6}}, {duration: 1, after: []}]})");
  const TemporalNetwork network(shop);
  int valid = 0;
  for (Time starts = 0; starts < Time{9} * 9 * 9 * 9; ++starts) {
    Plan plan;
    for (Time digits = starts; plan.size() < 4; digits /= 9)
      plan.push_back({digits % 9 * 1000, ((digits % 9) + 1) * 1000});
    const bool checked = check_plan(shop, plan).empty();
    ASSERT_EQ(keeps_arcs(network, plan), checked) << starts;
    valid += checked ? 1 : 0;
  }
  EXPECT_EQ(valid, 14);
}

}  // namespace
}  // namespace jobshop::scheduler
