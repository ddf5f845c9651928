#include <fmt/format.h>
#include <gtest/gtest.h>

#include <string>

#include "scheduler/csp/random.hpp"
#include "scheduler/search/cp/lns/fragment_search.hpp"
#include "scheduler/search/cp/lns/lns_searcher.hpp"
#include "scheduler/search/cp/lns/neighbourhoods.hpp"
#include "tests/scheduler/run_alone.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

/// Jobs that may not wait between their steps, some with a pin and some with a deadline.
Shop shop_without_waiting(int jobs) {
  csp::Random random(7);
  std::string yaml =
      "resources: [M0, M1, {id: M2, down: [{from: 40, to: 55}]}, {id: M3, capacity: 2}]\njobs:\n";
  for (int job = 0; job < jobs; ++job) {
    yaml += fmt::format("  - id: J{}\n    {}: {}\n    operations:\n", job, job % 3 == 1 ? "deadline" : "due",
                        60 + 9 * job);
    for (int step = 0; step < 4; ++step) {
      const std::string pin =
          job % 9 == 0 && step == 2 ? fmt::format(", pin: {{start: {}}}", 20 + 9 * job) : "";
      yaml += fmt::format("      - {{duration: {}, max_lag: 0, needs: [M{}]{}}}\n", random.between(2, 8),
                          (job + step) % 4, pin);
    }
  }
  return shop_from_yaml(yaml);
}

TEST(Lns, ReachesTheOptimumOrAProofOnTinyShops) {
  for (std::uint64_t seed = 0; seed < seed_count(300); ++seed) {
    SCOPED_TRACE(tiny_random_shop(seed));
    const Shop shop = shop_from_yaml(tiny_random_shop(seed));
    const std::optional<Plan> best = brute_force(shop);
    const scheduler::Findings found = run_alone(shop, *scheduler::make_lns_searcher(shop, seed), 5'000'000);
    ASSERT_EQ(found.impossible, !best);
    ASSERT_EQ(found.plan.has_value(), best.has_value());
    ASSERT_EQ(found.bound, Score{});
    if (best) {
      ASSERT_EQ(score_of(shop, *found.plan), score_of(shop, *best));
    }
  }
}

TEST(Lns, DrawsFragmentsThatHoldThePlanAndOnlyValidOnes) {
  for (std::uint64_t seed = 0; seed < seed_count(150); ++seed) {
    SCOPED_TRACE(tiny_random_shop(seed));
    const Shop shop = shop_from_yaml(tiny_random_shop(seed));
    const std::optional<Plan> best = brute_force(shop);
    if (!best) continue;
    csp::Random random(seed);
    scheduler::exact::Basis basis(shop);
    scheduler::lns::Neighbourhoods neighbourhoods(shop, basis.network, *best, random);
    if (neighbourhoods.movable() == 0) continue;
    for (const auto kind : scheduler::lns::kNeighbourhoods) {
      csp::Budget budget;
      scheduler::lns::FragmentSearch search(
          basis, {.fragment = neighbourhoods.draw(kind, random.between(1, 3)), .guided = false}, 1'000'000);
      ASSERT_TRUE(search.run(budget));
      ASSERT_TRUE(search.plan());
      ASSERT_EQ(check_plan(shop, *search.plan()), std::vector<std::string>{});
      ASSERT_EQ(score_of(shop, *search.plan()), score_of(shop, *best));
    }
  }
}

TEST(Lns, BuildsAndImprovesAPlanUnderHardRules) {
  const Shop shop = shop_without_waiting(40);
  const auto searcher = scheduler::make_lns_searcher(shop, 0);
  std::optional<Plan> first;
  for (int slice = 0; slice < 500 && !first; ++slice) first = run_alone(shop, *searcher, 1).plan;
  ASSERT_TRUE(first);
  EXPECT_LT(score_of(shop, *run_alone(shop, *searcher, 150'000, first).plan), score_of(shop, *first));
}

TEST(Lns, RepeatsExactlyUnderAWorkLimit) {
  const Shop shop = shop_from_yaml(machine_shop(12, 3));
  const auto plan = [&] { return run_alone(shop, *scheduler::make_lns_searcher(shop, 5), 120'000).plan; };
  const std::optional<Plan> once = plan();
  ASSERT_TRUE(once);
  EXPECT_EQ(plan(), once);
}

}  // namespace
}  // namespace jobshop::test
