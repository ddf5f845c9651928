#include <gtest/gtest.h>

#include "model/diagnostics.hpp"
#include "repair/changes.hpp"
#include "repair/instructions.hpp"
#include "repair/stress/stress.hpp"
#include "tests/repair/scene.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using repair::Method;
constexpr Time kTicks = 1000;

/// With the lathe down until 10, A is 8 late where it is, and on time on the slower spare.
Scene turning() {
  return {R"(jobs:
    - {id: A, due: 6, operations: [{duration: {lathe: 4, spare: 5}}]}
    - {id: B, due: 40, operations: [{duration: 2, needs: [saw]}]})",
          {{"1", {"lathe"}}, {"9", {"saw"}}}};
}
constexpr std::string_view kLatheDown = "{now: 0, events: [{breakdown: lathe, to: 10}]}";

TEST(Methods, AChangeIsMadeOnlyIfItWinsMoreThanItsPrice) {
  repair::RepairOptions options = quick();
  EXPECT_EQ(rows_of(turning().after(kLatheDown, options)), (Rows{"A/1 spare 1-6", "B/1 saw 9-11"}));
  options.change_price = 7.9;
  EXPECT_EQ(turning().after(kLatheDown, options).changes.changed, 1);
  options.change_price = 8.1;
  EXPECT_EQ(rows_of(turning().after(kLatheDown, options)), (Rows{"A/1 lathe 10-14", "B/1 saw 9-11"}));
}

TEST(Methods, AllDeclineARuleThatTheyHaveNotDeclared) {
  Scene scene = turning();
  scene.shop = with_made_up_rule(scene.shop);
  for (const Method method : {Method::kMinConflicts, Method::kShift, Method::kResolve}) {
    EXPECT_EQ(scene.after(kLatheDown, quick(method)).outcome.status, Status::kUnknown);
  }
  EXPECT_THROW(repair::stress(scene.shop, scene.plan), InputError);
}

TEST(Methods, EveryMethodKeepsTheCapUnlessAResourceIsGone) {
  for (const Method method : {Method::kMinConflicts, Method::kShift, Method::kResolve}) {
    repair::RepairOptions options = quick(method);
    options.max_changes = 0;
    EXPECT_EQ(turning().after(kLatheDown, options).changes.changed, 0);
    const repair::Repair forced = turning().after("{now: 0, events: [{breakdown: lathe}]}", options);
    EXPECT_EQ(forced.changes.changed, 1);
    EXPECT_NE(forced.outcome.notes.back().find("cap"), std::string::npos);
  }
}

TEST(Methods, WithNoEventOnlyResolveMovesAnything) {
  const Scene idle("jobs: [{id: A, due: 1, operations: [{duration: 2, needs: [M]}]}]", {{"9", {"M"}}});
  for (const Method method : {Method::kMinConflicts, Method::kShift}) {
    EXPECT_EQ(rows_of(idle.after("{now: 1, events: []}", quick(method))), Rows{"A/1 M 9-11"});
  }
  EXPECT_EQ(rows_of(idle.after("{now: 1, events: []}", quick(Method::kResolve))), Rows{"A/1 M 1-3"});
}

TEST(Methods, ResolvePlansAfresh) {
  const repair::Repair repaired = turning().after(kLatheDown, quick(Method::kResolve));
  EXPECT_EQ(repaired.outcome.score, (Score{0, 5 * kTicks}));
  EXPECT_EQ(repaired.outcome.status, Status::kOptimal);
}

TEST(Methods, WorkStartsEarlierOnlyAsFarAsThatHelps) {
  const Scene slack(R"(jobs:
    - {id: A, due: 30, operations: [{duration: 2, needs: [M]}, {duration: 2, needs: [N]}]}
    - {id: B, due: 30, operations: [{duration: 2, needs: [M]}]})",
                    {{"10", {"M"}}, {"20", {"N"}}, {"15", {"M"}}});
  EXPECT_EQ(rows_of(slack.after("{now: 0, events: [{change_job: A, due: 14}]}")),
            (Rows{"A/1 M 10-12", "A/2 N 12-14", "B/1 M 15-17"}));
}

