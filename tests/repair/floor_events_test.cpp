// What the events make of the past under the floor's rules. No search takes part.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <random>
#include <string>
#include <utility>

#include "io/gantt/plan_rows.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/schema.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/checker.hpp"
#include "model/measures.hpp"
#include "model/wording.hpp"
#include "repair/events/situation.hpp"
#include "scheduler/solve.hpp"
#include "tests/repair/scene.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

/// A shop and a valid plan, given as rows of job, operation, resource, start and role.
class FloorScene {
 public:
  FloorScene(std::string_view yaml, const std::string& rows) : shop_(shop_from_yaml(yaml)) {
    std::string csv = "job,operation,resource,start,role\n" + rows;
    std::ranges::replace(csv, ' ', '\n');
    Diagnostics diagnostics;
    io::LoadedPlan loaded = io::plan_from_rows(
        io::read_csv(csv, io::plan_schema(), "plan.csv", {}, diagnostics), shop_, diagnostics);
    diagnostics.throw_if_errors();
    EXPECT_EQ(loaded.faults, Rows{});
    plan_ = std::move(loaded.plan);
    expect_quiet_days_change_nothing();
  }

  [[nodiscard]] Shop after(std::string_view events) const {
    return repair::apply_events(shop_, plan_, events_from_yaml(events)).shop;
  }

  /// `A/1 done 0-4 ann 0-4` or `A/2 left 3` for each started operation, and `M underway 2` for each setup.
  [[nodiscard]] Rows facts_after(std::string_view events) const {
    const Shop shop = after(events);
    const auto shown = [&](Span span) {
      return shop.clock.show_point(span.start) + "-" + shop.clock.show_point(span.end);
    };
    Rows rows;
    for (OperationId id = 0; id < shop.operation_count(); ++id) {
      const Operation& operation = shop.operations[id];
      if (!operation.started()) continue;
      std::string& row = rows.emplace_back(operation_name(shop, id));
      row += operation.progress == Progress::kDone
                 ? " done " + shown({*operation.fixed_start, operation.fixed_end})
                 : " left " + shop.clock.show_length(operation.remaining);
      for (const Duty& stint : operation.details->past_stints)
        row += " " + shop.resources[stint.resource].id + " " + shown(stint.span);
    }
    for (const Resource& resource : shop.resources) {
      if (resource.setups && resource.setups->underway)
        rows.push_back(resource.id + " underway " + shop.clock.show_length(resource.setups->remaining));
    }
    return rows;
  }

 private:
  /// In one leap to each moment, and step by step through the saved shop.
  void expect_quiet_days_change_nothing() const {
    const std::vector<Time> ends = job_ends(shop_, plan_);
    repair::Situation stepped{shop_, {plan_}};
    for (Time now = 0; now * 1000 <= std::ranges::max(ends); ++now) {
      const Events quiet = events_from_yaml(fmt::format("{{now: {}, events: []}}", now));
      const repair::Situation leapt = repair::apply_events(shop_, plan_, quiet);
      const Shop saved = shop_from_yaml(io::shop_to_yaml(*stepped.shop.spec));
      stepped = repair::apply_events(saved, stepped.in_force.slots, quiet);
      for (const repair::Situation* each : {&leapt, &std::as_const(stepped)}) {
        ASSERT_EQ(check_plan(each->shop, each->in_force.slots), Rows{}) << "at " << now;
        ASSERT_EQ(job_ends(each->shop, each->in_force.slots), ends) << "at " << now;
      }
    }
  }

  Shop shop_;
  Plan plan_;
};

