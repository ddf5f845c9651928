#include <fmt/format.h>

#include <functional>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "tests/support/plan_from_csv.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

/// A shop, and what the checker says of plans for it.
struct Floor {
  explicit Floor(std::string_view yaml) : shop(shop_from_yaml(yaml)) {}

  [[nodiscard]] Plan plan(const std::string& rows) const { return plan_from_words(shop, rows); }
  [[nodiscard]] std::string faults(const Plan& checked) const {
    std::string text;
    for (const std::string& fault : check_plan(shop, checked)) text += (text.empty() ? "" : "; ") + fault;
    return text;
  }
  [[nodiscard]] std::string faults(const std::string& rows) const { return faults(plan(rows)); }
  [[nodiscard]] double value(Measure which, const std::string& rows) const {
    EXPECT_EQ(faults(rows), "");
    return in_units(shop, which, measure(shop, plan(rows))[which]);
  }

  Shop shop;
};

TEST(FloorChecker, AnOwnSetupIsSavedOnlyWithinANamedFamily) {
  const Floor floor(R"(jobs:
  - {id: A, operations: [{setup: 2, duration: 1, family: x, needs: [M]}, {setup: 2, duration: 1, family: x, needs: [M]}]}
  - {id: B, operations: [{setup: 3, duration: 1, needs: [M]}, {setup: 4, duration: 1, needs: [M]}]})");
  EXPECT_EQ(floor.value(Measure::kSetupTime, "A,1,M,2, A,2,M,3, B,1,M,7, B,2,M,12,"), 9);
  EXPECT_EQ(floor.faults("A,1,M,2, A,2,M,3, B,1,M,7, B,2,M,8,"),
            "B/2 starts on M at 8, which leaves 0 for a setup of 4");
}

TEST(FloorChecker, ASetupHasItsSetterInOpenTimeBeforeTheWork) {
  const Floor floor(R"(
resources: [{id: M, setups: {needs: [sam]}}, {id: sam, down: [{from: 3, to: 5}]}, eve]
jobs:
  - {id: A, operations: [{setup: 2, duration: 1, needs: [M]}]}
  - {id: B, operations: [{duration: 1, needs: [sam]}]})");
  const auto faults = [&](const std::string& rows) { return floor.faults(rows + " B,1,sam,0,"); };
  EXPECT_EQ(faults("A,1,sam,2,setup A,1,M,6,"), "");
  EXPECT_EQ(faults("A,1,M,6,"), "A/1 lacks sam for its setup");
  EXPECT_EQ(faults("A,1,eve,2,setup A,1,M,6,"), "A/1 has eve for its setup, but needs sam");
  EXPECT_EQ(faults("A,1,sam,2,setup A,1,M,5,"),
            "the setup for A/1 on M takes 2 from 2, and is not done when the work starts at 5");
  EXPECT_EQ(faults("A,1,sam,4,setup A,1,M,9,"),
            "the setup for A/1 on M starts at 4, when M and sam are not all open");
  EXPECT_EQ(faults("A,1,sam,0.5,setup A,1,M,6,"),
            "the setup for A/1 starts on sam at 0.5, but B/1 holds it until 1");

  Plan plan = floor.plan("A,1,sam,2,setup A,1,M,6, B,1,sam,0,");
  plan[0].duties[0].span.end = 4000;
  EXPECT_EQ(floor.faults(plan), "the setup for A/1 on M ends at 4, but its 2 from 2 end at 6");
  plan[0].duties[0].span.end = 6000;
  plan[1].duties = {{2, Role::kSetup, 1, {0, 1}}};
  EXPECT_EQ(floor.faults(plan), "B/1 has eve for a setup, but none that needs anybody comes before it");
}

