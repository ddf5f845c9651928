#include <gmock/gmock.h>

#include <algorithm>
#include <array>

#include "model/shop_builder.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/sql.hpp"

namespace jobshop::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view kShopWithGroupRules = R"(
resources:
  - M1
  - {id: M2, down: [{from: 1, to: 2}], needs: [bob], setups: {default: 7, times: [{from: x, to: y, time: 1}]}}
  - ann
  - bob
  - setter
groups:
  G:
    members: [M1, M2]
    down: [{from: 5, to: 6}]
    needs: [ann]
    setups: {default: 3, times: [{from: x, to: y, time: 4}, {from: y, to: x, time: 9}], needs: [setter]}
jobs: [{id: A, operations: [{duration: 1, family: x, needs: [M1]}, {duration: 1, family: y, needs: [M2]}]}]
)";

TEST(GroupRules, HoldForEachMemberUnlessItHasItsOwn) {
  const Shop shop = shop_from_yaml(kShopWithGroupRules);
  const Setups &first = *shop.resources[0].setups, &second = *shop.resources[1].setups;
  const FamilyId x = shop.operations[0].family, y = shop.operations[1].family;
  EXPECT_EQ(first.default_time, 3000);
  EXPECT_EQ(second.default_time, 7000);
  EXPECT_EQ(first.times.at({x, y}), 4000);
  EXPECT_EQ(second.times.at({x, y}), 1000);
  EXPECT_EQ(second.times.at({y, x}), 9000);
  EXPECT_EQ(second.needs.at(0).options, std::vector<ResourceId>{4});
  EXPECT_EQ(shop.resources[0].down.size(), 1);
  EXPECT_EQ(shop.resources[1].down.size(), 2);
  EXPECT_EQ(shop.operations[0].needs.back().options, std::vector<ResourceId>{2});
  EXPECT_EQ(shop.operations[1].needs.back().options, std::vector<ResourceId>{3});
}

TEST(GroupRules, NeedNoListOfResources) {
  const Shop shop = shop_from_yaml(
      "groups: {G: {members: [M1, M2], setups: {default: 3}}}\n"
      "jobs: [{id: A, operations: [{duration: 1, setup: 1, needs: [saw]}, {duration: 1, family: x, needs: "
      "[M2]}]}]");
  EXPECT_EQ(shop.resources[1].setups->default_time, 3000);
  EXPECT_EQ(shop.resources[2].id, "saw");
}

TEST(GroupRules, HoldBesideBookedProgress) {
  const Shop shop = shop_from_yaml(R"(
groups: {G: {members: [M, N], setups: {initial: x, times: [{from: x, to: y, time: 5}, {from: y, to: x, time: 4}]}}}
jobs:
  - {id: A, quantity: 4, operations: [{per_piece: 1, pieces_done: 1, family: y, needs: [G]}]}
  - {id: B, operations: [{duration: 1, needs: [M], family: x}]}
  - {id: C, operations: [{duration: 1, needs: [N], family: y, status: done}]})");
  const Setups& setups = *shop.resources[0].setups;
  EXPECT_EQ(setups.before_first(shop.operations[0].family, shop.operations[0].on(0).setup), 0);
  EXPECT_EQ(setups.between(shop.operations[0].family, shop.operations[1].family), 4000);
  EXPECT_EQ(shop.families[shop.resources[1].setups->current], "x");
}

TEST(GroupRules, StayWithTheGroupInEveryForm) {
  const Scratch scratch;
  const Shop shop = shop_from_yaml(kShopWithGroupRules);
  for (const char* name : {"shop.yaml", "shop/", "shop.db"}) {
    save_shop(scratch / name, shop);
    EXPECT_EQ(canonical_yaml(load_shop(scratch / name)), canonical_yaml(shop)) << name;
  }
  run_sql(scratch / "shop.db",
          "ALTER TABLE setup_times ADD remark TEXT; UPDATE setup_times SET remark = 'mine'");
  save_shop(scratch / "shop.db", load_shop(scratch / "shop.db"));
  EXPECT_EQ(run_sql(scratch / "shop.db", "SELECT resource, time, remark FROM setup_times"),
            "M2|1|mine\nG|4|mine\nG|9|mine\n");
}

TEST(GroupRules, ThatCannotHoldAreRefused) {
  for (const auto& [groups, cause] : std::vector<std::array<std::string, 2>>{
           {"G: {members: [M], setups: {default: 1}}, H: {members: [M], setups: {default: 2}}",
            "'M' is in two groups"},
           {"G: {members: [M], setups: {underway: {to: x, remaining: 1}}}", "but 'G' is a group"},
           {"G: {members: [M], capacity: 2}", "unknown key 'capacity' in a group"},
           {"G: {setups: {default: 1}}", "group 'G' is empty"}}) {
    const std::string yaml = "groups: {" + groups + "}\njobs: [{id: A, operations: [{duration: 1}]}]";
    EXPECT_THAT(input_error_of([&] { shop_from_yaml(yaml); }), HasSubstr(cause));
  }
}

}  // namespace
}  // namespace jobshop::test
