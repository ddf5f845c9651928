#include "scheduler/diagnose/conflict.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <string>

#include "scheduler/diagnose/parts.hpp"
#include "scheduler/diagnose/probe.hpp"
#include "scheduler/schedule/sub_shop.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;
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

TEST(Conflicts, SayHowMuchOfAMaterialIsMissing) {
  const Conflict never = obvious_conflict_in(R"(materials: [{id: oil, stock: 9}, {id: bar, stock: 4}]
jobs:
  - {id: maker, operations: [{duration: 1, makes: {bar: 1.5}}]}
  - {id: A, quantity: 7, operations: [{duration: 1, uses: {bar: 1, oil: 1}}]})");
  EXPECT_EQ(never.jobs, Ids{1});
  EXPECT_EQ(never.materials, Ids{1});
  EXPECT_THAT(never.text,
              StartsWith("A needs 7 of bar, but there can be only 5.5 in all: 1.5 of bar short."));

  const Conflict late =
      obvious_conflict_in(R"(materials: [{id: bar, stock: 60, receipts: [{at: 20, quantity: 99}]}]
routings: {r: [{duration: 2, uses: {bar: 50}}]}
jobs: [{id: A, routing: r, deadline: 9}, {id: idle, routing: r}, {id: B, routing: r, deadline: 12}])");
  EXPECT_EQ(late.jobs, (Ids{0, 2}));
  EXPECT_EQ(late.materials, Ids{0});
  EXPECT_THAT(late.text,
              StartsWith("A and B need 100 of bar by 10, but there can be only 60 by then: 40 of bar "
                         "short until 20."));
  EXPECT_THAT(late.text, HasSubstr("40 more of bar in stock"));
}

TEST(Conflicts, NameTheJobThatMakesAMaterialTooLate) {
  const Conflict conflict = obvious_conflict_in(R"(materials: [{id: shaft}]
jobs:
  - {id: maker, operations: [{duration: 9, makes: {shaft: 1}}]}
  - {id: A, deadline: 5, operations: [{duration: 1, uses: {shaft: 1}}]})");
  EXPECT_EQ(conflict.jobs, (Ids{0, 1}));
  EXPECT_THAT(conflict.text,
              HasSubstr("1 of shaft short until 9. That takes the work of maker into account."));
}

TEST(Conflicts, DoNotBlameAJobThatAnotherWouldSetUpFor) {
  // Alone, A has no time for its setup. After the helper it has, and the clash is between B and C.
  const Conflict conflict = obvious_conflict_in(R"(jobs:
  - {id: B, deadline: 3, operations: [{duration: 2, needs: [N]}]}
  - {id: C, deadline: 3, operations: [{duration: 2, needs: [N]}]}
  - {id: A, deadline: 4, operations: [{setup: 9, duration: 1, family: a, needs: [M]}]}
  - {id: helper, operations: [{setup: 1, duration: 1, family: a, needs: [M]}]})");
  EXPECT_EQ(conflict.jobs, (Ids{0, 1}));
}

TEST(Conflicts, NamePeopleWhoAreNeverThere) {
  const Conflict attended =
      conflict_of_operation("{duration: 1h, needs: [M, {resource: pat, handover: true}]}");
  EXPECT_EQ(attended.resources, Ids{1});
  EXPECT_THAT(attended.text,
              StartsWith("A/1 needs pat to attend it on M, but they are not there for long enough."));
  EXPECT_THAT(attended.text, HasSubstr("more open time on pat"));
  EXPECT_EQ(conflict_of_operation("{duration: 9h, needs: [O, {resource: N, for: 5h}]}").text, "none");

  const Conflict set_up =
      obvious_conflict_in(R"(resources: [{id: S, down: [{from: 2}]}, {id: M, setups: {needs: [S]}}]
jobs: [{id: A, operations: [{setup: 3, duration: 1, needs: [M]}]}])");
  EXPECT_EQ(set_up.resources, Ids{0});
  EXPECT_THAT(set_up.text,
              StartsWith("A/1 needs S for its setup on M, but they are not there for long enough."));
  EXPECT_THAT(set_up.text, HasSubstr("somebody else to set up M"));

  EXPECT_THAT(obvious_conflict_in(R"(now: 1
resources: [M, {id: P, down: [{from: 2}]}]
jobs:
  - id: A
    operations: [{duration: 5, needs: [M, {resource: P, handover: true}], actual: {start: 0, remaining: 4}}])")
                  .text,
              StartsWith("A/1 is running with 4 left, but P cannot attend it for long enough."));
}