TEST(FloorChecker, AMachineBringsItsOwnNeeds) {
  const Floor floor(R"(
resources: [{id: M, needs: [ann]}, {id: N, needs: [bob]}, {id: ann, cost: 2, down: [{from: 1, to: 2}]}, bob]
jobs: [{id: A, operations: [{duration: 3, needs: [[M, N]]}]}, {id: B, operations: [{duration: 1, needs: [ann]}]}])");
  EXPECT_EQ(floor.value(Measure::kCost, "A,1,ann,0, A,1,M,0, B,1,ann,4,"), 8);
  EXPECT_EQ(floor.faults("A,1,ann,0, A,1,M,0, B,1,ann,3,"),
            "B/1 starts on ann at 3, but A/1 holds it until 4");
  EXPECT_EQ(floor.faults("A,1,M,0, B,1,ann,4,"), "A/1 lacks ann for its machine");
  EXPECT_EQ(floor.faults("A,1,M,0, A,1,bob,0, B,1,ann,4,"), "A/1 has bob for its machine, but needs ann");
}

TEST(FloorChecker, AnAttendedStartHoldsItsPersonOverPausesAndNoLonger) {
  const Floor floor(R"(
resources: [M, {id: ann, cost: 1, down: [{from: 1, to: 3}, {from: 5, to: 20}]}]
jobs: [{id: A, operations: [{duration: 6, needs: [M, {resource: ann, for: 2}]}]}])");
  EXPECT_EQ(floor.value(Measure::kMakespan, "A,1,M,0, A,1,ann,0,attend"), 8);
  EXPECT_EQ(floor.value(Measure::kCost, "A,1,M,0, A,1,ann,0,attend"), 2);
  EXPECT_EQ(floor.faults("A,1,M,0,"), "A/1 lacks ann to attend it");
  EXPECT_EQ(floor.faults("A,1,M,0, A,1,ann,3,attend"), "A/1 must be attended from 0, but ann comes at 3");
  EXPECT_EQ(floor.faults("A,1,M,2, A,1,ann,2,attend"), "A/1 starts at 2, when ann is closed");
}

constexpr std::string_view kTwoShifts =
    "resources: [M, N, {id: ann, cost: 1, down: [{from: 4}]}, {id: bob, cost: 3}]\n";

TEST(FloorChecker, StintsRunAsLongAsTheyCanAndDoAllOfTheWork) {
  const std::string job =
      "jobs: [{id: A, operations: [{duration: 6, needs: [M, {resource: [ann, bob], handover: true}]";
  const Floor floor(std::string(kTwoShifts) + job + "}]}]");
  const std::string begun = "A,1,M,0, A,1,ann,0,attend";
  EXPECT_EQ(floor.value(Measure::kCost, begun + " A,1,bob,7,attend"), 10);
  EXPECT_EQ(floor.faults(begun), "A/1 has 2 of work left after its last stint, which ends at 4");
  EXPECT_EQ(floor.faults(begun + " A,1,bob,3,attend"),
            "the stint of bob on A/1 starts at 3, before the one before it ends (4)");
  EXPECT_EQ(floor.faults(begun + " A,1,ann,5,attend"),
            "the stint of ann on A/1 starts at 5, when ann is closed");
  EXPECT_EQ(floor.faults(begun + " A,1,bob,4,attend A,1,bob,8,attend"),
            "the stint of bob on A/1 starts at 8, but the work is done by then (6)");
  Plan plan = floor.plan(begun + " A,1,bob,4,attend");
  plan[0].duties[0].span.end = 3000;
  EXPECT_EQ(floor.faults(plan), "the stint of ann on A/1 ends at 3, but must end at 4");

  const Floor unbroken(std::string(kTwoShifts) + job + ", pausable: false}]}]");
  EXPECT_EQ(unbroken.faults(begun + " A,1,bob,4,attend"), "");
  EXPECT_EQ(unbroken.faults(begun + " A,1,bob,5,attend"), "A/1 must not pause, but stops at 4");
  const Floor steady("min_run: 5\n" + std::string(kTwoShifts) + job + "}]}]");
  EXPECT_EQ(steady.faults(begun + " A,1,bob,4,attend"), "");
  EXPECT_EQ(steady.faults(begun + " A,1,bob,5,attend"),
            "A/1 starts at 0 and pauses after 4, but min_run is 5");
}

