// The freeze, and the lower price of a change that lies far ahead.

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "model/slots.hpp"
#include "scheduler/solve.hpp"
#include "tests/repair/scene.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

repair::RepairOptions frozen_for(Time ticks, repair::Method method = repair::Method::kMinConflicts) {
  repair::RepairOptions options = quick(method);
  options.freeze = ticks;
  return options;
}

Scene with_a_gap_first() {
  return {R"(
resources: [M, N]
jobs:
  - {id: A, due: 4, operations: [{duration: 4, needs: [[M, N]]}]}
  - {id: B, due: 50, operations: [{duration: 4, needs: [M]}]}
  - {id: C, due: 50, operations: [{duration: 4, needs: [M]}]})",
          {{"3", {"M"}}, {"7", {"M"}}, {"11", {"M"}}}};
}

TEST(Freeze, WorkStaysHoweverMuchAChangeWouldWin) {
  constexpr std::string_view kRush =
      "{now: 0, events: [{add_job: {id: R, due: 2, weight: 99, operations: [{duration: 2, needs: [M]}]}}]}";
  EXPECT_EQ(rows_of(with_a_gap_first().after(kRush, frozen_for(8000))),
            (Rows{"A/1 M 3-7", "B/1 M 7-11", "C/1 M 13-17", "R/1 M 11-13"}));
  EXPECT_EQ(rows_of(with_a_gap_first().after(kRush, frozen_for(8000, repair::Method::kShift))).back(),
            "R/1 M 15-17");
  const Rows afresh = rows_of(with_a_gap_first().after(kRush, frozen_for(8000, repair::Method::kResolve)));
  EXPECT_EQ((Rows{afresh[0], afresh[1]}), (Rows{"A/1 M 3-7", "B/1 M 7-11"}));
}

TEST(Freeze, AMachineThatIsDownIsNotFrozen) {
  EXPECT_EQ(
      rows_of(with_a_gap_first().after("{now: 0, events: [{breakdown: M, to: 20}]}", frozen_for(8000)))[0],
      "A/1 N 0-4");
}

TEST(Freeze, AMoveWinsAndDelaysTheRestNoMoreThanItMust) {
  EXPECT_EQ(rows_of(with_a_gap_first().after("{now: 0, events: [{move: {job: C, operation: 1}, start: 1}]}",
                                             frozen_for(8000))),
            (Rows{"A/1 M 5-9", "B/1 M 9-13", "C/1 M 1-5"}));
}

TEST(Freeze, AMoveFreesOnlyWhatItNeeds) {
  const Scene scene(R"(
resources: [M, {id: N, down: [{from: 10, to: 20}]}, ann, bob]
jobs:
  - {id: A, operations: [{duration: 4, needs: [M, [ann, bob]]}, {duration: 1, needs: [N]}]}
  - {id: B, due: 4, operations: [{duration: 4, needs: [M]}]})",
                    {{"1", {"M", "ann"}}, {"30", {"N"}}, {"5", {"M"}}});
  const auto after = [&](const std::string& move) {
    return scene.after("{now: 0, events: [{move: {job: A, operation: " + move + "}]}", frozen_for(3000));
  };
  EXPECT_EQ(rows_of(after("2}, start: 29"))[0], "A/1 M+ann 1-5");
  EXPECT_EQ(rows_of(after("2}, start: 4"))[0], "A/1 M+ann 0-4");
  EXPECT_EQ(rows_of(after("1}, resources: [bob]"))[0], "A/1 M+bob 1-5");
  const repair::Repair refused = after("2}, start: 12");
  EXPECT_EQ(rows_of(refused), (Rows{"A/1 M+ann 1-5", "A/2 N 30-31", "B/1 M 5-9"}));
  EXPECT_NE(refused.relaxed.at(0).find("since N is closed then"), std::string::npos);
}