TEST(Methods, NewWorkDelaysOthersOnlyWhenItIsUrgent) {
  const Scene busy(R"(jobs:
    - {id: A, due: 30, operations: [{duration: 4, needs: [M]}]}
    - {id: B, due: 30, operations: [{duration: 4, needs: [M]}]})",
                   {{"1", {"M"}}, {"8", {"M"}}});
  const auto order_due = [](const std::string& due) {
    return "{now: 0, events: [{add_job: {id: R, due: " + due +
           ", operations: [{duration: 3, needs: [M]}]}}]}";
  };
  const Rows in_the_gap{"A/1 M 1-5", "B/1 M 8-12", "R/1 M 5-8"};
  EXPECT_EQ(rows_of(busy.after(order_due("20"))), in_the_gap);
  EXPECT_EQ(rows_of(busy.after(order_due("3"), quick(Method::kShift))), in_the_gap);
  const repair::Repair rush = busy.after(order_due("3"));
  EXPECT_EQ(rows_of(rush), (Rows{"A/1 M 3-7", "B/1 M 8-12", "R/1 M 0-3"}));
  EXPECT_EQ(std::tuple(rush.changes.changed, rush.changes.retimed, rush.changes.total_delay),
            std::tuple(0, 1, 2 * kTicks));
}

TEST(Shift, APoolServesWhoeverComesFirst) {
  const Scene racks(R"(resources: [M, {id: racks, capacity: 2}]
jobs:
  - {id: A, operations: [{duration: 1, needs: [M]}, {duration: 2, needs: [{resource: racks, units: 2}]}]}
  - {id: B, operations: [{duration: 2, needs: [racks]}]})",
                    {{"0", {"M"}}, {"1", {"racks"}}, {"3", {"racks"}}});
  EXPECT_EQ(rows_of(racks.after("{now: 0, events: [{breakdown: M, to: 9}]}", quick(Method::kShift))),
            (Rows{"A/1 M 9-10", "A/2 racks 10-12", "B/1 racks 3-5"}));
}

TEST(Shift, HoldsWorkBackForAMaximumLag) {
  const Scene glue(
      "jobs: [{id: A, operations: [{duration: 2, needs: [M]}, {duration: 1, max_lag: 1, needs: [N]}]}]",
      {{"1", {"M"}}, {"3", {"N"}}});
  EXPECT_EQ(rows_of(glue.after("{now: 0, events: [{breakdown: N, to: 9}]}", quick(Method::kShift))),
            (Rows{"A/1 M 6-8", "A/2 N 9-10"}));
  const repair::Repair begun = glue.after("{now: 2, events: [{breakdown: N, to: 9}]}");
  EXPECT_EQ(begun.relaxed, Rows{"the max_lag of A/2 (1) was dropped: it waits 5 longer"});
  EXPECT_EQ(begun.shop.operations[1].max_lag, kNever);
}

TEST(Shift, FallsBackOnSearchWhenAQueueOutlastsItsResource) {
  // Only B needs M, which is about to go.
  const Scene scene(R"(jobs:
    - {id: A, operations: [{duration: 4, needs: [[M, N]]}]}
    - {id: B, operations: [{duration: 4, needs: [M]}]})",
                    {{"0", {"M"}}, {"4", {"M"}}});
  EXPECT_EQ(rows_of(scene.after("{now: 0, events: [{breakdown: M, from: 5}]}", quick(Method::kShift))),
            (Rows{"A/1 N 0-4", "B/1 M 0-4"}));
  const repair::Repair lost = scene.after("{now: 0, events: [{breakdown: M, from: 3}]}");
  EXPECT_EQ(lost.outcome.status, Status::kInfeasible);
  EXPECT_EQ(lost.outcome.conflict.value().jobs, std::vector<JobId>{1});
}

/// After a delay of 2 on M, shifting misses all three dates, though giving up that of A keeps the others.
Scene three_hard_dates() {
  return {R"(due_dates: hard
jobs:
  - {id: A, due: 5, weight: 50, operations: [{duration: 3, needs: [M]}]}
  - {id: B, due: 5, operations: [{duration: 2, needs: [M]}]}
  - {id: C, due: 6, operations: [{duration: 1, needs: [M]}]})",
          {{"0", {"M"}}, {"3", {"M"}}, {"5", {"M"}}}};
}