TEST(FloorChecker, RunningWorkEndsWhenItsNewStintsSay) {
  const Floor floor("now: 5\n" + std::string(kTwoShifts) + R"(jobs:
  - {id: A, operations: [{duration: 6, needs: [M, {resource: [ann, bob], handover: true}], actual: {start: 0, remaining: 2, resources: [M]}}]}
  - {id: B, operations: [{duration: 6, needs: [N, {resource: [ann, bob], handover: true}], actual: {start: 1, remaining: 1, resources: [N]}}]})");
  const std::string past = "A,1,M,0, B,1,N,1, A,1,ann,0,attend B,1,ann,1,attend B,1,bob,5,attend";
  EXPECT_EQ(floor.value(Measure::kMakespan, past + " A,1,bob,9,attend"), 11);
  EXPECT_EQ(floor.faults(past), "A/1 lacks ann or bob to attend it");
  EXPECT_EQ(floor.faults(past + " A,1,bob,5.5,attend"),
            "a stint of A/1 starts on bob at 5.5, but a stint of B/1 holds it until 6");
}

TEST(FloorChecker, AKeptMachineServesNobodyElseAndNeedsNoSetup) {
  const Floor floor(R"(jobs:
  - {id: A, operations: [{duration: 1, needs: [[M, N]], keeps_until: 2}, {setup: 5, duration: 1, needs: [[M, N]]}]}
  - {id: B, operations: [{duration: 1, needs: [M]}]})");
  EXPECT_EQ(floor.value(Measure::kSetupTime, "A,1,M,0, A,2,M,3, B,1,M,4,"), 0);
  EXPECT_THAT(floor.faults("A,1,M,0, A,2,M,9, B,1,M,1,"),
              testing::StartsWith("B/1 starts on M at 1, but A/1 keeps it until 9"));
  EXPECT_EQ(floor.faults("A,1,M,0, A,2,N,5, B,1,M,5,"), "A/2 is not on M, which A/1 keeps for it");
}

TEST(FloorChecker, LotsMustHaveArrivedAtBothEnds) {
  const auto floor = [](int pace) {
    return Floor(
        fmt::format("jobs: [{{id: A, quantity: 10, operations: [{{per_piece: 2, transfer: 2, needs: [M]}}, "
                    "{{per_piece: {}, min_lag: 1, needs: [N]}}]}}]",
                    pace));
  };
  EXPECT_EQ(floor(3).faults("A,1,M,0, A,2,N,5,"), "");
  EXPECT_EQ(floor(3).faults("A,1,M,0, A,2,N,4.9,"),
            "A/2 starts at 4.9, before the first lot of A/1 is there");
  EXPECT_EQ(floor(1).faults("A,1,M,0, A,2,N,13,"), "");
  EXPECT_EQ(floor(1).faults("A,1,M,0, A,2,N,12.9,"),
            "A/2 runs out of parts: the last lot of A/1 is not there until 21");
}

TEST(FloorChecker, ALoadHasOneFamilyOneStartOneEndAndOneSetup) {
  const Floor floor(R"(
resources: [{id: O, capacity: 2, batch: true, setups: {initial: y, default: 1}}]
jobs:
  - {id: A, operations: [{duration: 4, family: x, needs: [O]}]}
  - {id: B, operations: [{duration: 2, family: x, needs: [O]}]}
  - {id: C, operations: [{duration: 1, family: y, needs: [O]}]})");
  EXPECT_EQ(floor.value(Measure::kSetupTime, "C,1,O,0, A,1,O,2, B,1,O,2,"), 1);
  EXPECT_EQ(floor.faults("C,1,O,0, A,1,O,2, B,1,O,3,"),
            "B/1 starts on O at 3, but the load with A/1 is in it until 6");
  EXPECT_EQ(floor.faults("A,1,O,1, C,1,O,1, B,1,O,6,"),
            "C/1 is in one load with A/1 on O, but of another family");
  EXPECT_THAT(floor.faults("A,1,O,1, C,1,O,1, B,1,O,1,"),
              testing::HasSubstr("3 units in use of a capacity of 2"));
  Plan plan = floor.plan("C,1,O,0, A,1,O,2, B,1,O,2,");
  plan[1].end = 4000;
  EXPECT_EQ(floor.faults(plan), "B/1 ends at 4, but its load on O ends at 6");
}

