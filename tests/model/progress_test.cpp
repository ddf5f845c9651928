// Progress as an ERP books it, and `feeds`.

#include "model/progress.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "io/yaml/yaml_shop.hpp"
#include "model/shop_builder.hpp"
#include "model/wording.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

/// `done M 0-4`, `running M 4 left 2`, or `waits 3` with the longest work.
std::vector<std::string> states_in(const Shop& shop) {
  std::vector<std::string> states;
  const Clock& clock = shop.clock;
  for (const Operation& operation : shop.operations) {
    if (!operation.started()) {
      states.push_back(fmt::format("{} {}", operation.details->resumes ? "waits" : "open",
                                   clock.show_length(std::ranges::max(operation.work))));
      continue;
    }
    std::string held;
    for (const Need& need : operation.needs) held += shop.resources[need.options.front()].id;
    const std::string start = clock.show_point(*operation.fixed_start);
    states.push_back(
        operation.progress == Progress::kDone
            ? fmt::format("done {} {}-{}", held, start, clock.show_point(operation.fixed_end))
            : fmt::format("running {} {} left {}", held, start, clock.show_length(operation.remaining)));
  }
  return states;
}

/// The guide's times are in ticks, a thousand to the unit.
Shop settled_by(std::string_view yaml, Plan slots, GuideAge age = GuideAge::kEarlier) {
  Diagnostics diagnostics;
  const Shop booked = build_shop_as_booked(io::read_yaml_shop(yaml, "shop.yaml", diagnostics), diagnostics);
  return settle_progress(booked, {.slots = std::move(slots)}, age, diagnostics);
}

TEST(BookedProgress, DoneWorkEndsAtNowAndSoDoesAllBeforeIt) {
  const Shop shop = shop_from_yaml(R"(
now: 7
jobs:
  - id: A
    operations:
      - {duration: 2, needs: [M], status: running}
      - {duration: 2, needs: [M], after: []}
      - {duration: 2, needs: [[N, M]], after: 1, status: Done}
      - {duration: 2, needs: [M], status: open})");
  EXPECT_THAT(states_in(shop), ElementsAre("done M 7-7", "open 2", "done N 7-7", "open 2"));
  EXPECT_TRUE(shop.operations[0].assumed);
  EXPECT_THAT(states_in(shop_from_yaml(io::shop_to_yaml(*shop.spec))), states_in(shop));
}

TEST(BookedProgress, ThePlanInForceGivesTimesAndMachines) {
  constexpr std::string_view kShop = R"(
now: 10
resources: [M, N]
jobs:
  - id: A
    quantity: 10
    operations:
      - {duration: 2, needs: [[M, N]], status: done}
      - {duration: 4, needs: [M], status: done}
      - {duration: 5, per_piece: {M: 1, N: 2}, pieces_done: 4})";
  const Plan plan = {{1000, kNever, {1}}, {8000, 12000, {0}}, {12000, 37000, {1}}};
  EXPECT_THAT(states_in(settled_by(kShop, plan)),
              ElementsAre("done N 1-3", "done M 8-10", "running N 9.999 left 12"));
  // A plan of today's that has it start later only says where it is to wait.
  EXPECT_EQ(states_in(settled_by(kShop, plan, GuideAge::kCurrent)).back(), "waits 12");
}

TEST(BookedProgress, WhatIsLeftFollowsThePieces) {
  const auto left = [](std::string_view keys) {
    return states_in(shop_from_yaml(fmt::format(
                         "jobs: [{{id: A, quantity: 10, operations: [{{needs: [M], {}}}]}}]", keys)))
        .front();
  };
  EXPECT_EQ(left("duration: 5, per_piece: 1, status: running"), "running M 0 left 15");
  EXPECT_EQ(left("duration: 5, per_piece: 1, pieces_done: 1"), "running M 0 left 9");
  EXPECT_EQ(left("duration: 5, pieces_done: 2, status: open"), "running M 0 left 4");
  EXPECT_EQ(left("duration: 5, pieces_done: 0"), "open 5");
  EXPECT_EQ(left("duration: 5, pieces_done: 11, status: running"), "done M 0-0");
  EXPECT_EQ(left("per_piece: 1, pieces_done: 7, actual: {start: 0, remaining: 9}"), "running M 0 left 3");
  EXPECT_THAT([&] { left("duration: 5, status: finished"); },
              ThrowsMessage<InputError>(HasSubstr("status: unknown value 'finished'")));
  EXPECT_THAT([&] { left("duration: 5, pieces_done: -1"); },
              ThrowsMessage<InputError>(HasSubstr("pieces_done")));
}