TEST(FloorEvents, HandedOverWorkAdvancesInItsStints) {
  const FloorScene scene(R"(
resources: [M, {id: ann, down: [{from: 4, to: 50}]}, {id: bob, down: [{from: 0, to: 6}]}]
jobs: [{id: A, operations: [{duration: 9, needs: [M, {resource: [ann, bob], handover: true}]}]}])",
                         "A,1,M,0,work A,1,ann,0,attend A,1,bob,6,attend");
  EXPECT_EQ(scene.facts_after("{now: 8, events: []}"), Rows{"A/1 left 3 ann 0-4 bob 6-8"});
  EXPECT_EQ(scene.facts_after("{now: 9, events: [{breakdown: bob, from: 7}]}"),
            Rows{"A/1 left 4 ann 0-4 bob 6-7"});
  EXPECT_EQ(scene.facts_after("{now: 20, events: [{breakdown: M, from: 1, to: 3}]}"),
            Rows{"A/1 done 0-13 ann 0-1 ann 3-4 bob 6-13"});
  EXPECT_EQ(scene.facts_after("{now: 5, events: [{breakdown: ann, from: 0, to: 1}]}"), Rows{});
  EXPECT_EQ(scene.facts_after("{now: 9, events: [{breakdown: bob, from: 7, to: 8, interrupted: restart}]}"),
            Rows{});
  EXPECT_EQ(scene.facts_after(
                "{now: 7, events: [{running: {job: A, operation: 1}, remaining: 8, resources: [bob, M]}]}"),
            Rows{"A/1 left 8 ann 0-4 bob 6-7"});
}

TEST(FloorEvents, OnlyAFinishedAttendanceGoesOnRecord) {
  const FloorScene scene(R"(
resources: [{id: M, needs: [{resource: ann, for: 3}]}, ann]
jobs: [{id: A, operations: [{duration: 9, needs: [M]}]}, {id: B, operations: [{duration: 2, needs: [ann]}]}])",
                         "A,1,M,0,work A,1,ann,0,attend B,1,ann,3,work");
  EXPECT_EQ(scene.facts_after("{now: 2, events: []}"), Rows{"A/1 left 7"});
  EXPECT_EQ(scene.facts_after("{now: 6, events: [{breakdown: ann, from: 5}]}"),
            (Rows{"A/1 left 3 ann 0-3", "B/1 done 3-5"}));
  EXPECT_EQ(scene.facts_after("{now: 6, events: [{breakdown: ann, from: 1, to: 2}]}"),
            Rows{"A/1 left 4 ann 0-4"});
}

TEST(FloorEvents, ASetupHappensWhenItsSetterIsPlanned) {
  const FloorScene scene(R"(
resources: [{id: M, setups: {needs: [setter]}}, N, setter]
jobs:
  - {id: A, operations: [{setup: 4, duration: 2, needs: [M]}]}
  - {id: B, operations: [{setup: 3, duration: 2, needs: [N]}]})",
                         "A,1,setter,1,setup A,1,M,7,work B,1,N,10,work");
  EXPECT_EQ(scene.facts_after("{now: 2, events: []}"), Rows{"M underway 3"});
  EXPECT_EQ(scene.facts_after("{now: 6, events: []}"), Rows{"M underway 0"});
  EXPECT_EQ(scene.facts_after("{now: 8, events: [{breakdown: setter, from: 2, to: 7}]}"),
            (Rows{"M underway 2", "N underway 2"}));
}

TEST(FloorEvents, WhatAMachineNeedsGoesOnRecordAndComesOffAgain) {
  const FloorScene scene(R"(
resources: [{id: M, needs: [ann]}, {id: N, needs: [bob]}, ann, bob]
jobs: [{id: A, operations: [{duration: 6, needs: [[M, N]]}]}])",
                         "A,1,N,0,work A,1,bob,0,work");
  const Shop running = scene.after("{now: 3, events: [{breakdown: bob, from: 1, to: 2}]}");
  EXPECT_EQ(rows_of(running, plan_of_facts(running)), Rows{"A/1 running N+bob 0-7"});
  const repair::Situation again = repair::apply_events(
      running, plan_of_facts(running), events_from_yaml("{now: 4, events: [{breakdown: bob}]}"));
  EXPECT_EQ(again.in_force.slots[0], (Slot{0, 4000, {1}, {{3, Role::kWork, 1, {0, 4000}}}}));
}

