#include "model/shop_builder.hpp"

#include <gmock/gmock.h>

#include <string>

#include "io/yaml/yaml_shop.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// Ticks in one unit of an undated shop.
constexpr Time kOne = 1000;

TEST(ShopBuilder, NamingAResourceDeclaresIt) {
  const Shop shop = shop_from_yaml(R"(
groups: {crew: [pat, chris]}
jobs: [{id: A, operations: [{duration: 2.5, needs: [drill, [chris, crew]]}, {id: "010", duration: 0}]}])");
  ASSERT_EQ(shop.resource_count(), 3);
  EXPECT_EQ(shop.resources[2].id, "drill");
  const Operation& first = shop.operations[0];
  EXPECT_EQ(first.id, "1");
  EXPECT_THAT(first.work, ElementsAre(2500));
  EXPECT_THAT(first.needs[1].options, ElementsAre(1, 0));
  EXPECT_EQ(shop.operations[1].id, "010");
  EXPECT_THAT(shop.operations[1].after, ElementsAre(0));
}

TEST(ShopBuilder, ARoutingTakesEachJobsQuantityAndRoundsOnce) {
  const Shop shop = shop_from_yaml(R"(
time: {start: 2027-03-01}
routings:
  part:
    - {duration: 0.5, per_piece: 0.25, needs: [saw]}
    - {duration: {a: 1h, b: 10}, per_piece: {b: 2, a: 1}, needs: [pat]}
jobs: [{id: A, routing: part, quantity: 2}, {id: B, routing: part, quantity: 3}, {id: C, routing: part}])");
  EXPECT_THAT(shop.operations[0].work, ElementsAre(1));
  EXPECT_THAT(shop.operations[1].work, ElementsAre(62, 14));
  EXPECT_THAT(shop.operations[2].work, ElementsAre(2));
  EXPECT_THAT(shop.operations[3].work, ElementsAre(63, 16));
  EXPECT_THAT(shop.operations[5].work, ElementsAre(61, 12));
  EXPECT_THAT(shop.operations[5].after, ElementsAre(4));
  EXPECT_EQ(shop.resources[shop.operations[5].needs[0].options[1]].id, "b");
}

TEST(ShopBuilder, ADateAloneEndsTheDayOnlyWhereItCloses) {
  const Shop shop = shop_from_yaml(R"(
time: {start: 2027-03-02}
due_dates: hard
jobs:
  - {id: A, release: 2027-03-03, due: 2027-03-03, deadline: 2027-03-09, operations: [{duration: 1}]}
  - {id: B, release: 2027-02-01, due: 2027-02-28, operations: [{duration: 1}]})");
  EXPECT_EQ(shop.jobs[0].release, 1440);
  EXPECT_EQ(shop.jobs[0].due, 2880);
  EXPECT_EQ(shop.jobs[0].deadline, 2880);
  EXPECT_EQ(shop.jobs[1].release, 0);
  EXPECT_EQ(shop.jobs[1].due, -1440);
}

TEST(ShopBuilder, AfterReplacesTheListedOrderAndCarriesTheLags) {
  const Shop shop = shop_from_yaml(R"(
jobs:
  - id: A
    operations:
      - {id: x, duration: 1, after: [y, {job: B, operation: 1}, y], min_lag: 2, max_lag: 3}
      - {id: y, duration: 1, after: [], min_lag: 2, max_lag: 1}
  - {id: B, operations: [{duration: 1}]})");
  EXPECT_THAT(shop.operations[0].after, ElementsAre(1, 2));
  EXPECT_EQ(shop.operations[0].max_lag, 3 * kOne);
  EXPECT_THAT(shop.operations[1].after, IsEmpty());
  EXPECT_EQ(shop.operations[1].min_lag, 0);
  EXPECT_EQ(shop.operations[1].max_lag, kNever);
}

TEST(ShopBuilder, ANeedKeepsOnlyResourcesWithEnoughUnits) {
  const Shop shop = shop_from_yaml(R"(
resources: [small, {id: large, capacity: 3}]
jobs: [{id: A, operations: [{duration: 1, needs: [{resource: [small, large], units: 2}]}]}])");
  EXPECT_THAT(shop.operations[0].needs[0].options, ElementsAre(1));
  EXPECT_EQ(shop.operations[0].needs[0].units, 2);
}

TEST(ShopBuilder, AWeightedSumIsInTheUnitsThatUsersSee) {
  const Shop shop = shop_from_yaml(R"(
objective: [{makespan: 0.5, late_jobs: 3, cost: 2, tardiness: 1}]
resources: [{id: M, cost: 0.25}]
jobs: [{id: A, weight: 1.5, due: 1, operations: [{duration: 4, needs: [M]}]}])");
  Measures measures;
  measures[Measure::kMakespan] = 4 * kOne;
  measures[Measure::kLateJobs] = shop.jobs[0].weight;
  measures[Measure::kTardiness] = shop.jobs[0].weight * 3 * kOne;
  measures[Measure::kCost] = shop.resources[0].cost * 4 * kOne;
  const Level& level = shop.objective.levels.at(0);
  EXPECT_DOUBLE_EQ(static_cast<double>(level.value(measures)) / level.divisor,
                   0.5 * 4 + 3 * 1.5 + 2 * 1 + 1.5 * 3);
}

