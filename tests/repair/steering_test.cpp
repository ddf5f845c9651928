#include <gmock/gmock.h>

#include "model/wording.hpp"
#include "repair/events/situation.hpp"
#include "tests/repair/scene.hpp"

// The events with which a planner changes single operations, and what the shop has to work with.
namespace jobshop::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

repair::Situation steered(const Scene& scene, std::string_view events) {
  return repair::apply_events(scene.shop, scene.plan, events_from_yaml(events));
}

repair::Repair steered_shift(const Scene& scene, std::string_view events) {
  return scene.after(events, quick(repair::Method::kShift));
}

/// `A/2<A/1` for each operation and predecessor.
Rows order_in(const Shop& shop) {
  Rows rows;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    for (const OperationId before : shop.operations[id].after)
      rows.push_back(operation_name(shop, id) + "<" + operation_name(shop, before));
  }
  return rows;
}

Scene weld_and_paint() {
  return {R"(routings: {gate: [{duration: 6, needs: [welder]}, {duration: {booth: 4, yard: 5}}]}
jobs: [{id: A, routing: gate}, {id: B, routing: gate}])",
          {{"0", {"welder"}}, {"6", {"booth"}}, {"6", {"welder"}}, {"12", {"booth"}}}};
}

TEST(Steering, AMoveIsAPinUntilItIsTakenAway) {
  const Scene scene = weld_and_paint();
  const std::string_view moves =
      "{now: 1, events: [{move: {job: B, operation: 2}, start: 20}, {move: {job: B, operation: 2}, "
      "resources: [yard]}]}";
  EXPECT_TRUE(steered(scene, moves).in_force.planned(3));
  const repair::Repair moved = scene.after(moves);
  EXPECT_EQ(rows_of(moved),
            (Rows{"A/1 running welder 0-6", "A/2 booth 6-10", "B/1 welder 6-12", "B/2 yard 20-25"}));
  const repair::Situation freed = steered(
      Scene(moved), "{now: 1, events: [{unpin: {job: B, operation: 2}}, {unpin: {job: A, operation: 2}}]}");
  EXPECT_FALSE(freed.shop.operations[3].fixed_start);
  EXPECT_EQ(freed.notes, Rows{"A/2 had no pin to take away"});
}

TEST(Steering, FaultsHaveTheirPlaces) {
  const Scene scene = weld_and_paint();
  const auto refusal = [&](const std::string& event) { return scene.refusal("now: 7\nevents:\n- " + event); };
  EXPECT_THAT(refusal("{move: {job: B, operation: 1}, start: 9}"),
              testing::AllOf(StartsWith("events.yaml:3:30: B/1 started at 6"), HasSubstr("not_started")));
  EXPECT_EQ(refusal("{move: {job: B, operation: 1}, start: 9}\n- {not_started: {job: B, operation: 1}}"), "");
  for (const auto& [event, cause] : std::vector<std::pair<std::string, std::string>>{
           {"{move: {job: B, operation: 2}, start: 5}", "before now"},
           {"{move: {job: B, operation: 2}}", "needs 'start'"},
           {"{move: {job: B, operation: 2}, resources: [welder]}", "not among the resources"},
           {"{unpin: {job: B, operation: 3}}", "no operation '3'"},
           {"{add_operation: {job: A, duration: 1}, before: 2}", "nothing can go before it"},
           {"{add_operation: {job: A, id: 2, duration: 1}}", "already has"},
           {"{add_operation: {job: A, duration: soon}}", "duration"},
           {"{add_operation: {job: A, duration: 1, status: done}}", "event of its own"},
           {"{add_operation: {duration: 1}}", "'job' is missing"},
           {"{change_operation: {job: A, operation: 1}, duration: 9}", "is done"},
           {"{change_operation: {job: B, operation: 1}, needs: [yard]}", "needs cannot change"},
           {"{change_operation: {job: B, operation: 2}}", "no new value"},
           {"{overtime: both, to: 9}", "did you mean 'booth'"},
           {"{overtime: booth, from: 9}", "needs 'to'"},
           {"{back: booth}", "no breakdown"},
           {"{receipt: bar, quantity: 1}", "unknown material"},
           {"{breakdown: booth, units: 2}", "from 1 to 1"}})
    EXPECT_THAT(refusal(event), testing::AllOf(StartsWith("events.yaml:3:"), HasSubstr(cause))) << event;
  EXPECT_THAT(refusal("{cancel_job: B}\n- {unpin: {job: B, operation: 2}}"), HasSubstr("has cancelled"));
  EXPECT_EQ(refusal("{unpin: {job: B, operation: 2}}\n- {cancel_job: B}"), "");
}

