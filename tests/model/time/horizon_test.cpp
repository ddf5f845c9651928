#include "model/time/horizon.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "model/diagnostics.hpp"
#include "model/measures.hpp"
#include "tests/support/shops.hpp"

namespace jobshop {
namespace {

/// A shop with a night shift on Saturdays and one more hour on Mondays, and this one job.
Shop shop_with_rare_shifts(const std::string& job, const std::string& top = "") {
  return test::shop_from_yaml(top + R"(
time: {start: 2027-03-22 06:00, zone: Europe/Berlin}
calendars:
  night: {shifts: [{days: sat, from: "22:00", to: "06:00"}]}
  small-hours: {shifts: [{days: sun, from: "02:00", to: "03:00"}]}
  monday: {shifts: [{days: mon, from: "06:00", to: "07:00"}]}
resources:
  - {id: night, calendar: night}
  - {id: small-hours, calendar: small-hours}
  - {id: monday, calendar: monday, setups: {initial: a, default: 10h}}
  - {id: late, down: [{from: 2027-03-22, to: 2040-01-01}]}
  - always
  - {id: hand, calendar: monday}
  - {id: leaver, down: [{from: 2027-03-22 07:00}]}
  - {id: press, setups: {needs: [hand]}}
  - {id: lathe, needs: [hand]}
  - {id: oven, calendar: night, capacity: 2, batch: true}
jobs: [)" + job + "]");
}

void expect_horizon_reaches(const std::string& operations, const std::string& earliest_end) {
  const Shop shop = shop_with_rare_shifts("{id: A, operations: [" + operations + "]}");
  EXPECT_GE(shop.horizon, shop.clock.read_point(earliest_end)) << operations;
}

TEST(Horizon, OfAPlainShopIsAllWorkAfterTheLastRelease) {
  const Shop shop = test::shop_from_yaml(R"(
jobs:
  - {id: A, release: 10, operations: [{duration: 3, needs: [M]}, {duration: {M: 2, N: 5}, min_lag: 4}]}
  - {id: B, due: 1000, operations: [{duration: 1, needs: [M]}]})");
  EXPECT_EQ(shop.clock.show_point(plan_horizon(shop)), "23");
}

TEST(Horizon, AllowsForTheLeanestWeek) {
  expect_horizon_reaches("{duration: 5h, needs: [[always, night], small-hours]}", "2027-05-02 03:00");
  expect_horizon_reaches("{duration: 1h, family: b, needs: [monday]}", "2027-05-31 07:00");
  expect_horizon_reaches("{duration: 1h, needs: [late]}", "2040-01-02 01:00");
  expect_horizon_reaches("{duration: 1h, needs: [night], pin: {start: 2031-01-04 22:00}}",
                         "2031-01-04 23:00");
}

TEST(Horizon, AllowsForAShiftThatTheClocksSkip) {
  expect_horizon_reaches("{duration: 1h, needs: [small-hours]}", "2027-04-04 03:00");
}

TEST(Horizon, AllowsForWorkThatFitsOnlyTheLongNightOfEachAutumn) {
  const std::string long_work = "{duration: 9h, pausable: false, needs: [night]}";
  expect_horizon_reaches(long_work + "," + long_work, "2028-10-29 06:00");
  expect_horizon_reaches(
      "{duration: 5h, pausable: false, needs: [night]}, {duration: 4h, pausable: false, max_lag: 0, needs: "
      "[night]}",
      "2027-10-31 06:00");
}

TEST(Horizon, AllowsForALagThatJoinsTwoClockChanges) {
  // The long nights are 52 weeks apart in most years, and 53 in some.
  expect_horizon_reaches(
      "{duration: 9h, pausable: false, needs: [night]},"
      "{duration: 9h, pausable: false, min_lag: 8800h, max_lag: 8900h, needs: [night]}",
      "2032-10-31 06:00");
}

TEST(Horizon, HoldsABestPlanOfEveryTinyShop) {
  int planned = 0;
  for (std::uint64_t seed = 0; seed < test::seed_count(150); ++seed) {
    const Shop shop = test::shop_from_yaml(test::tiny_random_shop(seed));
    const auto plan = test::brute_force(shop);
    if (!plan) continue;
    ++planned;
    ASSERT_LE(std::ranges::max(job_ends(shop, *plan)), shop.horizon) << test::tiny_random_shop(seed);
  }
  EXPECT_GT(planned, static_cast<int>(test::seed_count(30)));
}

TEST(Horizon, HoldsABestPlanUnderTheFloorsRules) {
  std::uint64_t planned = 0;
  const std::uint64_t shops = test::seed_count(100);
  for (std::uint64_t seed = 0; seed < shops; ++seed) {
    SCOPED_TRACE(test::tiny_floor_shop(seed));
    const Shop shop = test::shop_from_yaml(test::tiny_floor_shop(seed));
    // Among equals it keeps whichever it meets first, so ask for the one that ends soonest.
    Shop soonest = shop;
    soonest.objective.levels.emplace_back().weights[Measure::kMakespan] = 1;
    const auto plan = test::floor_brute_force(soonest);
    if (!plan) continue;
    ++planned;
    ASSERT_LE(std::ranges::max(job_ends(shop, *plan)), shop.horizon);
  }
  EXPECT_GT(planned, shops / 2);
}

TEST(Horizon, AllowsForTheWeeksOfSettersAttendantsAndAMachinesOwnNeeds) {
  expect_horizon_reaches("{duration: 1h, setup: 10h, needs: [press]}", "2027-05-24 08:00");
  expect_horizon_reaches("{duration: 10h, needs: [[always, lathe]], pin: {resources: [lathe]}}",
                         "2027-05-24 07:00");
  expect_horizon_reaches("{duration: 10h, needs: [always, {resource: hand, handover: true}]}",
                         "2027-05-24 07:00");
  expect_horizon_reaches("{duration: 11h, needs: [always, {resource: hand, for: 10h}]}", "2027-05-24 08:00");
  // The attendant is soon gone for good, and the rest is done in the machine's own hours.
  expect_horizon_reaches("{duration: 10h, needs: [hand, {resource: leaver, for: 1h}]}", "2027-05-24 07:00");
}

TEST(Horizon, AllowsForRunningWorkThatMustStillBeAttended) {
  const Shop shop = shop_with_rare_shifts(
      "{id: A, operations: [{duration: 11h, needs: [always, {resource: hand, handover: true}], "
      "actual: {start: 2027-03-22 06:00, remaining: 10h}}]}",
      "now: 2027-03-22 07:00");
  EXPECT_GE(shop.horizon, shop.clock.read_point("2027-05-31 07:00"));
}

TEST(Horizon, AllowsForLoadsAndFirstRunsThatFitOnlyTheLongNight) {
  expect_horizon_reaches("{duration: 9h, needs: [oven]}", "2027-10-31 06:00");
  const Shop shop =
      shop_with_rare_shifts("{id: A, operations: [{duration: 10h, needs: [night]}]}", "min_run: 9h");
  EXPECT_GE(shop.horizon, shop.clock.read_point("2027-11-06 23:00"));
}

TEST(Horizon, AllowsForALeadTimeThatIsShortestOverTheShortNight) {
  // Of the weekends with a clock change, the first that the release leaves is a year away.
  const Shop shop = shop_with_rare_shifts(
      "{id: A, release: 2027-04-01, operations: [{duration: 1h, needs: [hand]}, {duration: 1h, needs: "
      "[hand]}]}",
      "objective: [lead_time]");
  EXPECT_GE(shop.horizon, shop.clock.read_point("2028-03-27 07:00"));
}

TEST(Horizon, AllowsForReceiptsOutagesAndDueDatesWorthWaitingFor) {
  const auto horizon_with = [](const std::string& top, const std::string& operation) {
    const Shop shop = test::shop_from_yaml(top + "\njobs: [{id: A, due: 300, operations: [{duration: 3, " +
                                           operation + "}]}]");
    return shop.clock.show_point(shop.horizon);
  };
  EXPECT_EQ(horizon_with("materials: [{id: bar, receipts: [{at: 100, quantity: 1}]}]", "uses: {bar: 1}"),
            "103");
  EXPECT_EQ(horizon_with("resources: [{id: P, capacity: 2, down: [{from: 1, to: 200, units: 1}]}]",
                         "needs: [{resource: P, units: 2}]"),
            "203");
  EXPECT_EQ(horizon_with("objective: [earliness]", "needs: [M]"), "303");
  EXPECT_EQ(horizon_with("", "setup: 4, needs: [M]"), "7");
}

TEST(Horizon, RefusesATotalThatCouldOverflow) {
  EXPECT_THAT([] { shop_with_rare_shifts("{id: A, operations: [{duration: 1e15, needs: [small-hours]}]}"); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("overflow")));
}

}  // namespace
}  // namespace jobshop