TEST(BookedProgress, BegunWorkWaitsIfItsMachineIsTakenOrWillNotLetItEnd) {
  const Shop shop = shop_from_yaml(R"(
resources: [M, {id: N, down: [{from: 1, to: 2}]}, {id: oven, capacity: 4, batch: true}]
jobs:
  - {id: A, operations: [{duration: 3, needs: [M], status: running}]}
  - {id: B, operations: [{duration: 3, needs: [M], status: running}]}
  - {id: C, operations: [{duration: 3, needs: [N], status: running, pausable: false}]}
  - {id: D, operations: [{duration: 3, needs: [oven], status: running, family: x}]}
  - {id: E, operations: [{duration: 3, needs: [oven], status: running, family: x}]}
  - {id: F, operations: [{duration: 3, needs: [oven], status: running, family: y}]})");
  EXPECT_THAT(states_in(shop), ElementsAre("running M 0 left 3", "waits 3", "waits 3",
                                           "running oven 0 left 3", "running oven 0 left 3", "waits 3"));
}

TEST(BookedProgress, WhatFollowsOverlappingStepsWaitsForAllOfThem) {
  const Shop shop = shop_from_yaml(R"(
jobs:
  - id: A
    quantity: 100
    operations:
      - {per_piece: 10, needs: [saw], pieces_done: 30}
      - {per_piece: 1, needs: [mill], pieces_done: 20}
      - {per_piece: 1, needs: [bench]})");
  EXPECT_THAT(shop.operations[2].after, ElementsAre(0, 1));
}

TEST(BookedProgress, WorkThatWaitsNeedsNoSetupAndNoMoreMaterial) {
  const Shop read = shop_from_yaml(R"(
materials: [{id: bar, stock: 0}]
resources:
  - {id: M, setups: {initial: x, default: 9, times: [{from: x, to: y, time: 5}, {from: y, to: x, time: 4}]}}
  - N
jobs:
  - id: A
    quantity: 4
    operations: [{setup: 3, per_piece: {M: 1, N: 2}, pieces_done: 1, family: y, uses: {bar: 1}}]
  - {id: B, operations: [{duration: 1, needs: [M], family: y}, {duration: 1, needs: [M], family: x}]})");
  for (const Shop& shop : {read, build_shop(*spec_written_out(read))}) {
    const Operation& begun = shop.operations[0];
    const Setups& setups = *shop.resources[0].setups;
    EXPECT_THAT(begun.work, ElementsAre(3000, 6000));
    EXPECT_THAT(begun.details->uses, IsEmpty());
    EXPECT_EQ(setups.before_first(begun.family, begun.on(0).setup), 0);
    EXPECT_EQ(begun.on(1).setup.value_or(0), 0);
    EXPECT_EQ(setups.between(begun.family, shop.operations[1].family), 0);
    EXPECT_EQ(setups.between(begun.family, shop.operations[2].family), 4000);
  }
}

TEST(BookedProgress, WorkWhoseTimeIsAGuessDoesNotSayWhatAMachineIsSetUpFor) {
  const Shop shop = shop_from_yaml(R"(
resources: [{id: M, setups: {default: 9}}, {id: N, setups: {default: 9, initial: z}}]
jobs:
  - {id: A, operations: [{duration: 1, needs: [M], family: x, status: running}]}
  - {id: B, operations: [{duration: 1, needs: [M], family: y, status: done}]}
  - {id: C, operations: [{duration: 1, needs: [N], family: y, status: done}]})");
  EXPECT_EQ(shop.families[shop.resources[0].setups->current], "x");
  EXPECT_EQ(shop.families[shop.resources[1].setups->current], "z");
}

TEST(Feeds, IsAfterSeenFromTheOtherSide) {
  Diagnostics diagnostics;
  const Shop shop = build_shop(io::read_yaml_shop(R"(
jobs:
  - {id: shaft, feeds: pump, operations: [{duration: 1}]}
  - {id: pump, feeds: [pump, closed], operations: [{duration: 1, status: done}]})",
                                                  "shop.yaml", diagnostics),
                               diagnostics);
  EXPECT_THAT(shop.jobs[1].after, ElementsAre(0));
  EXPECT_THAT(diagnostics.warnings(),
              ElementsAre(HasSubstr("shop.yaml:4:30: feeds: there is no job 'closed'"),
                          HasSubstr("job 'shaft', which comes before it, is not")));
}

}  // namespace
}  // namespace jobshop::test
