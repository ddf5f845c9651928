#include "model/checker.hpp"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "model/measures.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using Faults = std::vector<std::string>;

/// A slot of an undated shop, in its own units.
Slot slot_at(Time start, Time end, std::vector<ResourceId> resources = {0}) {
  return {start * 1000, end * 1000, std::move(resources)};
}

Faults faults_in(const std::string& yaml, const Plan& plan) { return check_plan(shop_from_yaml(yaml), plan); }

TEST(Checker, NamesMalformedSlots) {
  const std::string shop =
      "resources: [M, N, O]\njobs: [{id: A, operations: [{duration: 2, needs: [[M, N], [M, N]]}]}]";
  EXPECT_EQ(faults_in(shop, {slot_at(0, 2, {1, 0})}), Faults{});
  EXPECT_EQ(faults_in(shop, {}), Faults{"the plan has 0 operations, but the shop has 1"});
  EXPECT_EQ(faults_in(shop, {slot_at(0, 2, {0})}), Faults{"A/1 has 1 resources, but needs 2"});
  EXPECT_EQ(faults_in(shop, {slot_at(0, 2, {0, 2})}), Faults{"A/1 is on O, but needs M or N"});
  EXPECT_EQ(faults_in(shop, {slot_at(0, 2, {0, 0})}), Faults{"A/1 uses M for two of its needs"});
  EXPECT_EQ(faults_in(shop, {slot_at(0, 2, {0, kNone})}), Faults{"A/1 lacks M or N"});
  EXPECT_EQ(faults_in(shop, {{kNever, kNever, {0, 1}}}), Faults{"A/1 never starts"});
  EXPECT_EQ(faults_in(shop, {{0, kNever, {0, 1}}}), Faults{"A/1 never ends"});
}

TEST(Checker, HoldsWorkToTheChosenMachine) {
  const std::string shop = "jobs: [{id: A, operations: [{duration: {M: 2, N: 3}}]}]";
  EXPECT_EQ(faults_in(shop, {slot_at(0, 3, {1})}), Faults{});
  EXPECT_EQ(faults_in(shop, {slot_at(0, 2, {1})}),
            Faults{"A/1 ends at 2, but its work of 3 from 0 ends at 3"});
  EXPECT_EQ(faults_in(shop, {slot_at(-1, 1)}), Faults{"A/1 starts at -1, before the shop's start (0)"});
}

TEST(Checker, KeepsReleasesAndDeadlinesButNotDueDates) {
  const std::string jobs =
      "jobs: [{id: A, release: 2, due: 5, deadline: 7, operations: [{duration: 2, needs: [M]}]}]";
  EXPECT_EQ(faults_in(jobs, {slot_at(2, 4)}), Faults{});
  EXPECT_EQ(faults_in(jobs, {slot_at(5, 7)}), Faults{});
  EXPECT_EQ(faults_in(jobs, {slot_at(1, 3)}), Faults{"A/1 starts at 1, before its release at 2"});
  EXPECT_EQ(faults_in(jobs, {slot_at(6, 8)}), Faults{"A/1 ends at 8, after its job's deadline at 7"});
  EXPECT_EQ(faults_in("due_dates: hard\n" + jobs, {slot_at(4, 6)}),
            Faults{"A/1 ends at 6, after its job's deadline at 5"});
  EXPECT_EQ(faults_in("now: 3\n" + jobs, {slot_at(2, 4)}), Faults{"A/1 starts at 2, before now (3)"});
}

TEST(Checker, KeepsOrderAndLags) {
  const std::string shop = R"(jobs:
  - {id: A, operations: [{duration: 2}, {duration: 1, min_lag: 1, max_lag: 2}]}
  - {id: B, after: [A], operations: [{duration: 0}]})";
  const auto faults = [&](Time second, Time other) {
    return faults_in(shop, {slot_at(0, 2, {}), slot_at(second, second + 1, {}), slot_at(other, other, {})});
  };
  EXPECT_EQ(faults(3, 4), Faults{});
  EXPECT_EQ(faults(4, 5), Faults{});
  EXPECT_EQ(faults(1, 9), Faults{"A/2 starts at 1, before A/1 ends at 2"});
  EXPECT_EQ(faults(2, 9), Faults{"A/2 starts 0 after A/1 ends, but its min_lag is 1"});
  EXPECT_EQ(faults(5, 9), Faults{"A/2 starts 3 after A/1 ends, but its max_lag is 2"});
  EXPECT_EQ(faults(3, 3), Faults{"B/1 starts at 3, before job A ends at 4"});
}