TEST(Rules, AsFewAsPossibleAreGivenUpWhateverThatCosts) {
  const std::string_view events = "{now: 0, events: [{breakdown: M, to: 3}]}";
  EXPECT_EQ(three_hard_dates().after(events, quick(Method::kShift)).relaxed.size(), 3);
  const repair::Repair repaired = three_hard_dates().after(events);
  EXPECT_EQ(repaired.relaxed, Rows{"the deadline of A at 5 became a due date: the job ends 4 after it"});
  const Shop saved = Scene(repaired).shop;
  EXPECT_EQ(std::tuple(saved.jobs[0].due, saved.jobs[0].deadline, saved.jobs[1].deadline),
            std::tuple(5 * kTicks, kNever, 5 * kTicks));
}

TEST(Rules, StrictRefusesOnlyWhatIsImpossible) {
  repair::RepairOptions strict = quick();
  strict.strict = true;
  const repair::Repair refused =
      three_hard_dates().after("{now: 0, events: [{breakdown: M, to: 1}]}", strict);
  EXPECT_EQ(refused.outcome.status, Status::kInfeasible);
  EXPECT_FALSE(refused.outcome.conflict.value().jobs.empty());

  const Scene visit(R"(jobs:
    - {id: A, operations: [{duration: 4, needs: [M]}]}
    - {id: B, operations: [{duration: 1, needs: [M], pin: {start: 4}}]})",
                    {{"0", {"M"}}, {"4", {"M"}}});
  EXPECT_EQ(rows_of(visit.after("{now: 0, events: [{breakdown: M, to: 1}]}", strict)),
            (Rows{"A/1 M 5-9", "B/1 M 4-5"}));
}

TEST(Rules, APinToAResourceThatIsGoneIsDropped) {
  const Scene pinned("jobs: [{id: A, operations: [{duration: 2, needs: [[M, N]], pin: {resources: [M]}}]}]",
                     {{"0", {"M"}}});
  const repair::Repair repaired = pinned.after("{now: 1, events: [{breakdown: M}]}");
  EXPECT_EQ(repaired.relaxed, Rows{"the pin of A/1 was dropped: it starts at 1 on N"});
  EXPECT_TRUE(Scene(repaired).shop.operations[0].pinned.empty());
}

TEST(Changes, CountTheFewestToTakeOutAndEachOnce) {
  const std::string_view shop = R"(routings: {r: [{duration: 1, needs: [M, [P, Q]]}]}
jobs: [{id: A, routing: r}, {id: B, routing: r}, {id: C, routing: r}, {id: D, routing: r}])";
  const Scene before(shop, {{"0", {"M", "P"}}, {"1", {"M", "P"}}, {"2", {"M", "P"}}, {"3", {"M", "P"}}});
  const repair::Situation situation =
      repair::apply_events(before.shop, before.plan, events_from_yaml("{now: 0, events: []}"));
  const auto totals = [&](const std::vector<Booking>& bookings) {
    const Changes changes =
        repair::compare_plans(situation.shop, situation.in_force, Scene(shop, bookings).plan);
    return std::tuple(changes.changed, changes.retimed, changes.total_delay / kTicks);
  };
  EXPECT_EQ(totals({{"3", {"M", "P"}}, {"0", {"M", "P"}}, {"1", {"M", "P"}}, {"2", {"M", "P"}}}),
            std::tuple(1, 4, 3));
  EXPECT_EQ(totals({{"3", {"M", "P"}}, {"2", {"M", "P"}}, {"1", {"M", "P"}}, {"0", {"M", "P"}}}),
            std::tuple(3, 4, 4));
  EXPECT_EQ(totals({{"1", {"M", "P"}}, {"0", {"M", "Q"}}, {"2", {"M", "P"}}, {"3", {"M", "P"}}}),
            std::tuple(1, 2, 1));
}

TEST(Changes, EachResourceIsToldItsPart) {
  const repair::Repair repaired =
      turning().after("{now: 0, events: [{breakdown: lathe, to: 10}, {breakdown: saw, to: 12}]}");
  Rows lines;
  for (const repair::Instruction& each :
       repair::instructions(repaired.shop, *repaired.outcome.plan, repaired.changes)) {
    lines.push_back(repaired.shop.resources[each.resource].id + ": " + each.text);
  }
  EXPECT_EQ(lines, (Rows{"lathe: hand A/1 to spare", "spare: take A/1 from lathe: at 1",
                         "saw: 1 operation starts 3 later"}));
}

}  // namespace
}  // namespace jobshop::test
