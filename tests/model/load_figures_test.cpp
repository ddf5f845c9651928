#include "model/explain/load_figures.hpp"

#include <fmt/format.h>

#include "model/checker.hpp"
#include "model/explain/explainer.hpp"
#include "model/wording.hpp"
#include "tests/support/plan_from_csv.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

constexpr std::string_view kDayShifts = R"(
time: {start: 2027-04-05 06:00, unit: h}
calendars:
  two: {shifts: [{days: mon-fri, from: "06:00", to: "22:00"}]}
  early: {shifts: [{days: mon-fri, from: "06:00", to: "14:00"}]}
)";

struct LoadedShop {
  LoadedShop(const std::string& yaml, const std::string& rows)
      : shop(shop_from_yaml(yaml)), plan(plan_from_csv(shop, "job,operation,resource,start,role\n" + rows)) {
    EXPECT_THAT(check_plan(shop, plan), testing::IsEmpty());
  }

  [[nodiscard]] LoadFigures figures(std::string_view from, std::string_view to) const {
    const Span window{shop.clock.read_point(from), shop.clock.read_point(to, DayEdge::kEnd)};
    return load_figures(shop, plan, Holdings(shop, plan), periods_within(shop, window, PeriodLength::kDay));
  }

  /// `open/planned/needed` for each period, with `!` if overloaded and the shortfall after `-`.
  [[nodiscard]] std::string words(const std::vector<PeriodLoad>& row) const {
    const auto hours = [this](double ticks) { return show_number(in_hours(shop.clock, ticks)); };
    std::string text;
    for (const PeriodLoad& load : row) {
      text += fmt::format("{}{}/{}/{}{}{}", text.empty() ? "" : " ", hours(load.open), hours(load.planned),
                          hours(load.needed), load.overloaded() ? "!" : "",
                          load.shortfall > 0 ? "-" + hours(load.shortfall) : "");
    }
    return text;
  }

  Shop shop;
  Plan plan;
};

TEST(LoadFigures, NeedIsPlacedBackwardsThroughRoutesAndCalendars) {
  const LoadedShop loaded(std::string(kDayShifts) + R"(
resources: [{id: M, calendar: early}, {id: N, calendar: early, down: [{from: 2027-04-06 12:00, to: 2027-04-06 14:00}]}]
groups: {both: [M, N]}
jobs:
  - {id: A, due: 2027-04-07, operations: [{duration: 6, needs: [M]}, {duration: 10, needs: [N]}]}
  - {id: B, due: 2027-04-06, operations: [{duration: 7, needs: [both]}]}
  - {id: C, operations: [{duration: 1, needs: [M]}]})",
                          "A,1,M,2027-04-05 06:00,\nA,2,N,2027-04-05 12:00,\nB,1,M,2027-04-05 12:00,\n"
                          "C,1,M,2027-04-07 06:00,\n");
  const LoadFigures figures = loaded.figures("2027-04-05", "2027-04-07");
  EXPECT_EQ(loaded.words(figures.of_resources[0]), "8/8/2 8/5/11! 8/1/1");
  EXPECT_EQ(loaded.words(figures.of_resources[1]), "8/2/0 6/6/2 8/2/8");
  EXPECT_EQ(loaded.words(figures.of_groups[0]), "16/10/2 14/11/13 16/3/9");
}

TEST(LoadFigures, OverdueWorkCountsAtOnceAndTheShortfallCarriesOn) {
  const LoadedShop loaded(std::string(kDayShifts) + R"(
resources: [{id: M, calendar: early}]
jobs:
  - {id: A, due: 2027-04-01, operations: [{duration: 9, needs: [M]}]}
  - {id: B, due: 2027-04-05, operations: [{duration: 10, needs: [M]}]})",
                          "A,1,M,2027-04-05 06:00,\nB,1,M,2027-04-06 07:00,\n");
  EXPECT_EQ(loaded.words(loaded.figures("2027-04-05", "2027-04-07").of_resources[0]),
            "8/8/19!-11 8/8/0-3 8/3/0");
  EXPECT_EQ(loaded.words(loaded.figures("2027-04-06", "2027-04-06").of_resources[0]), "8/8/0-3");
}