TEST(Checker, KeepsPins) {
  const std::string shop =
      "jobs: [{id: A, operations: [{duration: 2, needs: [[M, N]], pin: {start: 3, resources: [N]}}]}]";
  EXPECT_EQ(faults_in(shop, {slot_at(3, 5, {1})}), Faults{});
  EXPECT_EQ(faults_in(shop, {slot_at(4, 6)}),
            (Faults{"A/1 starts at 4, but is pinned to 3", "A/1 is pinned to N, but does not use it"}));
}

TEST(Checker, KeepsWorkToOpenTime) {
  const std::string resources = "resources: [{id: M, down: [{from: 2, to: 4}, {from: 9}]}]\n";
  const std::string pausing = resources + "jobs: [{id: A, operations: [{duration: 3, needs: [M]}]}]";
  const std::string unbroken =
      resources + "jobs: [{id: A, operations: [{duration: 3, pausable: false, needs: [M]}]}]";
  EXPECT_EQ(faults_in(pausing, {slot_at(0, 5)}), Faults{});
  EXPECT_EQ(faults_in(pausing, {slot_at(0, 3)}), Faults{"A/1 ends at 3, but its work of 3 from 0 ends at 5"});
  EXPECT_EQ(faults_in(pausing, {slot_at(2, 7)}), Faults{"A/1 starts at 2, when M is closed"});
  EXPECT_EQ(faults_in(pausing, {slot_at(7, 10)}),
            Faults{"A/1 never ends: there is too little open time left on M"});
  EXPECT_EQ(faults_in(unbroken, {slot_at(6, 9)}), Faults{});
  EXPECT_EQ(faults_in(unbroken, {slot_at(0, 5)}), Faults{"A/1 must not pause, but meets closed time at 2"});
}

TEST(Checker, KeepsCapacities) {
  const std::string machine = R"(jobs:
  - {id: A, operations: [{duration: 4, needs: [M]}]}
  - {id: B, operations: [{duration: 1, needs: [M]}]}
  - {id: Z, operations: [{duration: 0, needs: [M]}]})";
  EXPECT_EQ(faults_in(machine, {slot_at(0, 4), slot_at(4, 5), slot_at(2, 2)}), Faults{});
  EXPECT_EQ(faults_in(machine, {slot_at(0, 4), slot_at(3, 4), slot_at(2, 2)}),
            Faults{"B/1 starts on M at 3, but A/1 holds it until 4"});
  const std::string pool = R"(resources: [{id: P, capacity: 3}]
jobs:
  - {id: A, operations: [{duration: 4, needs: [{resource: P, units: 2}]}]}
  - {id: B, operations: [{duration: 2, needs: [P]}]}
  - {id: C, operations: [{duration: 2, needs: [P]}]})";
  EXPECT_EQ(faults_in(pool, {slot_at(0, 4), slot_at(0, 2), slot_at(2, 4)}), Faults{});
  EXPECT_EQ(faults_in(pool, {slot_at(0, 4), slot_at(0, 2), slot_at(1, 3)}),
            Faults{"C/1 starts on P at 1, which makes 4 units in use of a capacity of 3"});
}

TEST(Checker, LeavesOpenTimeForSetups) {
  const std::string shop = R"(resources: [{id: M, down: [{from: 4, to: 6}], setups: {initial: b, default: 2}}]
jobs:
  - {id: A, operations: [{duration: 1, family: a, needs: [M]}]}
  - {id: B, operations: [{duration: 1, family: b, needs: [M]}]})";
  EXPECT_EQ(faults_in(shop, {slot_at(2, 3), slot_at(7, 8)}), Faults{});
  EXPECT_EQ(faults_in(shop, {slot_at(1, 2), slot_at(7, 8)}),
            Faults{"A/1 starts on M at 1, which leaves 1 for a setup of 2"});
  EXPECT_EQ(faults_in(shop, {slot_at(2, 3), slot_at(6, 7)}),
            Faults{"B/1 starts on M at 6, which leaves 1 for a setup of 2"});
}

TEST(Checker, FinishesASetupUnderWay) {
  const std::string shop = R"(now: 5
resources: [{id: M, setups: {default: 9, underway: {to: a, remaining: 2}}}]
jobs: [{id: A, operations: [{duration: 1, family: a, needs: [M]}]}])";
  EXPECT_EQ(faults_in(shop, {slot_at(7, 8)}), Faults{});
  EXPECT_EQ(faults_in(shop, {slot_at(6, 7)}),
            Faults{"A/1 starts on M at 6, which leaves 1 for a setup of 2"});
}