TEST(ShopBuilder, TypedObjectiveReplacesTheFiles) {
  ShopSpec spec = *shop_from_yaml("objective: cost\njobs: [{id: A, operations: [{duration: 1}]}]").spec;
  replace_objective(spec, "late_jobs, makespan + 5*setup_time+max_tardiness*2");
  const Objective objective = build_shop(spec).objective;
  ASSERT_EQ(objective.levels.size(), 2);
  EXPECT_THAT(objective.levels[0].weights.values, ElementsAre(0, 0, 0, 1, 0, 0, 0, 0, 0));
  EXPECT_THAT(objective.levels[1].weights.values, ElementsAre(1, 0, 2, 0, 0, 5, 0, 0, 0));
  EXPECT_THAT([&] { replace_objective(spec, "makspan"); },
              ::testing::ThrowsMessage<InputError>(
                  "--objective: unknown objective 'makspan'; did you mean 'makespan'?"));
  for (const char* text : {"makespan,", "-1*makespan", "0*cost", "2*3*cost", "*cost"}) {
    EXPECT_THROW(replace_objective(spec, text), InputError) << text;
  }
}

TEST(ShopBuilder, FactsHoldWhatTheyReallyHave) {
  const Shop shop = shop_from_yaml(R"(
now: 10
resources: [a, b, {id: c, down: [{from: 11, to: 15}]}, {id: pool, capacity: 4}]
jobs:
  - id: A
    operations:
      - {duration: {a: 3, b: 5}, needs: [{resource: pool, units: 2}], actual: {start: 0, end: 4, resources: [pool, a]}}
      - {duration: {a: 3, b: 5}, actual: {start: 8, remaining: 2, resources: [c]}, pin: {start: 99}}
      - {duration: 1, needs: [[a, b], a], actual: {start: 1, end: 2, resources: [a, b]}})");
  const Operation& done = shop.operations[0];
  EXPECT_EQ(done.progress, Progress::kDone);
  EXPECT_THAT(done.work, ElementsAre(3 * kOne));
  EXPECT_THAT(done.needs[1].options, ElementsAre(3));
  EXPECT_EQ(done.needs[1].units, 2);
  const Operation& running = shop.operations[1];
  EXPECT_THAT(running.needs.at(0).options, ElementsAre(2));
  EXPECT_THAT(running.work, ElementsAre(5 * kOne));
  EXPECT_EQ(running.fixed_start, 8 * kOne);
  EXPECT_EQ(running.fixed_end, 16 * kOne);
  EXPECT_THAT(shop.operations[2].needs[0].options, ElementsAre(1));
}

TEST(ShopBuilder, AResourceIsInTheFamilyOfItsLastStartedWork) {
  const Shop shop = shop_from_yaml(R"(
now: 10
resources:
  - {id: M, setups: {initial: white, default: 4}}
  - {id: N, setups: {initial: white, underway: {to: green, remaining: 1}}}
jobs:
  - {id: A, operations: [{duration: 1, family: red, needs: [M, N], actual: {start: 5, end: 6}}]}
  - {id: B, operations: [{duration: 1, family: blue, needs: [M], actual: {start: 2, end: 3}}]}
  - {id: C, operations: [{duration: 0, family: blue, needs: [M], actual: {start: 7, end: 7}}, {duration: 0, needs: [M]}]})");
  EXPECT_EQ(shop.families[shop.resources[0].setups->current], "red");
  EXPECT_EQ(shop.families[shop.resources[1].setups->current], "green");
}

TEST(ShopBuilder, WarnsOfLikelySlips) {
  Diagnostics diagnostics;
  const Shop shop = build_shop(io::read_yaml_shop(R"(jobs:
  - id: A
    weight: 0.333333333333
    operations:
      - {duration: 1, needs: [drill, drill]}
      - {duration: 1, needs: [Drill]}
      - duration: 1
        needs: saw, pat)",
                                                  "shop.yaml", diagnostics),
                               diagnostics);
  EXPECT_EQ(shop.jobs[0].weight, 333333);
  EXPECT_THAT(diagnostics.warnings(),
              ElementsAre(HasSubstr("square brackets"), HasSubstr("a different resource"),
                          HasSubstr("rounded to 6"), HasSubstr("'drill' and 'Drill'")));
}

}  // namespace
}  // namespace jobshop::test