TEST(Steering, AddedWorkLeavesTheOthersTheirNamesAndRoutings) {
  const repair::Repair reworked = weld_and_paint().after(R"({now: 3, events: [{breakdown: yard, to: 4},
      {add_operation: {job: B, duration: 2, needs: [grinder], before: 2}}, {move: {job: B, operation: 3}, start: 13}]})");
  EXPECT_EQ(rows_of(reworked), (Rows{"A/1 running welder 0-6", "A/2 booth 6-10", "B/1 welder 6-12",
                                     "B/3 grinder 13-15", "B/2 booth 15-19"}));
  EXPECT_EQ(rows_of(steered_shift(Scene(reworked), R"({now: 30, events: [
      {add_operation: {job: A, id: mend, duration: 5, needs: [yard]}},
      {running: {job: A, operation: mend}, remaining: 1}]})"))[2],
            "A/mend running yard 26-31");
}

TEST(Steering, AddedWorkTakesThePlaceInAnExplicitOrder) {
  const Scene scene(R"(jobs:
    - {id: P, operations: [{id: p, duration: 1}]}
    - {id: A, operations: [{id: a, duration: 1}, {id: b, duration: 1, after: []},
                           {id: c, duration: 1, after: [a, {job: P, operation: p}], max_lag: 5}]})",
                    {{"1", {}}, {"1", {}}, {"1", {}}, {"2", {}}});
  const Shop shop =
      steered(scene, R"({now: 0, events: [{add_operation: {job: A, id: x, duration: 1}, before: c},
                                                        {add_operation: {job: A, id: z, duration: 1}}]})")
          .shop;
  EXPECT_EQ(order_in(shop), (Rows{"A/x<P/p", "A/x<A/a", "A/c<A/x", "A/z<A/b", "A/z<A/c"}));
  EXPECT_EQ(shop.operations[4].max_lag, 5000);
}

TEST(Steering, AddedWorkGetsAKeptMachineInItsTurn) {
  const Scene scene(R"(resources: [mill, gauge]
jobs: [{id: A, operations: [{id: a, duration: 2, needs: [mill], keeps_until: b}, {id: b, duration: 2, needs: [mill]}]}])",
                    {{"0", {"mill"}}, {"2", {"mill"}}});
  const auto added_on = [](const std::string& resource) {
    return "{now: 1, events: [{add_operation: {job: A, id: x, duration: 1, needs: [" + resource +
           "]}, before: b}]}";
  };
  EXPECT_EQ(rows_of(scene.after(added_on("mill"))),
            (Rows{"A/a running mill 0-2", "A/x mill 2-3", "A/b mill 3-5"}));
  EXPECT_EQ(steered(scene, added_on("gauge")).shop.operations[0].details->keeps_until, 2);
}

