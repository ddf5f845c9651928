#include <fmt/format.h>
#include <gtest/gtest.h>

#include <array>
#include <string>

#include "scheduler/csp/random.hpp"
#include "scheduler/search/cp/sadeh_fox/orders.hpp"
#include "scheduler/search/cp/sadeh_fox/sadeh_fox_searcher.hpp"
#include "tests/scheduler/run_alone.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using scheduler::OperationOrder;
using scheduler::ReservationOrder;

scheduler::Findings sadeh_fox_on(const Shop& shop, const scheduler::SolveOptions& options = {}) {
  return run_alone(shop, *scheduler::make_sadeh_fox_searcher(shop, options), 5'000'000);
}

/// Ten jobs that all pass one busy machine in the middle of their way, with hard dates a fifth above its
/// load.
Shop shop_with_a_bottleneck(std::uint64_t seed) {
  csp::Random random(seed);
  std::string routings = "routings:\n";
  int load = 0;
  for (int job = 0; job < 10; ++job) {
    std::array machines = {1, 2, 3, 4};
    random.shuffle(machines);
    routings += fmt::format("  r{}:\n", job);
    for (const int machine : {machines[0], machines[1], 0, machines[2], machines[3]}) {
      const int duration = machine == 0 ? random.between(8, 16) : random.between(3, 11);
      routings += fmt::format("    - {{duration: {}, needs: [M{}]}}\n", duration, machine);
      if (machine == 0) load += duration;
    }
  }
  std::string jobs = "jobs:\n";
  for (int job = 0; job < 10; ++job)
    jobs += fmt::format("  - {{id: J{0}, routing: r{0}, deadline: {1}}}\n", job, load * 5 / 4);
  return shop_from_yaml(routings + jobs);
}

TEST(SadehFox, SpreadsDemandEvenlyOverReservationsAndKeepsOutOfIt) {
  const Shop shop = shop_from_yaml(R"(jobs:
  - {id: loose, operations: [{duration: 0.002, needs: [M]}]}
  - {id: tight, operations: [{duration: 0.002, needs: [M]}]}
  - {id: placed, operations: [{duration: 0.002, needs: [M]}]})");
  const std::vector<scheduler::sadeh_fox::Leeway> leeways = {
      {0, 6, 2, {{0, 0}}, false}, {0, 1, 2, {{0, 0}}, false}, {4, 4, 2, {{0, 0}}, true}};
  scheduler::sadeh_fox::Reservations reservations(shop, leeways);
  reservations.update();
  EXPECT_EQ(reservations.starts(0).ways, (std::vector<double>{1, 1, 1, 0, 0, 0, 1}));
  EXPECT_DOUBLE_EQ(reservations.demand(0, 1, 1), 2.0 / 4 + 1);
  EXPECT_DOUBLE_EQ(reservations.own_demand(1, 0, 2), 0.5);
  EXPECT_EQ(most_reliant_operation(reservations), 1);
  EXPECT_EQ(most_survivable_start(reservations, 0, {0}), 6);
  EXPECT_EQ(generic_operation(reservations, OperationOrder::kListed), 0);
  EXPECT_EQ(generic_operation(reservations, OperationOrder::kMrv), 1);
  EXPECT_EQ(generic_start(reservations, 0, ReservationOrder::kListed), 0);
  EXPECT_EQ(generic_start(reservations, 0, ReservationOrder::kLcv), 6);
}

TEST(SadehFox, NeedsFewerStatesAroundABottleneckThanTheListedOrders) {
  std::int64_t own = 0;
  std::int64_t listed = 0;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Shop shop = shop_with_a_bottleneck(seed);
    const scheduler::Findings found = sadeh_fox_on(shop, {.max_states = 500});
    EXPECT_TRUE(found.plan || found.impossible) << seed;
    own += found.states;
    listed += sadeh_fox_on(shop, {.max_states = 500,
                                  .operation_order = OperationOrder::kListed,
                                  .reservation_order = ReservationOrder::kListed})
                  .states;
  }
  EXPECT_LT(own, listed);
}

TEST(SadehFox, StopsAtItsLimitOfStatesWithoutAVerdict) {
  const scheduler::Findings found = sadeh_fox_on(shop_with_a_bottleneck(0), {.max_states = 5});
  EXPECT_TRUE(found.retired);
  EXPECT_FALSE(found.plan || found.impossible);
  EXPECT_EQ(found.states, 5);
}

TEST(SadehFox, PlansARealShopThatIsLate) {
  const Shop shop = shop_from_yaml(machine_shop(10, 1));
  const scheduler::Findings found = sadeh_fox_on(shop);
  ASSERT_TRUE(found.plan);
  EXPECT_GT(measure(shop, *found.plan)[Measure::kTardiness], 0);
}

TEST(SadehFox, IsCompleteUnderEveryOrderAndMeetsDueDatesThatCanBeMet) {
  for (std::uint64_t seed = 0; seed < seed_count(300); ++seed) {
    SCOPED_TRACE(tiny_random_shop(seed));
    Shop shop = shop_from_yaml(tiny_random_shop(seed));
    shop.objective.levels = {{}};
    shop.objective.levels.front().weights[Measure::kMaxTardiness] = 1;
    const std::optional<Plan> best = brute_force(shop);
    const scheduler::Findings found =
        sadeh_fox_on(shop, {.operation_order = static_cast<OperationOrder>(seed % 2 == 0 ? 0 : seed / 2 % 5),
                            .reservation_order = static_cast<ReservationOrder>(seed % 3)});
    ASSERT_EQ(found.plan.has_value(), best.has_value());
    ASSERT_EQ(found.impossible, !best);
    if (best && score_of(shop, *best) == Score{0}) {
      ASSERT_EQ(score_of(shop, *found.plan), Score{0});
    }
  }
}

}  // namespace
}  // namespace jobshop::test
