#include "scheduler/bounds/lower_bound.hpp"

#include <gtest/gtest.h>

#include <string>

#include "model/measures.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

double bound_on(const std::string& measure, const std::string& yaml) {
  const Shop shop = shop_from_yaml("objective: [" + measure + "]\n" + yaml);
  return static_cast<double>(scheduler::lower_bound(shop).front()) / shop.objective.levels.front().divisor;
}

TEST(Bounds, FollowAPathThroughClosedTime) {
  EXPECT_EQ(bound_on("makespan", R"(resources: [M, {id: N, down: [{from: 5, to: 10}]}]
jobs: [{id: A, operations: [{duration: 3, needs: [M]}, {duration: 2, min_lag: 1, pausable: false, needs: [N]}]}])"),
            12);
}

TEST(Bounds, AddHeadsAndTailsToAMachinesLoad) {
  EXPECT_EQ(bound_on("makespan", R"(jobs:
  - {id: A, operations: [{duration: 1, needs: [M]}]}
  - {id: B, operations: [{duration: 5}, {duration: 4, needs: [M]}, {duration: 2}]}
  - {id: C, operations: [{duration: 5}, {duration: 4, needs: [M]}, {duration: 3}]})"),
            15);
}

TEST(Bounds, ShareLoadAmongAlternativesAndUnits) {
  const std::string jobs =
      "jobs: [{id: A, routing: r}, {id: B, routing: r}, {id: C, routing: r}, {id: D, routing: r}]\n";
  EXPECT_EQ(bound_on("makespan", jobs + "routings: {r: [{duration: 1}, {duration: 3, needs: [[M, N]]}]}"), 7);
  const std::string pool = jobs + "resources: [{id: P, capacity: 4}]\n";
  EXPECT_EQ(bound_on("makespan", pool + "routings: {r: [{duration: 3, needs: [{resource: P, units: 2}]}]}"),
            6);
  EXPECT_EQ(bound_on("makespan", pool + "routings: {r: [{duration: 3, needs: [{resource: P, units: 3}]}]}"),
            12);
}

TEST(Bounds, SeeThatJobsOnOneMachineMustQueue) {
  const std::string shop = R"(resources: [{id: M, cost: 2, setups: {default: 1}}]
jobs:
  - {id: A, due: 5, weight: 2, operations: [{duration: 5, family: a, needs: [M]}]}
  - {id: B, due: 5, weight: 2, operations: [{duration: 5, family: b, needs: [M]}]}
  - {id: C, due: 5, weight: 1, operations: [{duration: 5, family: b, needs: [M]}]})";
  EXPECT_EQ(bound_on("makespan", shop), 16);
  EXPECT_EQ(bound_on("tardiness", shop), 2 * 5 + 10);
  EXPECT_EQ(bound_on("max_tardiness", shop), 10);
  EXPECT_EQ(bound_on("late_jobs", shop), 3);
  EXPECT_EQ(bound_on("flow_time", shop), 2 * 5 + 2 * 10 + 15);
  EXPECT_EQ(bound_on("setup_time", shop), 1);
  EXPECT_EQ(bound_on("cost", shop), 30);
}

TEST(Bounds, NeverExceedTheOptimumOfAnyMeasure) {
  int cases = 0;
  int met = 0;
  for (std::uint64_t seed = 0; seed < seed_count(120); ++seed) {
    Shop shop = shop_from_yaml(tiny_random_shop(seed));
    for (std::size_t measure = 0; measure < kMeasureCount; ++measure) {
      shop.objective.levels = {{}};
      shop.objective.levels.front().weights.values[measure] = 1;
      const std::optional<Plan> best = brute_force(shop);
      const Score bound = scheduler::lower_bound(shop);
      if (!best) break;
      ASSERT_LE(bound, score_of(shop, *best)) << kMeasureNames[measure] << "\n" << tiny_random_shop(seed);
      ++cases;
      if (bound == score_of(shop, *best)) ++met;
    }
  }
  EXPECT_GT(met, cases / 2);
}

}  // namespace
}  // namespace jobshop::test
