#include <gtest/gtest.h>

#include <string>

#include "scheduler/bounds/lagrangian/lagrangian_bound.hpp"
#include "scheduler/bounds/lower_bound.hpp"
#include "scheduler/schedule/coarse_shop.hpp"
#include "scheduler/solve.hpp"
#include "tests/scheduler/run_alone.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

Score lagrangian_bound(const Shop& shop, const Plan& plan) {
  const scheduler::CompiledShop compiled(shop);
  const auto searcher = scheduler::make_lagrangian_searcher(compiled);
  const scheduler::Knowledge known = {.best = std::make_shared<const Plan>(plan),
                                      .score = score_of(shop, plan),
                                      .bound = Score(shop.objective.levels.size(), -kMaxCost)};
  csp::Budget unlimited;
  const scheduler::Findings findings = searcher->run(known, unlimited);
  EXPECT_TRUE(findings.retired);
  return findings.bound;
}

TEST(LagrangianBound, AddUpTheQueuesOfSeveralMachines) {
  const Shop shop = shop_from_yaml(R"(objective: [tardiness]
jobs:
  - {id: A, due: 4, operations: [{duration: 4, needs: [M]}]}
  - {id: B, due: 4, operations: [{duration: 4, needs: [M]}]}
  - {id: C, due: 3, weight: 2, operations: [{duration: 3, needs: [N]}]}
  - {id: D, due: 3, weight: 5, operations: [{duration: 3, needs: [N]}]})");
  const scheduler::CoarseShop coarse(shop);
  const Plan best = brute_force(coarse.shop()).value();
  EXPECT_EQ(scheduler::lower_bound(coarse.shop()), Score{2 * 3});
  EXPECT_EQ(lagrangian_bound(coarse.shop(), best), Score{4 + 2 * 3});
}

TEST(LagrangianBound, SellAMachineFromTheMomentThatRunningWorkEnds) {
  const Shop shop = shop_from_yaml(R"(objective: [tardiness]
now: 1
jobs:
  - {id: A, operations: [{duration: 3, needs: [M], actual: {start: 0, remaining: 2}}]}
  - {id: B, due: 1, operations: [{duration: 1, needs: [M]}]}
  - {id: C, due: 1, operations: [{duration: 1, needs: [M]}]})");
  const scheduler::CoarseShop coarse(shop);
  EXPECT_EQ(lagrangian_bound(coarse.shop(), brute_force(coarse.shop()).value()), Score{3 + 4});
}

TEST(LagrangianBound, HaveNothingToPriceWhenAllWorkIsRunning) {
  const Shop shop = shop_from_yaml(R"(objective: [flow_time]
now: 1
resources: [{id: M, needs: [{resource: P, handover: true}]}, {id: N, needs: [{resource: P, handover: true}]}, P]
jobs:
  - {id: A, operations: [{duration: 2, needs: [M], actual: {start: 0, remaining: 1}}]}
  - {id: B, operations: [{duration: 2, needs: [N], actual: {start: 0, remaining: 1}}]})");
  EXPECT_EQ(lagrangian_bound(shop, floor_brute_force(shop).value()), scheduler::lower_bound(shop));
}

TEST(LagrangianBound, NeverExceedTheOptimum) {
  int cases = 0;
  int met = 0;
  int raised = 0;
  for (std::uint64_t seed = 0; seed < seed_count(150); ++seed) {
    Shop fine = shop_from_yaml(tiny_random_shop(seed));
    // One of the sums over jobs, alone or on top of the shop's own first level.
    const std::array sums = {Measure::kTardiness, Measure::kFlowTime, Measure::kLateJobs};
    fine.objective.levels.resize(1);
    if (seed % 4 != 0) fine.objective.levels.front() = {};
    fine.objective.levels.front().weights[sums[seed % sums.size()]] = 1;
    const scheduler::CoarseShop coarse(fine);
    // Periods are single ticks in the coarse shop, and cut through operations in the other.
    const Shop& shop = seed % 5 < 3 ? coarse.shop() : fine;
    const std::optional<Plan> best = brute_force(shop);
    if (!best) continue;
    const Score bound = lagrangian_bound(shop, *best);
    ASSERT_LE(bound, score_of(shop, *best)) << "seed " << seed << "\n" << tiny_random_shop(seed);
    ++cases;
    met += bound == score_of(shop, *best) ? 1 : 0;
    raised += bound > scheduler::lower_bound(shop) ? 1 : 0;
  }
  EXPECT_GT(met, cases / 2);
  EXPECT_GT(raised, cases / 20);
}

TEST(LagrangianBound, NeverExceedTheOptimumUnderTheFloorsRules) {
  int cases = 0;
  int raised = 0;
  for (std::uint64_t seed = 0; seed < seed_count(100); ++seed) {
    Shop fine = shop_from_yaml(tiny_floor_shop(seed));
    const std::array sums = {Measure::kTardiness, Measure::kFlowTime, Measure::kLateJobs};
    fine.objective.levels.resize(1);
    if (seed % 4 != 0) fine.objective.levels.front() = {};
    fine.objective.levels.front().weights[sums[seed % sums.size()]] = 1;
    const std::optional<Plan> best = floor_brute_force(fine);
    if (!best) continue;
    const scheduler::CoarseShop coarse(fine, &*best);
    const Shop& shop = coarse.shop();
    const Plan plan = coarse.coarsen(*best);
    const Score bound = lagrangian_bound(shop, plan);
    ASSERT_LE(bound, score_of(shop, plan)) << "seed " << seed << "\n" << tiny_floor_shop(seed);
    ++cases;
    raised += bound > scheduler::lower_bound(shop) ? 1 : 0;
  }
  EXPECT_GT(raised, cases / 50);
}

TEST(LagrangianBound, NarrowTheGapOfADatedShop) {
  const Shop shop = shop_from_yaml("objective: [flow_time]\n" + machine_shop(20, 1));
  const Outcome outcome = scheduler::solve(shop, {.limits = {.work = 600'000}, .threads = 1});
  const Cost first_gap = outcome.score.front() - scheduler::lower_bound(shop).front();
  EXPECT_LT(outcome.score.front() - outcome.bound.front(), first_gap * 3 / 4);
}

}  // namespace
}  // namespace jobshop::test
