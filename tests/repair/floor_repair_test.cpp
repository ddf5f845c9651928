#include <fmt/format.h>
#include <gmock/gmock.h>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "repair/stress/stress.hpp"
#include "scheduler/solve.hpp"
#include "tests/repair/scene.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

std::optional<Plan> some_plan(const Shop& shop, std::int64_t work) {
  return scheduler::solve(shop, {.limits = {.seconds = std::nullopt, .work = work}, .threads = 1}).plan;
}

repair::RepairOptions briefly(repair::Method method) {
  repair::RepairOptions options = quick(method);
  options.limits.work = 20'000;
  return options;
}

TEST(FloorRepair, MendsAWorksWhoeverIsMissing) {
  const Shop shop = shop_from_yaml(two_shift_works(12, 1));
  const Plan plan = some_plan(shop, 20'000).value();
  int day = 3;
  for (const std::string_view missing : {"laser", "brake1", "am1", "pm-fitter", "stove", "jig2", "welder"}) {
    SCOPED_TRACE(missing);
    day = day == 6 ? 3 : day + 1;
    const Events events = events_from_yaml(fmt::format(
        "{{now: 2027-05-0{} 11:10, events: [{{breakdown: {}, to: 2027-05-0{} 09:00}}, {{add_job: {{id: rush, "
        "due: 2027-05-07, "
        "operations: [{{duration: 60, needs: [laser]}}, {{duration: 90, family: c0, needs: [stove]}}]}}}}]}}",
        day, missing, day + 1));
    const repair::Repair shifted = repair::repair(shop, plan, events, briefly(repair::Method::kShift));
    const repair::Repair mended = repair::repair(shop, plan, events, briefly(repair::Method::kMinConflicts));
    ASSERT_TRUE(shifted.shifted && mended.outcome.plan);
    EXPECT_EQ(check_plan(mended.shop, *mended.outcome.plan), std::vector<std::string>());
    EXPECT_LE(mended.outcome.score.front(), shifted.outcome.score.front());
  }
}

TEST(FloorRepair, NewsThatTouchesNoWorkDelaysNobody) {
  for (std::uint64_t seed = 0; seed < seed_count(3); ++seed) {
    SCOPED_TRACE(seed);
    const Shop shop = shop_from_yaml(two_shift_works(20, seed));
    const Plan plan = some_plan(shop, 100'000).value();
    const Events events = events_from_yaml(
        "{now: 2027-05-03 06:00, events: [{breakdown: racks, from: 2027-12-01, to: 2027-12-02}]}");
    const repair::Repair shifted = repair::repair(shop, plan, events, briefly(repair::Method::kShift));
    EXPECT_EQ(shifted.changes.total_delay, 0);
    EXPECT_EQ(shifted.outcome.score, score_of(shop, plan));
  }
}

TEST(FloorRepair, RunningWorkCannotGrowBeyondItsMaterial) {
  const Scene scene(R"({materials: [{id: bar, stock: 12}],
    jobs: [{id: A, quantity: 10, operations: [{per_piece: 1, uses: {bar: 1}, needs: [saw]}]}]})",
                    {{"0", {"saw"}}});
  EXPECT_EQ(scene.refusal("{now: 2, events: [{change_job: A, quantity: 12}]}"), "");
  EXPECT_THAT(scene.refusal("{now: 2, events: [{change_job: A, quantity: 50}]}"),
              testing::HasSubstr("38 of bar short"));
}

// The new work has no neighbour, so that no move is ever made; trying must still use up the limit.
TEST(FloorRepair, EndsWhereNothingCanMove) {
  std::string steps;
  for (int step = 0; step < 100; ++step) steps += "{duration: 30, needs: [saw]}, ";
  for (const std::string_view rule : {"", "min_run: 15\n"}) {
    const Shop shop = shop_from_yaml(
        fmt::format("{}resources: [saw, mill]\njobs: [{{id: A, due: 60, operations: [{}]}}]", rule, steps));
    const Events events = events_from_yaml(
        "{now: 0, events: [{add_job: {id: N, operations: [{duration: 30, needs: [mill]}]}}]}");
    EXPECT_EQ(
        repair::repair(shop, some_plan(shop, 1000).value(), events, briefly(repair::Method::kMinConflicts))
            .changes.changed,
        0);
  }
}

TEST(FloorRepair, GivesValidPlansForTinyShops) {
  int mended = 0;
  const std::uint64_t seeds = seed_count(150);
  for (std::uint64_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    const std::string yaml = tiny_floor_shop(seed);
    const Shop shop = shop_from_yaml(yaml);
    SCOPED_TRACE(yaml);
    std::optional<Plan> plan;
    ASSERT_NO_THROW(plan = some_plan(shop, 5000));
    if (!plan || shop.resources.empty()) continue;
    const Time step = shop.clock.ticks_per_unit();
    const Time now = shop.now + (static_cast<Time>(seed % 4) * step);
    const std::string events = fmt::format(
        "{{now: {}, events: [{{breakdown: {}, to: {}}}]}}", shop.clock.show_point(now),
        shop.resources[seed / 4 % shop.resources.size()].id, shop.clock.show_point(now + (2 * step)));
    SCOPED_TRACE(events);
    repair::Repair result;
    ASSERT_NO_THROW(result = repair::repair(shop, *plan, events_from_yaml(events),
                                            briefly(repair::Method::kMinConflicts)));
    if (!result.outcome.plan) continue;
    EXPECT_EQ(check_plan(result.shop, *result.outcome.plan), std::vector<std::string>());
    ++mended;
  }
  EXPECT_GT(2 * mended, static_cast<int>(seeds));
}

TEST(FloorRepair, StressDelaysAWorksOnlyIfSomethingBreaks) {
  const Shop shop = shop_from_yaml(two_shift_works(12, 2));
  const Plan plan = some_plan(shop, 20'000).value();
  const auto flow_time = [&](Time every) {
    repair::StressOptions options{.samples = 20, .threads = 1};
    options.failures = {every, 300};
    return repair::stress(shop, plan, options).measures[static_cast<std::size_t>(Measure::kFlowTime)];
  };
  const repair::Spread calm = flow_time(1'000'000'000);
  EXPECT_NEAR(calm.mean, calm.planned, 0.02 * calm.planned);
  EXPECT_GT(flow_time(3000).mean, 1.05 * calm.mean);
}

}  // namespace
}  // namespace jobshop::test