TEST(FloorEvents, StockMovesOnAndHoldsWorkUp) {
  const FloorScene scene(R"(
materials: [{id: bar, stock: 5, receipts: [{at: 3, quantity: 2}, {at: 30, quantity: 1}]}, shaft]
jobs:
  - {id: A, quantity: 2, operations: [{duration: 4, uses: {bar: 1.5}, makes: {shaft: 1}, needs: [M]}]}
  - {id: B, operations: [{duration: 4, uses: {shaft: 1}, needs: [N]}]})",
                         "A,1,M,0, B,1,N,4,");
  const Shop shop = scene.after("{now: 5, events: []}");
  EXPECT_EQ(shop.materials[0].stock, 4 * kAmountScale);
  EXPECT_EQ(shop.materials[0].receipts.size(), 1U);
  EXPECT_EQ(shop.materials[1].stock, kAmountScale);
  EXPECT_EQ(scene.facts_after("{now: 6, events: [{breakdown: M, from: 1, to: 2}]}"), Rows{"A/1 done 0-5"});
  EXPECT_EQ(scene.after("{now: 2, events: [{cancel_job: A}]}").materials[1].stock, 0);

  const Shop begun = scene.after("{now: 1, events: []}");
  Plan plan = plan_of_facts(begun);
  plan[1] = {4000, 8000, {1}};
  const Events spoiled = events_from_yaml("{now: 2, events: [{breakdown: M, to: 9, interrupted: restart}]}");
  EXPECT_EQ(repair::apply_events(begun, plan, spoiled).shop.materials[0].stock, 5 * kAmountScale);
}

TEST(FloorEvents, LotsMustHaveCome) {
  const FloorScene scene(
      "jobs: [{id: A, quantity: 10, operations: [{per_piece: 1, transfer: 2, needs: [M]}, {per_piece: 1, "
      "needs: [N]}]}]",
      "A,1,M,0, A,2,N,2,");
  EXPECT_EQ(scene.facts_after("{now: 5, events: []}"), (Rows{"A/1 left 5", "A/2 left 7"}));
  EXPECT_EQ(scene.facts_after("{now: 5, events: [{breakdown: M, from: 1, to: 2}]}"), Rows{"A/1 left 6"});
  EXPECT_EQ(scene.facts_after("{now: 20, events: [{breakdown: M, from: 9, to: 14}]}"),
            (Rows{"A/1 done 0-15", "A/2 done 2-17"}));
}

TEST(FloorEvents, AKeptMachineKeepsOthersOutAndASwapIsAllOrNothing) {
  const FloorScene scene(R"(
resources: [M, N, ann]
jobs:
  - {id: A, operations: [{duration: 3, needs: [M], keeps_until: 2}, {duration: 3, needs: [N, ann]}]}
  - {id: B, operations: [{duration: 3, needs: [N], keeps_until: 2}, {duration: 3, needs: [M]}]}
  - {id: C, operations: [{duration: 1, needs: [M]}]})",
                         "A,1,M,0, A,2,N,3, A,2,ann,3, B,1,N,0, B,2,M,3, C,1,M,6,");
  EXPECT_EQ(scene.facts_after("{now: 8, events: [{breakdown: ann, from: 2, to: 4}]}"),
            (Rows{"A/1 done 0-3", "B/1 done 0-3"}));
  EXPECT_EQ(scene.facts_after("{now: 2, events: [{cancel_job: A}]}"), (Rows{"A/1 done 0-2", "B/1 left 1"}));
}

TEST(FloorEvents, WorkLeavesAKeptMachineThatIsGoneForGood) {
  const FloorScene scene(
      "jobs: [{id: A, operations: [{duration: 3, needs: [M], keeps_until: 2}, {duration: 3, needs: [[M, "
      "N]]}]}]",
      "A,1,M,0, A,2,M,5,");
  EXPECT_EQ(scene.after("{now: 4, events: [{breakdown: M, to: 9}]}").operations[0].details->keeps_until, 1);
  EXPECT_EQ(scene.after("{now: 4, events: [{breakdown: M}]}").operations[0].details->keeps_until, kNone);
}

