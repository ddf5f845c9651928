#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "scheduler/search/tabu/plain_view.hpp"
#include "scheduler/search/tabu/relinking.hpp"
#include "scheduler/solve.hpp"

#include "scheduler/search/tabu/window_search.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::scheduler {
namespace {

// With releases, repeat visits, zero work and, for every other seed, machine choices.
Shop random_plain_shop(std::uint64_t seed, int jobs, int steps, int machines) {
  csp::Random random(seed);
  std::string yaml = "jobs:\n";
  for (int job = 0; job < jobs; ++job) {
    yaml += fmt::format("  - id: J{}\n    release: {}\n    operations:\n", job, random.below(3) * 5);
    for (int step = 0; step < steps; ++step) {
      const int machine = random.below(machines);
      const int work = random.below(20);
      yaml += fmt::format("      - duration: {{M{}: {}", machine, work);
      if (seed % 2 == 1 && work > 0 && random.chance(0.6)) {
        yaml += fmt::format(", M{}: {}", (machine + 1) % machines, 1 + random.below(20));
      }
      yaml += "}\n";
    }
  }
  return test::shop_from_yaml(yaml);
}

Outcome solved_by(const Shop& shop, Method method, std::int64_t work) {
  return solve(shop, {.method = method, .limits = {.seconds = std::nullopt, .work = work}, .threads = 1});
}

Arrangement searched(const PlainShop& shop, const Arrangement& start, std::uint64_t seed) {
  csp::Random random(seed);
  TabuSearch search(shop, random);
  search.start_from(start);
  csp::Budget unlimited;
  search.run(200, unlimited);
  return search.best();
}

void expect_true_plan(const Shop& shop, const PlainView& view, const Arrangement& arrangement) {
  const Plan plan = view.plan(arrangement);
  EXPECT_THAT(check_plan(shop, plan), testing::IsEmpty());
  EXPECT_EQ(score_of(shop, plan), view.score(arrangement.makespan));
}

Arrangement with_makespan(const PlainShop& shop, Arrangement arrangement) {
  QueueGraph graph(shop);
  graph.load(arrangement);
  arrangement.makespan = graph.makespan();
  return arrangement;
}

TEST(Tabu, FindsTheOptimumThatExactSearchProves) {
  for (std::uint64_t seed = 0; seed < test::seed_count(12); ++seed) {
    const Shop shop = random_plain_shop(seed, 5, 4, 3);
    const Outcome proved = solved_by(shop, Method::kExact, 10'000'000);
    ASSERT_EQ(proved.status, Status::kOptimal);
    EXPECT_EQ(solved_by(shop, Method::kTabu, 20'000).score, proved.score) << "seed " << seed;
  }
}

TEST(Tabu, MovesChildrenAndWindowsAllGiveTruePlans) {
  for (std::uint64_t seed = 0; seed < test::seed_count(20); ++seed) {
    SCOPED_TRACE(seed);
    const Shop shop = random_plain_shop(seed, 9, 7, 4);
    const CompiledShop compiled(shop);
    const PlainView view = PlainView::of(compiled).value();
    const PlainShop& plain = view.plain();
    const Arrangement start = view.arrange(*solved_by(shop, Method::kDispatch, 1).plan);
    const Arrangement better = searched(plain, start, seed);
    EXPECT_LE(better.makespan, start.makespan);
    expect_true_plan(shop, view, better);

    csp::Random random(seed);
    const Arrangement spliced = with_makespan(plain, splice(plain, start, better, random));
    expect_true_plan(shop, view, spliced);
    EXPECT_EQ(splice(plain, better, better, random).order, better.order);

    Arrangement child = relink(plain, start, better, random);
    EXPECT_EQ(distance(plain, child, child), 0);
    shake(child, 30, random);
    child = with_makespan(plain, child);
    expect_true_plan(shop, view, child);

    WindowSearch windows(plain, random);
    windows.start_from(child);
    csp::Budget unlimited;
    windows.open(30, unlimited);
    windows.run(200, unlimited);
    const bool gained = windows.close();
    EXPECT_LE(windows.best().makespan, child.makespan);
    EXPECT_EQ(gained, windows.best().makespan < child.makespan);
    expect_true_plan(shop, view, windows.best());
  }
}

TEST(PlainView, RefusesWhatItCannotTime) {
  for (const char* job :
       {"{id: A, due: 3, operations: [{duration: 5, needs: [M]}]}",
        "{id: A, deadline: 9, operations: [{duration: 5, needs: [M]}]}",
        "{id: A, operations: [{duration: 5, needs: [M, N]}]}",
        "{id: A, operations: [{duration: 5, needs: [M], pin: {start: 2}}]}",
        "{id: A, operations: [{duration: 5, needs: [M]}, {duration: 1, min_lag: 1, needs: [M]}]}",
        "{id: A, operations: [{duration: 5, needs: [M]}, {duration: 1, after: [], needs: [N]}]}"}) {
    const Shop shop = test::shop_from_yaml(fmt::format("jobs: [{}]", job));
    EXPECT_FALSE(PlainView::of(CompiledShop(shop)).has_value()) << job;
  }
}

}  // namespace
}  // namespace jobshop::scheduler
