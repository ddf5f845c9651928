// From the keys of the floor's rules to the built shop.

#include <gmock/gmock.h>

#include <initializer_list>
#include <string>
#include <utility>

#include "model/spec_format.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::IsEmpty;

auto is_need(std::vector<ResourceId> options) { return FieldsAre(std::move(options), 1); }

TEST(FloorKeys, WhatAllMachinesNeedIsANeedOfTheOperation) {
  const Shop shop = shop_from_yaml(R"(
resources: [{id: M, needs: [crane, ann]}, {id: N, needs: [bob, crane]}, crane, ann, bob]
jobs:
  - {id: A, operations: [{duration: 1, needs: [[M, N]]}, {duration: 1, needs: [N]}, {duration: 1, needs: [ann, M]}]})");
  const Operation& either = shop.operations[0];
  EXPECT_THAT(either.needs, ElementsAre(is_need({0, 1}), is_need({2})));
  EXPECT_THAT(either.on(0).needs, ElementsAre(is_need({3})));
  EXPECT_THAT(either.on(1).needs, ElementsAre(is_need({4})));
  EXPECT_THAT(shop.operations[1].needs, ElementsAre(is_need({1}), is_need({4}), is_need({2})));
  EXPECT_FALSE(shop.operations[1].details);
  EXPECT_EQ(shop.operations[2].needs.size(), 2U);
}

TEST(FloorKeys, APinOfAMachinesOwnNeedLeavesOnlyThatMachine) {
  const Shop shop = shop_from_yaml(R"(
resources: [{id: M, needs: [ann]}, {id: N, needs: [[bob, cy]]}, ann, bob, cy]
jobs: [{id: A, operations: [{duration: {M: 1, N: 2}, pin: {resources: cy}}]}])");
  EXPECT_THAT(shop.operations[0].needs, ElementsAre(is_need({1}), is_need({4})));
  EXPECT_THAT(shop.operations[0].work, ElementsAre(2000));
}

TEST(FloorKeys, AnAttendedEntryIsNeverTheMachine) {
  const Shop shop = shop_from_yaml(R"(
jobs:
  - id: A
    operations:
      - {duration: 9, needs: [{resource: ann, for: 2}, M]}
      - {duration: 9, needs: [{resource: ann, handover: true}]}
      - {duration: 9, needs: [M, {resource: ann, for: 0}]}
      - {duration: 9, needs: [{resource: ann, handover: false}]})");
  EXPECT_THAT(shop.operations[0].needs, ElementsAre(is_need({1})));
  EXPECT_EQ(shop.operations[0].work_to_attend(1), 2000);
  EXPECT_THAT(shop.operations[1].needs, IsEmpty());
  EXPECT_EQ(shop.operations[1].work_to_attend(kNone), 9000);
  EXPECT_FALSE(shop.operations[2].details);
  EXPECT_THAT(shop.operations[3].needs, ElementsAre(is_need({0})));
}

TEST(FloorKeys, OwnSetups) {
  const Shop shop = shop_from_yaml(R"(
resources: [M, N, {id: booth, setups: {default: 4}}, {id: pool, capacity: 2}]
jobs:
  - id: A
    operations:
      - {duration: 1, setup: {M: 3}, needs: [[M, N]]}
      - {duration: 1, setup: 0, family: red, needs: [[booth, pool]]})");
  EXPECT_EQ(shop.operations[0].on(0).setup, 3000);
  EXPECT_EQ(shop.operations[0].on(1).setup, std::nullopt);
  EXPECT_EQ(shop.operations[1].on(2).setup, 0);
  EXPECT_TRUE(shop.resources[0].setups);
  EXPECT_FALSE(shop.resources[1].setups || shop.resources[3].setups);
}

TEST(FloorKeys, LotsAreRoundedUpOnEachMachine) {
  const Shop shop = shop_from_yaml(R"(
time: {start: 2027-04-05}
routings:
  part:
    - {duration: 10, per_piece: {M: 0.5, N: 2}, transfer: 7}
    - {duration: 100, transfer: 7, needs: [P]}
    - {duration: 5, per_piece: 1, min_lag: 1d 2h, needs: [Q]}
jobs: [{id: A, routing: part, quantity: 30}, {id: B, routing: part, quantity: 4}])");
  const auto lots = [&](OperationId id) { return shop.operations[id].details->transfers; };
  EXPECT_THAT(lots(1), ElementsAre(FieldsAre(0, ElementsAre(14, 24), ElementsAre(24))));
  EXPECT_THAT(lots(2), ElementsAre(FieldsAre(1, ElementsAre(24), ElementsAre(7))));
  EXPECT_THAT(lots(4), ElementsAre(FieldsAre(3, ElementsAre(12, 18), ElementsAre(100))));
  EXPECT_EQ(shop.operations[2].min_lag, 26 * 60);
}

