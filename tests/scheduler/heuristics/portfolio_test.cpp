#include <gtest/gtest.h>

#include "model/measures.hpp"
#include "scheduler/schedule/coarse_shop.hpp"
#include "scheduler/search/dispatch/rule_searcher.hpp"
#include "scheduler/solve.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::scheduler {
namespace {

SolveOptions for_work(std::int64_t work, int threads, Method method = Method::kAuto) {
  return {.method = method, .limits = {.seconds = std::nullopt, .work = work}, .threads = threads};
}

TEST(Portfolio, RepeatsUnderAWorkLimit) {
  const Shop shop = test::shop_from_yaml(test::machine_shop(20, 3));
  const Outcome first = solve(shop, for_work(40'000, 3));
  const Outcome second = solve(shop, for_work(40'000, 3));
  EXPECT_GT(first.history.size(), 2U);
  EXPECT_EQ(first.plan, second.plan);
  EXPECT_EQ(first.moves, second.moves);
}

TEST(Portfolio, ImprovesOnDispatchingAndNeverLosesAGivenPlan) {
  const Shop shop = test::shop_from_yaml(test::machine_shop(30, 1));
  const Outcome searched = solve(shop, for_work(150'000, 1));
  SolveOptions options = for_work(1, 1, Method::kDispatch);
  EXPECT_LT(searched.score, solve(shop, options).score);
  options.from = searched.plan;
  EXPECT_EQ(solve(shop, options).score, searched.score);
}

TEST(Portfolio, StopsWhenAskedWithTheBestPlanSoFar) {
  const Shop shop = test::shop_from_yaml(test::machine_shop(30, 2));
  const std::stop_source stop;
  SolveOptions options{.limits = {.seconds = std::nullopt, .stop = stop.get_token()}, .threads = 2};
  int reports = 0;
  Score last_best;
  options.on_progress = [&](const ProgressReport& report) {
    last_best = report.best;
    if (++reports == 5) stop.request_stop();
  };
  const Outcome outcome = solve(shop, options);
  EXPECT_EQ(reports, 5);
  EXPECT_EQ(outcome.score, last_best);
}

TEST(RuleSearcher, BeatsTheDefaultRuleInAShopWithManyLateJobs) {
  const Shop shop = test::shop_from_yaml(test::machine_shop(60, 1));
  const CompiledShop compiled(shop);
  csp::Budget budget = csp::Budget::of_work(150'000);
  const Findings findings = make_rule_searcher(compiled, 1)->run({}, budget);
  ASSERT_TRUE(findings.plan.has_value());
  EXPECT_LT(score_of(shop, *findings.plan), solve(shop, for_work(1, 1, Method::kDispatch)).score);
}

TEST(CoarseShop, KeepsScoresThatMixCountsAndLengths) {
  const Shop shop = test::shop_from_yaml(R"(
objective: [{late_jobs: 3, makespan: 1}, tardiness]
resources: [{id: M, down: [{from: 10, to: 30}]}]
jobs: [{id: A, due: 10, operations: [{duration: 20, needs: [M]}]}]
)");
  const CoarseShop coarse(shop);
  EXPECT_EQ(coarse.shop().operations[0].work, std::vector<Time>{2});
  const Plan plan = {{0, 40'000, {0}}};
  EXPECT_EQ(coarse.coarsen(plan), (Plan{{0, 4, {0}}}));
  EXPECT_EQ(coarse.refine(score_of(coarse.shop(), coarse.coarsen(plan))), score_of(shop, plan));
}

}  // namespace
}  // namespace jobshop::scheduler