TEST(Steering, NewValuesReplaceTheOld) {
  const Scene scene = weld_and_paint();
  EXPECT_EQ(rows_of(steered_shift(
                scene, R"({now: 2, events: [{change_operation: {job: A, operation: 1}, duration: 8},
                                                        {change_operation: {job: A, operation: 2, duration: 1}}]})")),
            (Rows{"A/1 running welder 0-8", "A/2 booth 8-9", "B/1 welder 8-14", "B/2 booth 14-18"}));
  EXPECT_EQ(rows_of(steered_shift(
                scene, "{now: 2, events: [{change_operation: {job: A, operation: 1}, duration: 1}]}"))[0],
            "A/1 done welder 0-2");
  EXPECT_EQ(rows_of(steered_shift(
                scene, R"({now: 2, events: [{change_operation: {job: A, operation: 1}, duration: 9},
                                                        {running: {job: A, operation: 1}, remaining: 1}]})"))
                [0],
            "A/1 running welder 0-3");
  const repair::Situation moved =
      steered(scene, "{now: 2, events: [{change_operation: {job: B, operation: 2}, duration: {yard: 2}}]}");
  EXPECT_EQ(moved.in_force.standing[3], repair::Standing::kDisplaced);
  EXPECT_TRUE(moved.in_force.planned(1));
}

Scene friday_mills() {
  return {R"(time: {start: 2027-04-09 06:00}
calendars:
  day: {shifts: [{days: mon-fri, from: "06:00", to: "14:00"}]}
  nonstop: {closed: [{from: 2027-04-10, to: 2027-04-11}]}
resources: [{id: M, calendar: day}, {id: N, calendar: day}, {id: ann, calendar: day}, {id: oven, calendar: nonstop}, yard]
groups: {mills: [M, N]}
jobs: [{id: A, operations: [{duration: 10h, needs: [M, ann]}]}])",
          {{"2027-04-09 06:00", {"M", "ann"}}}};
}

/// For each resource, from Saturday to Monday.
std::vector<Time> hours_open(const Shop& shop) {
  std::vector<Time> hours;
  hours.reserve(shop.resources.size());
  for (const Resource& resource : shop.resources)
    hours.push_back(
        resource.open.open_between(shop.clock.read_point("2027-04-10"), shop.clock.read_point("2027-04-13")) /
        60);
  return hours;
}

std::string saturday_for(const std::string& target, const std::string& to = "10:00") {
  return "{now: 2027-04-09 08:00, events: [{overtime: " + target +
         ", from: 2027-04-10 06:00, to: 2027-04-10 " + to + "}]}";
}

TEST(Overtime, OpensOnlyWhatItNames) {
  const Scene scene = friday_mills();
  EXPECT_THAT(hours_open(steered(scene, saturday_for("day")).shop), ElementsAre(12, 12, 12, 24, 72));
  EXPECT_THAT(hours_open(steered(scene, saturday_for("mills")).shop), ElementsAre(12, 12, 8, 24, 72));
  EXPECT_THAT(hours_open(steered(scene, saturday_for("oven")).shop), ElementsAre(8, 8, 8, 28, 72));
  EXPECT_THAT(
      hours_open(steered(scene, "{now: 2027-04-09 08:00, events: [{overtime: N, from: 2027-04-11}]}").shop),
      ElementsAre(8, 32, 8, 24, 72));
  // A resource with a calendar of its own still gets what is later added for all.
  const Scene later(steered_shift(scene, saturday_for("M")));
  EXPECT_THAT(hours_open(steered(later, saturday_for("day", "12:00")).shop), ElementsAre(14, 14, 14, 24, 72));
  EXPECT_EQ(rows_of(steered_shift(scene, saturday_for("day"))),
            Rows{"A/1 running M+ann 2027-04-09 06:00-2027-04-10 08:00"});
}

TEST(Overtime, ANoteSaysWhenItBuysNothing) {
  const Scene scene = friday_mills();
  EXPECT_EQ(steered(scene, saturday_for("day")).notes, Rows{});
  EXPECT_THAT(steered_shift(scene, saturday_for("M")).outcome.notes,
              ElementsAre(HasSubstr("buys nothing on M: the work there also needs ann")));
  EXPECT_THAT(steered(scene, saturday_for("yard")).notes, ElementsAre(HasSubstr("open then anyway")));
}