TEST(FloorKeys, OutagesAddUpAndAreCutToTheCapacity) {
  const Shop shop = shop_from_yaml(R"(
resources: [{id: P, capacity: 3, down: [{from: 4, units: 2}, {from: 1, to: 6, units: 2}, {from: 5, to: 7, units: 1}]}]
jobs: [{id: A, operations: [{duration: 1, needs: [P]}]}])");
  EXPECT_THAT(shop.resources[0].outages,
              ElementsAre(FieldsAre(Span{1000, 4000}, 2), FieldsAre(Span{4000, 7000}, 3),
                          FieldsAre(Span{7000, kNever}, 2)));
  EXPECT_TRUE(shop.resources[0].open.always_open());
}

TEST(FloorKeys, StartedWork) {
  const Shop shop = shop_from_yaml(R"(
now: 6
materials: [{id: bar, stock: 1.5, receipts: [{at: 9, quantity: 2}, {at: 7, quantity: 1}]}]
resources: [{id: M, needs: [crane, {resource: ann, handover: true}]}, N, crane, ann]
jobs:
  - id: A
    quantity: 4
    operations:
      - {duration: 1, keeps_until: 3, makes: {bar: 1}, needs: [N], actual: {start: 0, end: 1}}
      - duration: 8
        uses: {bar: 1}
        makes: {bar: 0.25}
        needs: [M]
        actual: {start: 2, remaining: 4, stints: [{resource: ann, from: 2, to: 6}]}
      - {duration: 1, uses: {bar: 0.1}, needs: [N]}
  - {id: B, operations: [{duration: 1, needs: [N], actual: {start: 3, end: 4}}]})");
  EXPECT_THAT(shop.materials,
              ElementsAre(FieldsAre("bar", 1'500'000,
                                    ElementsAre(FieldsAre(7000, 1'000'000), FieldsAre(9000, 2'000'000)))));
  EXPECT_EQ(shop.operations[0].details->keeps_until, kNone);
  EXPECT_THAT(shop.operations[0].details->makes, IsEmpty());
  const Operation& running = shop.operations[1];
  EXPECT_THAT(running.needs, ElementsAre(is_need({0}), is_need({2})));
  EXPECT_EQ(running.work_to_attend(0), 4000);
  EXPECT_THAT(running.details->past_stints, ElementsAre(Duty{3, Role::kAttend, 1, {2000, 6000}}));
  EXPECT_THAT(running.details->uses, IsEmpty());
  EXPECT_THAT(running.details->makes, ElementsAre(FieldsAre(0, 1'000'000)));
  EXPECT_THAT(shop.operations[2].details->uses, ElementsAre(FieldsAre(0, 400'000)));
}

TEST(FloorKeys, WorkThatIsDoneMayNameItsAttendantAmongItsResources) {
  const Shop shop = shop_from_yaml(R"(
now: 6
resources: [{id: M, needs: [{resource: ann, handover: true}]}, ann]
jobs: [{id: A, operations: [{duration: 1, needs: [M], actual: {start: 0, end: 1, resources: [M, ann]}}]}])");
  EXPECT_THAT(shop.operations[0].needs, ElementsAre(is_need({0}), is_need({1})));
  EXPECT_FALSE(shop.operations[0].on(0).attendance);
}

TEST(FloorKeys, OnlyWhatIsNewNeedsFormatTwo) {
  const auto format_with = [](const std::string& top, const std::string& keys) {
    return oldest_format_for(*shop_from_yaml("time: {start: 2027-04-05}\n" + top +
                                             "\nroutings: {r: [{duration: 1}, {duration: 1, " + keys +
                                             "}]}\njobs: [{id: A, routing: r}]")
                                  .spec);
  };
  EXPECT_EQ(format_with("objective: cost", "min_lag: 48h, needs: [{resource: M, units: 1}], info: {}"), 1);
  EXPECT_EQ(format_with("", "min_lag: 2 days"), 2);
  EXPECT_EQ(format_with("", "info: {a: b}"), 2);
  EXPECT_EQ(format_with("", "needs: [{resource: M, handover: false}]"), 2);
  EXPECT_EQ(format_with("objective: lead_time", "needs: M"), 2);
  EXPECT_EQ(format_with("materials: [bar]", "needs: M"), 2);
}

/// Each part, put into the frame at `%`, must give just one error, with those words and a place.
void expect_refusals(std::string_view frame,
                     std::initializer_list<std::pair<const char*, const char*>> cases) {
  for (const auto& [part, words] : cases) {
    std::string errors = "accepted";
    try {
      shop_from_yaml(std::string(frame).replace(frame.find('%'), 1, part));
    } catch (const InputError& error) {
      errors = error.what();
    }
    EXPECT_THAT(errors, ::testing::HasSubstr(words)) << part;
    EXPECT_THAT(errors, ::testing::MatchesRegex("shop.yaml:[0-9]+:[0-9]+: [^\n]*")) << part;
  }
}

TEST(FloorKeys, FaultsInOperations) {
  expect_refusals(
      R"(
time: {start: 2027-04-05}
now: 2027-04-06
materials: [bar]
resources:
  - {id: lathe, needs: [{resource: ann, handover: true}], setups: {needs: [bob]}}
  - {id: press, setups: {needs: [bob]}}
  - {id: mill, needs: [{resource: pool, units: 2}]}
  - {id: oven, capacity: 2, batch: true}
  - {id: pool, capacity: 2}
  - saw
  - ann
  - bob
jobs: [{id: A, operations: [{id: first, duration: 1, transfer: 1}, {duration: 9, %}, {id: last, duration: 1}]}])",
      {{"per_piece: 1d", "a day of work may be 8 hours or 24"},
       {"needs: [{resource: ann, for: 1}, {resource: bob, handover: true}]", "only one entry"},
       {"needs: [lathe, {resource: bob, for: 1}]", "'lathe' brings its own"},
       {"needs: [{resource: ann, for: 1, handover: true}]", "both 'for' and 'handover'"},
       {"needs: [lathe, [ann, bob]]", "'ann' is in an entry with"},
       {"needs: [{resource: press, for: 1}]", "'press' has setups, so it cannot serve"},
       {"needs: [{resource: oven, for: 1}]", "'oven' runs loads, so it cannot serve"},
       {"needs: [ann], setup: 5", "'ann' has setups, so it cannot serve"},
       {"needs: [lathe, press]", "the setups of only one"},
       {"needs: [mill, pool]", "differ in units"},
       {"needs: [[saw, oven], bob]", "can need nothing else"},
       {"needs: [oven, {resource: bob, for: 1}]", "can need nothing else"},
       {"setup: 5", "no machine to set up"},
       {"setup: 5, needs: [[saw, pool]]", "'pool' has a capacity of 2"},
       {"setup: {press: 5}, needs: [saw]", "'press' cannot be the machine"},
       {"keeps_until: last", "no machine to keep"},
       {"keeps_until: last, needs: [oven]", "cannot keep it"},
       {"keeps_until: first, needs: [saw]", "'first' does not come after"},
       {"keeps_until: lsat, needs: [saw]", "did you mean 'last'?"},
       {"max_lag: 5", "takes lots from 'first'"},
       {"transfer: 0", "more than 0 pieces"},
       {"uses: {bra: 1}", "unknown material 'bra'"},
       {"uses: {bar: }", "needs one amount"},
       {"makes: {bar: -1}", "is negative"},
       {"makes: {bar: 1e15}", "too large"},
       {"info: {a: [b]}", "expected a single value"},
       {"needs: [lathe], pin: {resources: ann}", "only attends"},
       {"needs: [lathe], actual: {start: 2027-04-05, remaining: 1, resources: [lathe, ann]}",
        "goes in 'stints'"},
       {"actual: {start: 2027-04-05, remaining: 1, stints: {resource: ann}}", "no need of this operation"}});
}

TEST(FloorKeys, FaultsInResources) {
  expect_refusals("resources: [{id: M, %}, ann]\njobs: [{id: A, operations: [{duration: 1}]}]",
                  {{"needs: [M]", "among its own needs"},
                   {"needs: [amn]", "did you mean 'ann'?"},
                   {"needs: [ann], batch: true", "can need nothing else"},
                   {"setups: {needs: [M]}", "needs of its own setups"},
                   {"setups: {needs: [{resource: ann, for: 1}]}", "take no 'for'"},
                   {"batch: true, down: [{from: 1, units: 1}]", "only be down as a whole"},
                   {"down: [{from: 1, units: 0}]", "not a whole number"}});
}

}  // namespace
}  // namespace jobshop::test
