// The min-conflicts search alone, from what shifting gives.

#include "repair/search/min_conflicts.hpp"

#include <gtest/gtest.h>

#include "model/measures.hpp"
#include "model/shop_builder.hpp"
#include "repair/shift/shift.hpp"
#include "scheduler/solve.hpp"
#include "tests/repair/scene.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

struct Mended {
  repair::Verdict before, after;
  Rows rows;
};

Mended by_min_conflicts(const repair::Situation& situation, std::uint64_t seed = 0) {
  const repair::Problem problem(situation, {}, {});
  const Plan shifted = repair::shift(situation).value();
  csp::Random random(seed);
  csp::Budget budget = csp::Budget::of_work(100'000);
  const Plan plan = repair::mend_conflicts(problem, shifted, random, budget).plan;
  return {problem.judge(shifted), problem.judge(plan), rows_of(situation.shop, plan)};
}

Mended by_min_conflicts(const Scene& scene, std::string_view events) {
  return by_min_conflicts(repair::apply_events(scene.shop, scene.plan, events_from_yaml(events)));
}

Scene three_in_line() {
  return {R"(
jobs:
  - {id: A, due: 40, operations: [{duration: 4, needs: [M]}]}
  - {id: B, due: 40, operations: [{duration: 4, needs: [M]}]}
  - {id: C, due: 40, operations: [{duration: 2, needs: [M]}, {duration: 2, needs: [N]}]})",
          {{"0", {"M"}}, {"4", {"M"}}, {"8", {"M"}}, {"10", {"N"}}}};
}

TEST(MinConflicts, BringsForwardWhatAMoveWaitsFor) {
  const Mended mended =
      by_min_conflicts(three_in_line(), "{now: 0, events: [{move: {job: C, operation: 2}, start: 2}]}");
  EXPECT_EQ(mended.before.broken_rules, 1);
  EXPECT_EQ(mended.after.broken_rules, 0);
  EXPECT_EQ(mended.rows, (Rows{"A/1 M 2-6", "B/1 M 6-10", "C/1 M 0-2", "C/2 N 2-4"}));
}

TEST(MinConflicts, MakesRoomForNewWorkThatIsPinned) {
  const Mended mended = by_min_conflicts(
      three_in_line(),
      "{now: 0, events: [{add_job: {id: R, operations: [{duration: 3, needs: [M], pin: {start: 5}}]}}]}");
  EXPECT_EQ(mended.before.broken_rules, 1);
  EXPECT_EQ(mended.after.broken_rules, 0);
  EXPECT_EQ(mended.rows.back(), "R/1 M 5-8");
}

TEST(MinConflicts, PutsARushOrderInWhole) {
  const Mended mended = by_min_conflicts(three_in_line(), R"({now: 0, events: [{add_job:
      {id: R, due: 3, weight: 9, operations: [{duration: 1, needs: [M]}, {duration: 1, needs: [N]}, {duration: 1, needs: [M]}]}}]})");
  EXPECT_GT(mended.before.cost, 0);
  EXPECT_EQ(mended.after.cost, 0);
}

TEST(MinConflicts, MendsAGuideThatBreaksTodaysRules) {
  const Shop today = shop_from_yaml(R"(
now: 0
jobs:
  - {id: A, operations: [{duration: 4, needs: [M]}]}
  - {id: B, deadline: 5, operations: [{duration: 5, needs: [M]}]})");
  const Guide guide{.slots = {{0, 4000, {0}}, {4000, 8000, {0}}}, .lost_resources = {false, false}};
  const Mended mended = by_min_conflicts(repair::apply_events(today, guide, {.now = {"0"}}));
  EXPECT_EQ(mended.before.broken_rules, 1);
  EXPECT_EQ(mended.rows, (Rows{"A/1 M 5-9", "B/1 M 0-5"}));
}

TEST(MinConflicts, MeetsTheDeadlineOfARushOrderInAFullShop) {
  for (std::uint64_t seed = 0; seed < seed_count(4); ++seed) {
    const Shop shop = shop_from_yaml(machine_shop(25, seed));
    const Plan plan =
        scheduler::solve(shop, {.method = scheduler::Method::kDispatch, .threads = 1}).plan.value();
    // Like the first job, in little more than the time that it would take alone.
    Events events{.now = {shop.clock.show_point(0)}};
    JobSpec rush = shop.spec->jobs.front();
    rush.id.value = "rush";
    rush.release = {};
    ShopSpec alone = *shop.spec;
    alone.jobs = {rush};
    const Shop single = build_shop(alone);
    const Time end = std::ranges::max(job_ends(
        single,
        scheduler::solve(single, {.method = scheduler::Method::kDispatch, .threads = 1}).plan.value()));
    rush.deadline.value = shop.clock.show_point(end + 60);
    events.list.emplace_back(AddJobEvent{rush});
    EXPECT_EQ(by_min_conflicts(repair::apply_events(shop, plan, events), seed).after.broken_rules, 0) << seed;
  }
}

}  // namespace
}  // namespace jobshop::test