TEST(LoadFigures, AComponentIsNeededBeforeTheJobThatWaitsForIt) {
  const LoadedShop loaded(std::string(kDayShifts) + R"(
resources: [{id: M, calendar: early}, {id: N, calendar: early}]
jobs:
  - {id: part, operations: [{duration: 3, needs: [M]}]}
  - {id: whole, due: 2027-04-07, after: [part], operations: [{duration: 7, needs: [N]}]})",
                          "part,1,M,2027-04-05 06:00,\nwhole,1,N,2027-04-06 06:00,\n");
  EXPECT_EQ(loaded.words(loaded.figures("2027-04-05", "2027-04-07").of_resources[0]), "8/3/0 8/0/2 8/0/1");
}

TEST(LoadFigures, LotsLetNeedsOverlap) {
  const LoadedShop loaded(
      "jobs: [{id: A, quantity: 4, due: 12, operations: [{per_piece: 1, transfer: 1, needs: [M]}, "
      "{per_piece: 1, needs: [N]}]}]",
      "A,1,M,0,\nA,2,N,1,\n");
  EXPECT_EQ(loaded.words(loaded.figures("6", "18").of_resources[0]).substr(0, 35),
            "1/0/0 1/0/1 1/0/1 1/0/1 1/0/1 1/0/0");
}

TEST(LoadFigures, WorkAdvancesOnlyWhileSomebodyAttendsIt) {
  const LoadedShop loaded(std::string(kDayShifts) + R"(
resources:
  - {id: M, calendar: two, needs: [{resource: [ann, bob], handover: true}], setups: {needs: [sam]}}
  - {id: ann, calendar: early}
  - {id: bob, calendar: early, down: [{from: 2027-04-05, to: 2027-04-05}]}
  - {id: sam, calendar: early}
jobs: [{id: A, due: 2027-04-07, operations: [{setup: 1, duration: 10, needs: [M]}]}])",
                          "A,1,sam,2027-04-05 06:00,setup\nA,1,M,2027-04-05 07:00,\n"
                          "A,1,ann,2027-04-05 07:00,attend\nA,1,bob,2027-04-06 06:00,attend\n");
  const LoadFigures figures = loaded.figures("2027-04-05", "2027-04-07");
  EXPECT_EQ(loaded.words(figures.of_resources[0]), "16/8/0 16/3/3 16/0/8");
  EXPECT_EQ(loaded.words(figures.of_resources[1]), "8/7/0 8/0/2 8/0/5");
  EXPECT_EQ(loaded.words(figures.of_resources[2]), "0/0/0 8/3/0 8/0/3");
  EXPECT_EQ(loaded.words(figures.of_resources[3]), "8/1/0 8/0/1 8/0/0");

  const Load load = resource_loads(loaded.shop, loaded.plan, Holdings(loaded.shop, loaded.plan)).front();
  EXPECT_DOUBLE_EQ(load.busy(), 11.0 / 19);
  EXPECT_DOUBLE_EQ(load.paused, 8.0 / 19);
}

TEST(LoadFigures, ALoadTakesItsWholeOvenAndAPoolLosesUnitsThatAreOut) {
  const LoadedShop loaded(R"(
time: {start: 2027-04-05 00:00, unit: h}
resources:
  - {id: O, capacity: 4, batch: true}
  - {id: R, capacity: 3, down: [{from: 2027-04-05 20:00, to: 2027-04-06 02:00, units: 2}]}
jobs:
  - {id: A, operations: [{duration: 8, needs: [O]}]}
  - {id: B, operations: [{duration: 4, needs: [O]}]}
  - {id: C, operations: [{duration: 5, needs: [{resource: R, units: 2}]}]})",
                          "A,1,O,2027-04-05 20:00,\nB,1,O,2027-04-05 20:00,\nC,1,R,2027-04-05 00:00,\n");
  const LoadFigures figures = loaded.figures("2027-04-05", "2027-04-06");
  EXPECT_EQ(loaded.words(figures.of_resources[0]), "24/4/2 24/4/1");
  EXPECT_EQ(loaded.words(figures.of_resources[1]), "64/10/10 68/0/0");
}