TEST(Freeze, NewWorkDoesNotTakeThePeopleOfFrozenWork) {
  Scene scene(R"(
resources: [{id: M, needs: [{resource: ann, handover: true}]}, {id: N, needs: [{resource: ann, handover: true}]}, P, ann]
jobs: [{id: A, operations: [{duration: 4, needs: [[M, P]]}]}])",
              {{"2", {"M"}}});
  scene.plan[0].duties = {{3, Role::kAttend, 1, {2000, 6000}}};
  for (const auto method :
       {repair::Method::kShift, repair::Method::kMinConflicts, repair::Method::kResolve}) {
    EXPECT_EQ(rows_of(scene.after(
                  "{now: 0, events: [{add_job: {id: R, due: 3, operations: [{duration: 3, needs: [N]}]}}]}",
                  frozen_for(8000, method))),
              (Rows{"A/1 M 2-6", "R/1 N 6-9"}));
  }
}

TEST(Freeze, ADeadlineDoesNot) {
  const repair::Repair repaired = with_a_gap_first().after(
      "{now: 0, events: [{add_job: {id: R, deadline: 9, operations: [{duration: 4, needs: [M]}]}}]}",
      frozen_for(8000));
  EXPECT_EQ(rows_of(repaired)[1], "B/1 M 7-11");
  EXPECT_EQ(repaired.relaxed.size(), 1U);
}

TEST(Freeze, ARushOrderTouchesNoFrozenWorkInAWholeWorks) {
  constexpr Time kDay = Time{24} * 60;
  for (std::uint64_t seed = 0; seed < seed_count(6); ++seed) {
    const Shop shop = shop_from_yaml(seed % 2 == 0 ? machine_shop(20, seed) : two_shift_works(12, seed));
    const Plan plan =
        scheduler::solve(shop, {.method = scheduler::Method::kDispatch, .threads = 1}).plan.value();
    JobSpec rush = shop.spec->jobs.front();
    rush.id.value = "rush";
    rush.weight.value = "50";
    rush.release = {};
    rush.due.value = shop.clock.show_point(0);
    const Events events{.now = {shop.clock.show_point(0)}, .list = {AddJobEvent{rush}}};
    const repair::Repair repaired = repair::repair(shop, plan, events, frozen_for(kDay));
    if (!repaired.outcome.plan) continue;  // The copy may find no material.
    const Plan& after = *repaired.outcome.plan;
    std::map<ResourceId, Time> frozen_until;
    for (OperationId id = 0; id < shop.operation_count(); ++id) {
      if (plan[id].start >= kDay) continue;
      EXPECT_EQ(after[id].start, plan[id].start) << "seed " << seed << ", operation " << id;
      EXPECT_EQ(machine_of(after[id]), machine_of(plan[id])) << seed;
      const ResourceId machine = machine_of(plan[id]);
      if (machine != kNone && shop.resources[machine].capacity == 1)
        frozen_until[machine] = std::max(frozen_until[machine], plan[id].start);
    }
    for (OperationId id = shop.operation_count(); id < repaired.shop.operation_count(); ++id)
      EXPECT_GE(after[id].start, frozen_until[machine_of(after[id])]) << seed;
  }
}

TEST(Calm, AChangeThisShiftHasToWinMoreThanOneNextMonth) {
  const Scene scene(R"(
time: {start: 2027-03-01 00:00}
jobs:
  - {id: A, release: 2027-03-01 02:00, due: 2027-03-02, operations: [{duration: 60, needs: [M]}]}
  - {id: B, release: 2027-03-01 02:00, due: 2027-03-01 03:00, operations: [{duration: 60, needs: [M]}]}
  - {id: C, release: 2027-04-01 02:00, due: 2027-04-02, operations: [{duration: 60, needs: [M]}]}
  - {id: D, release: 2027-04-01 02:00, due: 2027-04-01 03:00, operations: [{duration: 60, needs: [M]}]})",
                    {{"2027-03-01 02:00", {"M"}},
                     {"2027-03-01 03:00", {"M"}},
                     {"2027-04-01 02:00", {"M"}},
                     {"2027-04-01 03:00", {"M"}}});
  repair::RepairOptions options = quick();
  options.change_price = 70;
  const Plan plan = scene.after("{now: 2027-03-01 00:00, events: [{change_job: A, weight: 1}]}", options)
                        .outcome.plan.value();
  EXPECT_LT(plan[0].start, plan[1].start);
  EXPECT_GT(plan[2].start, plan[3].start);
}

}  // namespace
}  // namespace jobshop::test