TEST(Conflicts, NameStretchesTooShortForALoadOrAFirstRun) {
  const std::string job = "\njobs: [{id: A, operations: [{duration: 4, needs: [M]}]}]";
  const std::string down = "down: [{from: 2, to: 3}, {from: 5}]";
  EXPECT_THAT(obvious_conflict_in("resources: [{id: M, capacity: 2, batch: true, " + down + "}]" + job).text,
              StartsWith("A/1 needs 4 in a load, which never pauses, but finds no stretch that long on M."));
  const Conflict first_run = obvious_conflict_in("min_run: 3\nresources: [{id: M, " + down + "}]" + job);
  EXPECT_THAT(first_run.text, StartsWith("A/1 must first run for 3 without a pause"));
  EXPECT_THAT(first_run.text, HasSubstr("a shorter min_run"));
}

/// Each set of jobs that has all of the conflict's must be without a plan, whatever the others could do for
/// them.
void expect_a_true_conflict(const Shop& shop, const Conflict& conflict) {
  for (unsigned chosen = 1; chosen < 1U << shop.jobs.size(); ++chosen) {
    Ids jobs;
    for (JobId job = 0; job < shop.job_count(); ++job) {
      if ((chosen >> static_cast<unsigned>(job) & 1U) != 0) jobs.push_back(job);
    }
    if (!std::ranges::includes(jobs, conflict.jobs)) continue;
    EXPECT_FALSE(floor_brute_force(scheduler::sub_shop(shop, jobs).shop)) << conflict.text;
  }
}

void expect_each_job_needed(const Shop& shop, const Conflict& conflict) {
  if (conflict.jobs.size() == 1 || conflict.text.find("known whether") != std::string::npos) return;
  for (const JobId dropped : conflict.jobs) {
    Ids rest = conflict.jobs;
    std::erase(rest, dropped);
    EXPECT_TRUE(floor_brute_force(scheduler::Parts(shop).of(rest))) << conflict.text;
  }
}

TEST(Conflicts, AreRealUnderTheFloorsRules) {
  std::uint64_t impossible = 0;
  std::uint64_t decided = 0;
  const std::uint64_t shops = seed_count(200);
  for (std::uint64_t seed = 0; seed < shops && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + tiny_floor_shop(seed));
    Shop shop = shop_from_yaml(tiny_floor_shop(seed));
    shop.objective.levels = {{}};  // Any plan will do, which is much quicker to find.
    const bool possible = floor_brute_force(shop).has_value();
    csp::Budget budget = csp::Budget::of_work(5'000'000);
    const scheduler::Feasibility answer = scheduler::probe(shop, budget, 1'000'000);
    EXPECT_NE(answer, possible ? scheduler::Feasibility::kImpossible : scheduler::Feasibility::kPossible);
    if (answer != scheduler::Feasibility::kUndecided) ++decided;
    if (possible) continue;
    ++impossible;
    const Conflict conflict = scheduler::find_conflict(shop, budget);
    expect_a_true_conflict(shop, conflict);
    expect_each_job_needed(shop, conflict);
  }
  EXPECT_GT(impossible, shops / 10);
  EXPECT_GT(decided, shops * 9 / 10);
}

}  // namespace
}  // namespace jobshop::test