TEST(LoadFigures, PeriodsFollowTheLocalClock) {
  const Shop shop = shop_from_yaml(
      "time: {start: 2027-03-24 06:00, zone: Europe/Berlin}\njobs: [{id: A, operations: [{duration: 1}]}]");
  std::vector<std::string> weeks;
  for (const Span& week : periods_within(shop, {0, shop.clock.read_point("2027-04-01")}, PeriodLength::kWeek))
    weeks.push_back(shop.clock.show_point(week.start) + " " + show_work(shop.clock, week.end - week.start));
  EXPECT_THAT(weeks, testing::ElementsAre("2027-03-24 06:00 113h", "2027-03-29 00:00 168h"));
  EXPECT_EQ(periods_within(shop, {0, kNever}, PeriodLength::kDay).size(), kMostPeriods);
  const Shop undated = shop_from_yaml("jobs: [{id: A, operations: [{duration: 1}]}]");
  EXPECT_EQ(periods_within(undated, {0, 55'000}, PeriodLength::kDay).back(), (Span{50'000, 55'000}));
}

TEST(LoadFigures, InRandomShopsAllWorkIsPlannedOnceAndNeededOnce) {
  for (std::uint64_t seed = 0; seed < seed_count(40); ++seed) {
    const std::string yaml = tiny_floor_shop(seed);
    SCOPED_TRACE(yaml);
    const Shop shop = shop_from_yaml(yaml);
    const std::optional<Plan> plan = floor_brute_force(shop);
    if (!plan) continue;
    const Holdings holdings(shop, *plan);
    const LoadFigures figures =
        load_figures(shop, *plan, holdings,
                     periods_within(shop, {0, 100 * shop.clock.ticks_per_unit()}, PeriodLength::kDay));
    for (ResourceId id = 0; id < shop.resource_count(); ++id) {
      if (shop.resources[id].batch) continue;
      double work = 0;
      for (const Holding& holding : holdings.on(id))
        work += static_cast<double>(work_to_come(shop, *plan, holding) * holding.units);
      PeriodLoad sum;
      for (const PeriodLoad& load : figures.of_resources[id]) {
        sum.planned += load.planned;
        sum.needed += load.needed;
      }
      EXPECT_EQ(sum.planned, work) << shop.resources[id].id;
      EXPECT_EQ(sum.needed, work) << shop.resources[id].id;
    }
  }
}

TEST(ClosedTime, GoesToWhoeverIsReallyClosed) {
  const LoadedShop loaded(std::string(kDayShifts) + R"(
resources: [{id: M, calendar: two}, {id: jig, calendar: two}, {id: pat, calendar: early}]
jobs: [{id: A, operations: [{duration: 10, needs: [M, jig, pat]}]}])",
                          "A,1,M,2027-04-05 06:00,\nA,1,jig,2027-04-05 06:00,\nA,1,pat,2027-04-05 06:00,\n");
  const Shop& shop = loaded.shop;
  std::vector<std::string> lines;
  for (const TimePart& part : Explainer(shop, loaded.plan).story(0).parts) {
    lines.push_back(fmt::format("{} {} {} {}", shop.clock.show_point(part.since), time_use_name(part.use),
                                show_work(shop.clock, part.length), resource_names(shop, part.resources)));
  }
  EXPECT_THAT(lines,
              testing::ElementsAre("2027-04-05 06:00 work 10h M, jig and pat",
                                   "2027-04-05 14:00 closed 8h pat", "2027-04-05 22:00 closed 8h M and jig"));
}

}  // namespace
}  // namespace jobshop::test
