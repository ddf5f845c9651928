#include "repair/stress/stress.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "model/measures.hpp"
#include "repair/shift/shifter.hpp"
#include "repair/stress/robust.hpp"
#include "tests/repair/scene.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

repair::StressOptions sampled(int samples) {
  return {.samples = samples, .limits = {.seconds = std::nullopt}, .threads = 1};
}

TEST(Stress, AgreesWithTheExponentialLaw) {
  const Scene scene(
      R"(resources: [{id: old, failures: {every: 20, lasts: 3}}, {id: idle, failures: {every: 1, lasts: 1}}, new]
jobs:
  - {id: A, due: 10, operations: [{duration: 10, needs: [old]}]}
  - {id: B, due: 10, operations: [{duration: 10, needs: [new]}]})",
      {{"0", {"old"}}, {"0", {"new"}}});
  const repair::StressReport report = repair::stress(scene.shop, scene.plan, sampled(10'000));
  // A is on time only if no breakdown comes within 10; half a breakdown of 3 is expected.
  EXPECT_NEAR(report.jobs[0].on_time, std::exp(-0.5), 0.02);
  EXPECT_EQ(report.jobs[1].on_time, 1);
  EXPECT_EQ(report.objective[0].planned, 0);
  EXPECT_NEAR(report.objective[0].mean, 1.5, 0.1);
  ASSERT_EQ(report.resources.size(), 2);
  EXPECT_EQ(report.resources[0].resource, 0);
  EXPECT_NEAR(report.resources[0].harm, report.objective[0].mean, 1e-6);
  EXPECT_EQ(report.resources[1].harm, 0);
}

TEST(Stress, RunningWorkCanFailToo) {
  const Scene scene(R"(now: 4
resources: [{id: M, failures: {every: 6, lasts: 2}}]
jobs: [{id: A, due: 10, operations: [{duration: 10, needs: [M], actual: {start: 0, remaining: 6}}]}])",
                    {{"0", {"M"}}});
  EXPECT_NEAR(repair::stress(scene.shop, scene.plan, sampled(5000)).jobs[0].on_time, std::exp(-1), 0.03);
}

TEST(Stress, TheThreadsDoNotMatterButTheSeedDoes) {
  const Shop shop = shop_from_yaml(machine_shop(15, 1));
  const Plan plan = scheduler::solve(shop, {.method = scheduler::Method::kDispatch}).plan.value();
  repair::StressOptions options = sampled(40);
  const repair::StressReport first = repair::stress(shop, plan, options);
  EXPECT_TRUE(first.notes.at(0).starts_with("assuming"));
  options.threads = 3;
  EXPECT_EQ(repair::stress(shop, plan, options).objective[1].mean, first.objective[1].mean);
  options.seed = 1;
  EXPECT_NE(repair::stress(shop, plan, options).objective[1].mean, first.objective[1].mean);
}

// Without setups, it makes no difference to `shift` when it hears of a breakdown.
TEST(Stress, EachSampleIsWhatShiftMakesOfItsBreakdowns) {
  int delayed = 0;
  for (int seed = 1; seed <= 200; ++seed) {
    const std::string text = tiny_random_shop(seed);
    const auto mentions = [&](const char* key) { return text.find(key) != std::string::npos; };
    if (mentions("setups") || mentions("max_lag") || mentions("actual") || mentions("down")) continue;
    const Shop shop = shop_from_yaml(text);
    const std::optional<Plan> plan = brute_force(shop);
    if (!plan) continue;
    const Time hour = shop.clock.ticks_per_unit();
    const std::vector<std::optional<Failures>> failures(shop.resources.size(), Failures{15 * hour, 2 * hour});
    repair::Outages outages(failures, shop.now, 0, seed);
    const Shop loose = repair::without_upper_limits(shop);
    const scheduler::CompiledShop compiled(loose);
    repair::Shifter shifter(compiled);
    shifter.follow(*plan);
    ASSERT_TRUE(shifter.run(&outages));
    const Time end = shifter.measures({})[Measure::kMakespan];

    Events events{.now = {shop.clock.show_point(shop.now)}};
    for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
      for (Span down = outages.first_after(resource, shop.now); down.start < end;
           down = outages.first_after(resource, down.end)) {
        events.list.emplace_back(BreakdownEvent{{shop.resources[resource].id},
                                                {shop.clock.show_point(down.start)},
                                                {shop.clock.show_point(down.end)}});
      }
    }
    EXPECT_EQ(rows_of(repair::repair(shop, *plan, events, quick(repair::Method::kShift))),
              rows_of(shop, shifter.builder().plan()))
        << "seed " << seed;
    delayed += shifter.builder().plan() != *plan ? 1 : 0;
  }
  EXPECT_GT(delayed, 3);
}

TEST(Robust, TakesTheSlowerMachineThatDoesNotFail) {
  const Shop shop = shop_from_yaml(R"(resources: [{id: fast, failures: {every: 10, lasts: 20}}, slow]
jobs: [{id: A, due: 12, operations: [{duration: {fast: 8, slow: 11}}]}])");
  const scheduler::SolveOptions options{.limits = {.seconds = std::nullopt, .work = 100'000}, .threads = 1};
  EXPECT_EQ(rows_of(shop, scheduler::solve(shop, options).plan.value()), Rows{"A/1 fast 0-8"});
  const Outcome robust = repair::solve_robust(shop, options);
  EXPECT_EQ(rows_of(shop, robust.plan.value()), Rows{"A/1 slow 0-11"});
  EXPECT_EQ(robust.score, score_of(shop, *robust.plan));
}

TEST(Robust, LowersTheTardinessOfBreakdownsThatItHasNotSeen) {
  const Shop shop = shop_from_yaml(machine_shop(25, 2, 3));
  const repair::FailureDefaults failures{.every = 100 * 60, .lasts = 8 * 60};
  const scheduler::SolveOptions options{.limits = {.seconds = std::nullopt, .work = 300'000}, .threads = 1};
  repair::StressOptions unseen = sampled(300);
  unseen.failures = failures;
  unseen.seed = 99;
  const auto expected = [&](const Outcome& outcome) {
    return repair::stress(shop, outcome.plan.value(), unseen).objective[0].mean;
  };
  EXPECT_LT(expected(repair::solve_robust(shop, options, failures)),
            expected(scheduler::solve(shop, options)));
}

}  // namespace
}  // namespace jobshop::test
