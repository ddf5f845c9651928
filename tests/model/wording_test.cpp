#include "model/wording.hpp"

#include <gmock/gmock.h>

#include "model/checker.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

TEST(Wording, WorkIsInHoursHoweverLong) {
  const Clock minutes("2027-04-05 06:00", "", "");
  EXPECT_EQ(show_work(minutes, 1650), "27h 30min");
  EXPECT_EQ(show_work(minutes, -2880), "-48h");
  EXPECT_EQ(show_work(minutes, 45), "45min");
  EXPECT_EQ(show_work(Clock("2027-04-05 06:00", "", "s"), 90'005), "25h 5s");
  EXPECT_EQ(show_work(Clock(), 27'500), "27.5");
}

TEST(Wording, AMeasureSaysWhenItIsWeighted) {
  const std::string jobs = R"(
time: {start: 2027-04-05 06:00}
objective: [tardiness, {late_jobs: 1, makespan: 2}]
jobs:
  - {id: A, weight: 3, operations: [{duration: 1}]}
  - {id: B, due: 2027-04-07, operations: [{duration: 1}])";
  const Shop plain = shop_from_yaml(jobs + "}");
  EXPECT_EQ(measure_name(plain, Measure::kLateJobs), "late_jobs");
  EXPECT_EQ(measure_name(plain, Measure::kFlowTime), "weighted flow_time");
  const Shop shop = shop_from_yaml(jobs + ", weight: 0.5}");
  EXPECT_EQ(level_name(shop, shop.objective.levels[0]), "weighted tardiness");
  EXPECT_EQ(level_name(shop, shop.objective.levels[1]), "2*makespan + weighted late_jobs");
  EXPECT_EQ(measure_name(shop, Measure::kMaxTardiness), "max_tardiness");
  EXPECT_EQ(show_level(shop, shop.objective.levels[0], 1530), "25h 30min");
  EXPECT_EQ(show_level(shop, shop.objective.levels[1], 1530), "1530");
  EXPECT_EQ(show_measure(shop, Measure::kTardiness, 0.25), "under 1min");
  EXPECT_EQ(show_measure(shop, Measure::kLateJobs, 2.5), "2.5");
}

TEST(Wording, ADeadlineTypedAsADayIsShownAsThatDay) {
  Shop shop = shop_from_yaml(R"(
time: {start: 2027-04-05 06:00}
due_dates: hard
jobs:
  - {id: A, deadline: 2027-04-07, operations: [{duration: 72h}]}
  - {id: B, due: 2027-04-07, deadline: 2027-04-09 12:00, operations: [{duration: 1}]}
  - {id: C, deadline: 2027-04-08 00:00, operations: [{duration: 1}]})");
  EXPECT_EQ(show_deadline(shop, 0), "2027-04-07");
  EXPECT_EQ(show_deadline(shop, 1), "2027-04-07");
  EXPECT_EQ(deadline_in_words(shop, 2), "2027-04-08 00:00");
  EXPECT_THAT(check_plan(shop, {{0, 4320, {}}, {0, 1, {}}, {0, 1, {}}}),
              testing::ElementsAre(
                  "A/1 ends at 2027-04-08 06:00, after its job's deadline at the end of 2027-04-07"));
  shop.spec = nullptr;
  EXPECT_EQ(show_deadline(shop, 0), "2027-04-07");
}

}  // namespace
}  // namespace jobshop::test
