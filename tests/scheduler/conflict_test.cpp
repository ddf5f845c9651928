#include "scheduler/diagnose/conflict.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <string>

#include "scheduler/schedule/sub_shop.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using Ids = std::vector<std::int32_t>;

Conflict obvious_conflict_in(const std::string& yaml) {
  return scheduler::obvious_conflict(shop_from_yaml(yaml)).value_or(Conflict{.text = "none"});
}

const char* const kEarlyAndLateShifts = R"(time: {start: 2027-03-01}
calendars:
  early: {shifts: [{from: "06:00", to: "14:00"}]}
  late: {shifts: [{from: "14:00", to: "22:00"}]}
resources: [{id: M, calendar: early}, {id: pat, calendar: late}, {id: N, down: [{from: 2027-03-01 05:00}]}, O]
)";

Conflict conflict_of_operation(const std::string& operation) {
  return obvious_conflict_in(kEarlyAndLateShifts +
                             fmt::format("jobs: [{{id: A, operations: [{}]}}]", operation));
}

TEST(Conflicts, NameAnOverloadedMachineAndWhatWouldLiftIt) {
  const Conflict conflict = obvious_conflict_in(R"(jobs:
  - {id: early, deadline: 50, operations: [{duration: 1, needs: [saw]}, {duration: 1, needs: [mill]}]}
  - {id: A, deadline: 7, operations: [{duration: 4, needs: [mill]}]}
  - {id: small, deadline: 7, operations: [{duration: 0.5, needs: [mill]}]}
  - {id: B, deadline: 9, operations: [{duration: 5, needs: [mill]}, {duration: 2, needs: [saw]}]})");
  EXPECT_EQ(conflict.jobs, (Ids{1, 3}));
  EXPECT_EQ(conflict.resources, Ids{1});
  EXPECT_EQ(conflict.text,
            "A and B both need mill before 7: 9 needed, 7 available. Any one of these would lift it: a "
            "deadline of 9 "
            "for A; a deadline of 11 for B; a capacity of 2 for mill.");
}

TEST(Conflicts, CountAlternativesTogether) {
  const Conflict conflict = obvious_conflict_in(R"(routings: {r: [{duration: 3, needs: [[M, N]]}]}
jobs: [{id: A, routing: r, deadline: 4}, {id: B, routing: r, deadline: 4}, {id: C, routing: r, deadline: 4}])");
  EXPECT_TRUE(conflict.text.starts_with("A, B and C all need M or N before 4: 9 needed, 8 available."))
      << conflict.text;
}

TEST(Conflicts, NameClosedTimeThatLeavesNoRoom) {
  const Conflict apart = conflict_of_operation("{duration: 1h, needs: [M, pat, O]}");
  EXPECT_EQ(apart.resources, (Ids{0, 1}));
  EXPECT_EQ(apart.text,
            "A/1 needs M and pat together, but they are never open at the same time. Any one of these would "
            "lift it: "
            "more open time on M; more open time on pat.");
  EXPECT_EQ(conflict_of_operation("{duration: 9h, pausable: false, needs: [M]}").text,
            "A/1 needs 9h without a pause, but no stretch of open time on M is that long. Any one of these "
            "would lift "
            "it: letting A/1 pause; more open time on M.");
  EXPECT_EQ(conflict_of_operation("{duration: 6h, needs: [N]}").text,
            "A/1 needs 6h of work, but less open time than that is left on N. This would lift it: more open "
            "time on N.");
  EXPECT_EQ(conflict_of_operation("{duration: 3h, needs: [O]}, {duration: 3h, needs: [N]}").resources,
            Ids{2});
  EXPECT_EQ(conflict_of_operation("{duration: 1h, needs: [M], pin: {start: 2027-03-01 15:00}}").resources,
            Ids{0});
  EXPECT_EQ(conflict_of_operation("{duration: 9h, pausable: false, needs: [[M, O]]}").text, "none");
}

TEST(Conflicts, FollowAChainAcrossJobs) {
  const Conflict conflict = obvious_conflict_in(R"(jobs:
  - {id: A, release: 2, operations: [{duration: 4, needs: [M]}]}
  - {id: idle, operations: [{duration: 1, needs: [M]}]}
  - {id: B, after: [A, idle], deadline: 8, operations: [{duration: 3, needs: [N]}]})");
  EXPECT_EQ(conflict.jobs, (Ids{0, 2}));
  EXPECT_EQ(conflict.text,
            "B must end by 8, but B/1 cannot end before 9, since it follows A/1 (A is released at 2). Any "
            "one of these "
            "would lift it: a deadline of 9 for B; an earlier release of A.");
}

TEST(Conflicts, ListTheRulesWhenOnlyASearchShowsThem) {
  const Shop shop = shop_from_yaml(R"(resources: [N, {id: M, setups: {default: 2}}]
jobs:
  - {id: A, deadline: 7, operations: [{duration: 3, family: a, needs: [M, N]}]}
  - {id: other, deadline: 30, operations: [{duration: 3, family: a, needs: [M]}]}
  - {id: B, deadline: 7, operations: [{duration: 3, family: b, needs: [M]}]})");
  ASSERT_FALSE(scheduler::obvious_conflict(shop));
  csp::Budget budget;
  const Conflict conflict = scheduler::find_conflict(shop, budget);
  EXPECT_EQ(conflict.jobs, (Ids{0, 2}));
  EXPECT_EQ(conflict.resources, Ids{1});
  EXPECT_EQ(conflict.text,
            "A and B cannot both be planned: A must end by 7, B must end by 7, M needs setups and M does one "
            "thing at "
            "a time. Any one of these would lift it: a deadline of 8 for A; a deadline of 8 for B; shorter "
            "setups on M.");

  csp::Budget none = csp::Budget::of_work(0);
  const Conflict rough = scheduler::find_conflict(shop, none);
  EXPECT_EQ(rough.jobs, (Ids{0, 1, 2}));
  EXPECT_NE(rough.text.find("The limit came before"), std::string::npos);
}

TEST(Conflicts, AreRealAndNeedEachOfTheirJobs) {
  int impossible = 0;
  for (std::uint64_t seed = 0; seed < seed_count(300); ++seed) {
    SCOPED_TRACE(tiny_random_shop(seed));
    const Shop shop = shop_from_yaml(tiny_random_shop(seed));
    std::optional<Conflict> conflict = scheduler::obvious_conflict(shop);
    if (brute_force(shop)) {
      ASSERT_FALSE(conflict) << conflict->text;
      continue;
    }
    ++impossible;
    csp::Budget budget = csp::Budget::of_work(5'000'000);
    if (!conflict) conflict = scheduler::find_conflict(shop, budget);

    ASSERT_FALSE(brute_force(scheduler::sub_shop(shop, conflict->jobs).shop)) << conflict->text;
    for (const JobId dropped : conflict->jobs) {
      Ids rest = conflict->jobs;
      std::erase(rest, dropped);
      ASSERT_TRUE(brute_force(scheduler::sub_shop(shop, rest).shop)) << conflict->text;
    }
  }
  EXPECT_GT(impossible, static_cast<int>(seed_count(30)));
}

}  // namespace
}  // namespace jobshop::test