TEST(FloorEvents, ALoadStartsAndRestartsAsOne) {
  const FloorScene scene(R"(
resources: [M, {id: oven, capacity: 2, batch: true}]
jobs:
  - {id: A, operations: [{duration: 8, needs: [oven]}]}
  - {id: B, operations: [{duration: 2, needs: [M]}, {duration: 3, needs: [oven]}]})",
                         "A,1,oven,2, B,1,M,0, B,2,oven,2,");
  EXPECT_EQ(scene.facts_after("{now: 7, events: []}"), (Rows{"A/1 left 3", "B/1 done 0-2", "B/2 left 3"}));
  EXPECT_EQ(scene.facts_after("{now: 7, events: [{breakdown: oven, from: 8, to: 9}]}"), Rows{"B/1 done 0-2"});
  EXPECT_EQ(scene.facts_after("{now: 7, events: [{breakdown: M, from: 1, to: 2}]}"), Rows{"B/1 done 0-3"});
  EXPECT_EQ(scene.facts_after("{now: 11, events: [{running: {job: B, operation: 2}, remaining: 1}]}"),
            (Rows{"A/1 left 1", "B/1 done 0-2", "B/2 left 1"}));
}

/// No events leave the rest of the plan valid, and any breakdown leaves a shop that can be saved and loaded.
void expect_sound_situations(const Shop& shop, const Plan& plan, std::mt19937_64& random) {
  const std::vector<Time> ends = job_ends(shop, plan);
  const Time unit = shop.clock.ticks_per_unit();
  for (Time now = shop.now; now <= std::ranges::max(ends);
       now += unit * static_cast<Time>(1 + random() % 3)) {
    SCOPED_TRACE("at " + shop.clock.show_point(now));
    Events events{.now = {shop.clock.show_point(now)}};
    const repair::Situation quiet = repair::apply_events(shop, plan, events);
    ASSERT_EQ(check_plan(quiet.shop, quiet.in_force.slots), Rows{});
    ASSERT_EQ(job_ends(quiet.shop, quiet.in_force.slots), ends);
    if (shop.resources.empty()) continue;
    const Time from = std::max<Time>(0, now + unit * (2 - static_cast<Time>(random() % 8)));
    events.list.emplace_back(BreakdownEvent{{shop.resources[random() % shop.resources.size()].id},
                                            {shop.clock.show_point(from)},
                                            {random() % 4 == 0 ? "" : shop.clock.show_point(from + 2 * unit)},
                                            {random() % 4 == 0 ? "restart" : ""}});
    const Shop broken = repair::apply_events(shop, plan, events).shop;
    EXPECT_EQ(shop_from_yaml(io::shop_to_yaml(*broken.spec)).rules, broken.rules);
  }
}

TEST(FloorEvents, RandomShopsGiveSoundSituations) {
  std::uint64_t planned = 0;
  for (std::uint64_t seed = 0; seed < seed_count(150) && !HasFailure(); ++seed) {
    const std::string yaml = tiny_floor_shop(seed);
    SCOPED_TRACE(yaml);
    const Shop shop = shop_from_yaml(yaml);
    // With more left than its whole work, nothing counts as done yet, so `for` starts anew at each `now`.
    const auto starts_anew = [](const Operation& each) {
      return each.remaining > each.work.front() && each.on(kNone).attendance;
    };
    if (std::ranges::any_of(shop.operations, starts_anew)) continue;
    const Outcome outcome = scheduler::solve(shop, {.method = scheduler::Method::kDispatch,
                                                    .limits = {.seconds = std::nullopt, .work = 20'000},
                                                    .threads = 1});
    if (!outcome.plan) continue;
    ++planned;
    std::mt19937_64 random(seed);
    expect_sound_situations(shop, *outcome.plan, random);
  }
  EXPECT_GT(planned, 0U);
}

TEST(FloorEvents, AFaultInAnAddedJobNamesTheEventsFile) {
  const Scene scene("jobs: [{id: A, operations: [{duration: 1}]}]", {{"0", {}}});
  EXPECT_THAT(
      scene.refusal("{now: 0, events: [{add_job: {id: B, operations: [{duration: 1, uses: {bar: 1}}]}}]}"),
      ::testing::StartsWith("events.yaml:1:"));
}

}  // namespace
}  // namespace jobshop::test