TEST(Back, EndsABreakdownSoonerOrLater) {
  const Scene down(steered_shift(weld_and_paint(), "{now: 2, events: [{breakdown: welder, to: 10}]}"));
  const auto first_row = [&](std::string_view events) { return rows_of(steered_shift(down, events))[0]; };
  EXPECT_EQ(first_row("{now: 5, events: [{back: welder}]}"), "A/1 running welder 0-9");
  EXPECT_EQ(first_row("{now: 5, events: [{back: welder, at: 4}]}"), "A/1 running welder 0-8");
  EXPECT_EQ(first_row("{now: 5, events: [{back: welder, at: 20}]}"), "A/1 running welder 0-24");
  EXPECT_EQ(first_row("{now: 2, events: [{back: welder}]}"), "A/1 running welder 0-6");
  EXPECT_EQ(rows_of(steered_shift(weld_and_paint(),
                                  "{now: 2, events: [{breakdown: welder}, {back: welder, at: 3}]}"))[0],
            "A/1 running welder 0-7");
}

TEST(Back, LeavesTheRestOfAGroupDown) {
  const Scene scene(R"(groups: {mills: {members: [M, N], down: [{from: 0, to: 9}]}}
jobs: [{id: A, operations: [{duration: 1, needs: [mills]}]}])",
                    {{"9", {"M"}}});
  const auto opening = [&](const std::string& name) {
    const Shop shop = steered(scene, "{now: 3, events: [{back: " + name + "}]}").shop;
    return std::pair(shop.resources[0].open.next_open(0), shop.resources[1].open.next_open(0));
  };
  EXPECT_THAT(opening("N"), testing::Pair(9000, 3000));
  EXPECT_THAT(opening("mills"), testing::Pair(3000, 3000));
}

TEST(PartOfAPool, PausesNothingButLetsLessStart) {
  const Scene scene(R"(resources: [{id: racks, capacity: 2}]
jobs:
  - {id: A, operations: [{duration: 6, needs: [racks]}]}
  - {id: B, operations: [{duration: 2, needs: [racks]}]})",
                    {{"0", {"racks"}}, {"2", {"racks"}}});
  EXPECT_EQ(rows_of(steered_shift(scene, "{now: 3, events: [{breakdown: racks, units: 1, from: 1, to: 5}]}")),
            (Rows{"A/1 running racks 0-6", "B/1 racks 5-7"}));
}

TEST(Receipts, FurtherPiecesOfWorkOnRecordTakeTheirMaterial) {
  const Scene scene(R"(now: 1
materials: [{id: bar, stock: 3}]
jobs:
  - {id: A, quantity: 10, operations: [{per_piece: 1, uses: {bar: 0.5}, needs: [saw], actual: {start: 0, remaining: 9}}]})",
                    {{"0", {"saw"}}});
  const auto stock_after = [&](std::string_view events) {
    return steered(scene, events).shop.materials[0].stock / kAmountScale;
  };
  EXPECT_EQ(stock_after("{now: 2, events: [{change_job: A, quantity: 14}]}"), 1);
  EXPECT_THAT(scene.refusal("{now: 2, events: [{change_job: A, quantity: 20}]}"),
              HasSubstr("leaves 2 of bar short"));
  EXPECT_EQ(stock_after("{now: 2, events: [{receipt: bar, quantity: 6}, {change_job: A, quantity: 20}]}"), 4);
  const Material bar =
      steered(scene, "{now: 2, events: [{receipt: bar, at: 8, quantity: 6}]}").shop.materials[0];
  EXPECT_EQ(std::pair(bar.stock, bar.receipts.at(0).at), std::pair(3 * kAmountScale, Time{8000}));
}

}  // namespace
}  // namespace jobshop::test
