#include "scheduler/bounds/lower_bound.hpp"

#include <gtest/gtest.h>

#include <string>

#include "model/measures.hpp"
#include "model/time/horizon.hpp"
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
      if (Features(static_cast<Measure>(measure)).within(kJustInTime)) continue;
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

TEST(Bounds, LetLotsOverlap) {
  const auto shop = [](int first, int second) {
    return "jobs: [{id: A, quantity: 50, operations: [{per_piece: " + std::to_string(first) +
           ", transfer: 5, needs: [M]}, {per_piece: " + std::to_string(second) +
           ", min_lag: 1, needs: [N]}]}]";
  };
  for (const char* measure : {"makespan", "lead_time"}) {
    EXPECT_EQ(bound_on(measure, shop(1, 3)), 5 + 1 + 150);
    EXPECT_EQ(bound_on(measure, shop(3, 1)), 150 + 1 + 5);
  }
}

TEST(Bounds, KeepFamiliesInLoadsOfTheirOwn) {
  EXPECT_EQ(bound_on("makespan", R"(resources: [{id: oven, capacity: 9, batch: true}]
jobs:
  - {id: A, operations: [{duration: 7, family: a, needs: [oven]}]}
  - {id: B, operations: [{duration: 6, family: a, needs: [oven]}]}
  - {id: C, operations: [{duration: 4, family: c, needs: [oven]}]})"),
            11);
}

TEST(Bounds, CountOwnSetupsButNoneOnAKeptMachine) {
  const std::string shop = R"(jobs:
  - {id: A, operations: [{setup: 4, duration: 1, family: a, needs: [M]}]}
  - {id: B, operations: [{setup: 6, duration: 1, family: a, needs: [M]}]}
  - id: C
    operations: [{setup: 2, duration: 1, keeps_until: 2, needs: [M]}, {setup: 9, duration: 1, needs: [M]}])";
  EXPECT_EQ(bound_on("setup_time", shop), 4 + 2);
  EXPECT_EQ(bound_on("makespan", shop), 4 + 2 + 4);
}

TEST(Bounds, WaitForPeopleAndShareTheirTime) {
  const std::string people =
      R"(resources: [{id: P, cost: 2, down: [{from: 3}]}, {id: Q, cost: 3, down: [{from: 0, to: 5}]},
  {id: press, setups: {needs: [Q]}}, {id: M, needs: [P]}, {id: N, needs: [Q]}, X, Y]
)";
  const auto one = [&](const std::string& keys) {
    return people + "jobs: [{id: A, operations: [{" + keys + "}]}]";
  };
  const std::string relay = one("duration: 4, needs: [X, {resource: [P, Q], handover: true}]");
  EXPECT_EQ(bound_on("makespan", relay), 6);
  EXPECT_EQ(bound_on("cost", relay), 8);
  EXPECT_EQ(bound_on("makespan", one("duration: 9, needs: [X, {resource: P, for: 1}]")), 9);
  EXPECT_EQ(bound_on("makespan", one("duration: 1, setup: 2, needs: [press]")), 8);
  EXPECT_EQ(bound_on("makespan", one("duration: 4, needs: [[M, N]]")), 9);
  EXPECT_EQ(bound_on("makespan", people + R"(jobs:
  - {id: A, operations: [{duration: 4, needs: [X, {resource: [P, Q], handover: true}]}]}
  - {id: B, operations: [{duration: 4, needs: [Y, {resource: [P, Q], handover: true}]}]})"),
            10);
}

TEST(Bounds, WaitForReceiptsAndOutages) {
  const std::string jobs = "jobs: [{id: A, routing: r}, {id: B, routing: r}]\n";
  EXPECT_EQ(bound_on("makespan", jobs + R"(materials: [{id: bar, stock: 3, receipts: [{at: 30, quantity: 1}]}]
routings: {r: [{duration: 4, uses: {bar: 2}}]})"),
            34);
  EXPECT_EQ(
      bound_on("makespan", jobs + R"(resources: [{id: P, capacity: 2, down: [{from: 0, to: 50, units: 1}]}]
routings: {r: [{duration: 4, needs: [P]}]})"),
      8);
}

TEST(Bounds, KnowThatADeadlineMakesAJobEarly) {
  EXPECT_EQ(
      bound_on("earliness", "jobs: [{id: A, due: 9, deadline: 5, weight: 2, operations: [{duration: 1}]}]"),
      8);
}

TEST(Bounds, NeverExceedTheOptimumUnderTheFloorsRules) {
  int cases = 0;
  int met = 0;
  for (std::uint64_t seed = 0; seed < seed_count(100); ++seed) {
    Shop shop = shop_from_yaml(tiny_floor_shop(seed));
    for (std::size_t measure = seed % 3; measure < kMeasureCount; measure += 3) {
      shop.objective.levels = {{}};
      shop.objective.levels.front().weights.values[measure] = 1;
      shop.horizon = plan_horizon(shop);
      const std::optional<Plan> best = floor_brute_force(shop);
      const Score bound = scheduler::lower_bound(shop);
      if (!best) break;
      const Score least = score_of(shop, *best);
      ASSERT_LE(bound, least) << kMeasureNames[measure] << ", seed " << seed << "\n" << tiny_floor_shop(seed);
      ASSERT_LE(scheduler::trivial_bound(shop), least) << tiny_floor_shop(seed);
      ++cases;
      if (bound == least) ++met;
    }
  }
  EXPECT_GT(met, cases / 2);
}

}  // namespace
}  // namespace jobshop::test