TEST(Checker, TakesFactsAsTheyAreAndHoldsNewWorkToThem) {
  const std::string shop = R"(now: 5
resources: [M, N]
jobs:
  - {id: A, release: 3, deadline: 3, operations: [{duration: 1, needs: [N], actual: {start: 1, end: 4, resources: [M]}}]}
  - {id: B, operations: [{duration: 9, needs: [M], actual: {start: 2, remaining: 2, resources: [M]}}]}
  - {id: C, operations: [{duration: 1, needs: [M]}]})";
  const Slot done = slot_at(1, 4);
  const Slot running = slot_at(2, 7);
  EXPECT_EQ(faults_in(shop, {done, running, slot_at(7, 8)}), Faults{});
  EXPECT_EQ(faults_in(shop, {done, running, slot_at(6, 7)}),
            Faults{"C/1 starts on M at 6, but B/1 holds it until 7"});
  EXPECT_EQ(faults_in(shop, {slot_at(0, 4), running, slot_at(7, 8)}),
            Faults{"A/1 starts at 0, but really started at 1"});
  EXPECT_EQ(faults_in(shop, {done, slot_at(2, 6), slot_at(7, 8)}),
            Faults{"B/1 ends at 6, but really ends at 7"});
  EXPECT_EQ(faults_in(shop, {slot_at(1, 4, {1}), running, slot_at(7, 8)}),
            Faults{"A/1 is on N, but really started on M"});
}

TEST(Checker, NamesRunningWorkThatCannotFinish) {
  const auto shop = [](const std::string& down, const std::string& more) {
    return "now: 5\nresources: [{id: M, down: [" + down + "]}]\njobs: [{id: A, operations: [{duration: 9, " +
           more + "needs: [M], actual: {start: 0, remaining: 2, resources: [M]}}]}]";
  };
  EXPECT_EQ(faults_in(shop("{from: 6, to: 7}", ""), {slot_at(0, 8)}), Faults{});
  EXPECT_EQ(faults_in(shop("{from: 6}", ""), {slot_at(0, 8)}), Faults{"A/1 is running, but cannot finish"});
  EXPECT_EQ(faults_in(shop("{from: 6, to: 7}", "pausable: false, "), {slot_at(0, 8)}),
            Faults{"A/1 is running, but cannot finish without a pause"});
}

TEST(Measures, AreWorkedOutInTheShopsUnits) {
  const Shop shop = shop_from_yaml(R"(resources:
  - {id: M, cost: 1.5, setups: {initial: b, default: 1}}
  - {id: P, cost: 2, capacity: 2}
jobs:
  - {id: A, release: 1, due: 2, weight: 0.5, operations: [{duration: 3, family: a, needs: [M]}]}
  - {id: B, due: 6, weight: 3, operations: [{duration: 2, family: b, needs: [M, {resource: P, units: 2}]}]}
  - {id: C, due: 1, operations: [{duration: 1}]})");
  const Plan plan = {slot_at(1, 4), slot_at(5, 7, {0, 1}), slot_at(0, 1, {})};
  ASSERT_EQ(check_plan(shop, plan), Faults{});
  const Measures measures = measure(shop, plan);
  const auto shown = [&](Measure which) { return in_units(shop, which, measures[which]); };
  EXPECT_EQ(shown(Measure::kMakespan), 7);
  EXPECT_EQ(shown(Measure::kTardiness), 0.5 * 2 + 3 * 1);
  EXPECT_EQ(shown(Measure::kMaxTardiness), 2);
  EXPECT_EQ(shown(Measure::kLateJobs), 3.5);
  EXPECT_EQ(shown(Measure::kFlowTime), 0.5 * 3 + 3 * 7 + 1);
  EXPECT_EQ(shown(Measure::kSetupTime), 2);
  EXPECT_EQ(shown(Measure::kCost), 1.5 * 5 + 2 * 2 * 2);
}

// Brute force reasons about the rules by itself, so each confirms the other.
TEST(Checker, AcceptsNoCorruptedPlanThatBeatsBruteForce) {
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Shop shop = shop_from_yaml(tiny_random_shop(seed));
    const std::optional<Plan> best = brute_force(shop);
    if (!best) continue;
    for (OperationId id = 0; id < shop.operation_count(); ++id) {
      for (const Time earlier : {Time{1}, shop.clock.ticks_per_unit(), 3 * shop.clock.ticks_per_unit()}) {
        Plan plan = *best;
        plan[id].start -= earlier;
        plan[id].end -= earlier;
        if (score_of(shop, plan) >= score_of(shop, *best)) continue;
        ASSERT_NE(check_plan(shop, plan), Faults{}) << tiny_random_shop(seed);
        ++refused;
      }
    }
  }
  EXPECT_GT(refused, 300);
}

}  // namespace
}  // namespace jobshop::test