TEST(FloorChecker, WhatArrivesCountsBeforeWhatIsTaken) {
  const Floor floor(R"(
materials: [{id: bar, stock: 1, receipts: [{at: 5, quantity: 1.5}]}]
jobs:
  - {id: A, operations: [{duration: 2, makes: {bar: 1}, needs: [M]}]}
  - {id: B, quantity: 7, operations: [{duration: 1, uses: {bar: 0.5}, needs: [N]}]})");
  EXPECT_EQ(floor.faults("A,1,M,3, B,1,N,5,"), "");
  EXPECT_EQ(floor.faults("A,1,M,0, B,1,N,4,"), "B/1 starts at 4 and uses 3.5 of bar, but is 1.5 short");
}

TEST(FloorChecker, UnitsThatAreOutCountAsHeld) {
  const Floor floor(R"(
resources: [{id: R, capacity: 3, down: [{from: 2, to: 4, units: 2}]}]
jobs: [{id: A, operations: [{duration: 2, needs: [{resource: R, units: 2}]}]}])");
  EXPECT_EQ(floor.faults("A,1,R,0,") + floor.faults("A,1,R,4,"), "");
  EXPECT_EQ(floor.faults("A,1,R,1,"),
            "downtime starts on R at 2, which makes 4 units in use of a capacity of 3");
  EXPECT_EQ(floor.faults("A,1,R,3,"), "A/1 starts on R at 3, which makes 4 units in use of a capacity of 3");
}

TEST(FloorChecker, EarlinessAndLeadTimeAreWeighted) {
  const Floor floor(
      "jobs: [{id: A, due: 10, weight: 2, operations: [{duration: 1, needs: [M]}, {duration: 1, needs: "
      "[M]}]}]");
  EXPECT_EQ(floor.value(Measure::kEarliness, "A,1,M,2, A,2,M,6,"), 6);
  EXPECT_EQ(floor.value(Measure::kLeadTime, "A,1,M,2, A,2,M,6,"), 10);
  EXPECT_EQ(floor.value(Measure::kEarliness, "A,1,M,2, A,2,M,12,"), 0);
}

TEST(FloorChecker, FindsFaultWithEveryGarbledDuty) {
  const Floor floor(R"(
resources: [{id: M, needs: [tool], setups: {needs: [sam]}}, N, tool, sam, {id: ann, down: [{from: 4}]}, bob]
jobs: [{id: A, operations: [{setup: 1, duration: 6, needs: [[M, N], {resource: [ann, bob], handover: true}]}]}])");
  const Plan valid = floor.plan("A,1,sam,0,setup A,1,M,1, A,1,tool,1, A,1,ann,1,attend A,1,bob,4,attend");
  ASSERT_EQ(floor.faults(valid), "");
  const std::vector<std::function<void(Duty&)>> garblings = {
      [](Duty& duty) { duty.resource = kNone; },
      [](Duty& duty) { duty.resource = 99; },
      [](Duty& duty) { duty.resource = 1; },
      [](Duty& duty) { duty.units = -1; },
      [](Duty& duty) { duty.role = Role::kKeep; },
      [](Duty& duty) { duty.span.start = 1 - kNever; },
      [](Duty& duty) { duty.span.end = kNever; },
      [](Duty& duty) { duty.span = {kNever - 2, kNever - 1}; },
      [](Duty& duty) { duty.span = {duty.span.end, duty.span.start}; }};
  for (std::size_t duty = 0; duty < valid[0].duties.size(); ++duty) {
    for (const auto& garble : garblings) {
      Plan plan = valid;
      garble(plan[0].duties[duty]);
      EXPECT_NE(floor.faults(plan), "");
    }
    Plan plan = valid;
    plan[0].duties.erase(plan[0].duties.begin() + static_cast<std::ptrdiff_t>(duty));
    EXPECT_NE(floor.faults(plan), "");
  }
}

}  // namespace
}  // namespace jobshop::test
