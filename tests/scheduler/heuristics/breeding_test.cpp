#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>
#include <string>

#include "scheduler/search/annealing/annealing_searcher.hpp"
#include "scheduler/search/annealing/population.hpp"
#include "scheduler/solve.hpp"
#include "tests/scheduler/run_alone.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using scheduler::CompiledShop;
using scheduler::Population;

constexpr std::string_view kTwoJobs = R"(jobs:
  - {id: A, operations: [{duration: 1, needs: [[M, N]]}]}
  - {id: B, operations: [{duration: 1, needs: [[M, N]]}]})";

Population::Member member(Time first, Time second, ResourceId machine, Cost score) {
  return {{{first, first + 1, {machine}}, {second, second + 1, {machine}}}, {score}};
}

// The starts that the second job has in some child that keeps its parents' times.
std::set<Time> inherited_starts(const Population& population, const std::set<Time>& candidates) {
  csp::Random random(1);
  std::set<Time> result;
  for (int child = 0; child < 200; ++child) {
    const Time start = population.child(random)[1].start;
    if (candidates.contains(start)) result.insert(start);
  }
  return result;
}

// Tight due dates on four machines, with some choices, a pool, lags and releases.
std::string smooth_shop(std::uint64_t seed) {
  csp::Random random(seed);
  std::string text =
      "objective: [tardiness]\nresources: [{id: M0, capacity: 2}, {id: M1}, {id: M2}, {id: M3}]\njobs:\n";
  for (int job = 0; job < 6; ++job) {
    const int due = 15 + random.below(15);
    text += fmt::format("  - {{id: J{}, release: {}, due: {}, weight: {}, operations: [", job, job % 3, due,
                        1 + random.below(4));
    for (int step = 0; step < 4; ++step) {
      const int machine = random.below(4);
      const int other = random.chance(0.3) ? (machine + 1) % 4 : machine;
      const std::string need =
          other == machine ? fmt::format("M{}", machine) : fmt::format("[M{}, M{}]", machine, other);
      text +=
          fmt::format("{{duration: {}, min_lag: {}, needs: [{}]}}, ", 1 + random.below(9), step / 3, need);
    }
    text += "]}\n";
  }
  return text;
}

TEST(Population, PrefersAPlanThatDiffersUntilTheRunEnds) {
  const Shop shop = shop_from_yaml(kTwoJobs);
  const CompiledShop compiled(shop);
  const auto survivors = [&](double progress) {
    Population population(compiled, 2);
    population.admit(member(0, 1000, 0, 30), progress);
    population.admit(member(0, 11, 0, 20), progress);
    population.admit(member(0, 10, 0, 10), progress);
    EXPECT_EQ(population.best().score, Score{10});
    return inherited_starts(population, {10, 11, 1000});
  };
  EXPECT_EQ(survivors(0), (std::set<Time>{10, 1000}));
  EXPECT_EQ(survivors(1), (std::set<Time>{10, 11}));
}

TEST(Population, MixesTheResourcesOfTwoParents) {
  const Shop shop = shop_from_yaml(kTwoJobs);
  const CompiledShop compiled(shop);
  Population population(compiled, 2);
  population.admit(member(0, 1, 0, 1), 0);
  population.admit(member(0, 1, 1, 2), 0);
  csp::Random random(1);
  std::set<std::pair<ResourceId, ResourceId>> seen;
  for (int count = 0; count < 200; ++count) {
    const Plan child = population.child(random);
    seen.emplace(child[0].resources.front(), child[1].resources.front());
  }
  EXPECT_EQ(seen.size(), 4);
}

TEST(Breeding, IsForShopsWithoutCalendarsSetupsOrHardDates) {
  const auto smooth = [](std::string_view yaml) { return CompiledShop(shop_from_yaml(yaml)).smooth; };
  EXPECT_TRUE(smooth(smooth_shop(0)));
  EXPECT_FALSE(smooth(machine_shop(3, 1)));
  EXPECT_FALSE(smooth("jobs: [{id: A, deadline: 9, operations: [{duration: 1, needs: [M]}]}]"));
  EXPECT_FALSE(smooth("jobs: [{id: A, operations: [{duration: 1}, {duration: 1, max_lag: 2}]}]"));
}

TEST(Breeding, ReachesTheProvedOptimumWithValidPlans) {
  int met = 0;
  for (std::uint64_t seed = 0; seed < seed_count(5); ++seed) {
    const Shop shop = shop_from_yaml(smooth_shop(seed));
    const Outcome proved = scheduler::solve(
        shop, {.method = scheduler::Method::kExact, .limits = {.work = 50'000'000}, .threads = 1});
    ASSERT_EQ(proved.score, proved.bound) << "seed " << seed;
    const CompiledShop compiled(shop);
    const auto searcher = scheduler::make_annealing_searcher(compiled, seed);
    const Score score = score_of(shop, run_alone(shop, *searcher, 400'000).plan.value());
    ASSERT_GE(score, proved.score) << "seed " << seed;
    met += score == proved.score ? 1 : 0;
  }
  EXPECT_GE(met, seed_count(5) * 4 / 5);
}

}  // namespace
}  // namespace jobshop::test
