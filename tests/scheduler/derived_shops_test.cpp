// These walk the field tables, so a new row is either covered or makes one of them fail.

#include <gmock/gmock.h>

#include <array>
#include <map>
#include <numeric>
#include <set>
#include <string>

#include "model/decimal.hpp"
#include "model/shop_builder.hpp"
#include "scheduler/schedule/coarse_shop.hpp"
#include "scheduler/schedule/sub_shop.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/spec_walk.hpp"

namespace jobshop::test {
namespace {

using fields::Kind;

/// Gives each custom field that has a built member. Plain fields are tried on the last map of their kind, so
/// nothing refers to that one, and it has few rules that a value could clash with.
constexpr std::string_view kShopOfAllMaps = R"(
now: 60
materials: [{id: bar, stock: 4, receipts: [{at: 120, quantity: 2}]}]
resources:
  - {id: saw, cost: 2, down: [{from: 600, to: 660}], failures: {every: 600, lasts: 60}}
  - {id: oven, setups: {initial: red}}
  - id: booth
    setups: {times: [{from: red, to: white, time: 60}], underway: {to: red, remaining: 60}}
  - {id: racks, capacity: 9}
  - {id: spare, failures: {every: 600, lasts: 60}}
jobs:
  - id: started
    weight: 3
    operations:
      - {duration: 60, needs: saw, actual: {start: 0, end: 60}}
      - {duration: 120, needs: saw, actual: {start: 60, remaining: 120}}
  - id: waiting
    after: started
    operations:
      - {duration: 60, needs: saw, pin: {start: 240, resources: saw}}
      - {duration: 60, needs: racks}
)";

/// Rows are told apart by their address.
using MemberTexts = std::map<const fields::Key*, std::string>;

/// What the built members of each row hold, with times multiplied by a tick. Empty for zeros and no ids.
class MemberPrinter {
 public:
  MemberPrinter(Kind kind, Time tick) : tick_(fields::is_time(kind) ? tick : 1) {}

  template <class Value>
  std::string operator()(const Value& value) const {
    std::string text;
    if constexpr (std::is_same_v<Value, std::string>) {
      text = value;
    } else if constexpr (std::is_integral_v<Value>) {
      const Time number = value;
      if (number != 0) text = std::to_string(number < kNever ? number * tick_ : number);
    } else if constexpr (std::is_same_v<Value, Decimal>) {
      text = show_decimal(value.digits, value.places);
    } else if constexpr (std::is_same_v<Value, Span>) {
      text = (*this)(value.start) + "-" + (*this)(value.end);
    } else if constexpr (requires { value.second; }) {
      text = (*this)(value.second);
    } else if constexpr (requires { value.begin(); } || requires { value.has_value(); }) {
      fields::for_each_element(value, [&](const auto& each) { text += "[" + (*this)(each) + "]"; });
    } else {
      static_assert(std::is_class_v<Value>, "only an object with rows of its own may go unprinted");
    }
    return text;
  }

 private:
  Time tick_;
};

MemberTexts member_texts(const Shop& shop, Time tick = 1) {
  MemberTexts texts;
  fields::for_each_member(shop, [&]<class Field>(const Field& field, const auto& member) {
    const std::string text = MemberPrinter(Field::kKind, tick)(member);
    texts[&field.key] += text + ";";
  });
  return texts;
}

Time tick_of(const scheduler::CoarseShop& coarse) { return coarse.refine(Plan{{.start = 1}}).front().start; }

void expect_same_members(const MemberTexts& found, const MemberTexts& expected) {
  for (const auto& [key, text] : expected)
    EXPECT_EQ(found.contains(key) ? found.at(key) : "", text) << key->name;
}

void expect_derived_shops_keep_all(const Shop& shop) {
  const scheduler::CoarseShop coarse(shop);
  EXPECT_GT(tick_of(coarse), 1);
  expect_same_members(member_texts(coarse.shop(), tick_of(coarse)), member_texts(shop));
  std::vector<JobId> jobs(shop.jobs.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  expect_same_members(member_texts(scheduler::sub_shop(shop, jobs).shop), member_texts(shop));
}

/// Two valid values. The times are no multiples of 60, so they change the tick.
std::array<std::string, 2> sample_values(Kind kind) {
  if (kind == Kind::kFlag) return {"true", "false"};
  if (kind == Kind::kMean) return {"120", "180"};
  if (kind == Kind::kFamily) return {"red", "blue"};
  if (fields::is_time(kind)) return {"245", "247"};
  return {"2", "3"};
}

Shop shop_with(const fields::Key& key, const std::string& value) {
  ShopSpec spec = *shop_from_yaml(kShopOfAllMaps).spec;
  spec.resources.front().down.clear();  // Pauses and a maximum lag together rule out a longer tick.
  if (key.column == "initial") spec.resources[2].setups->underway = {};  // It would hide that family.
  Text* last = nullptr;
  for_each_map(spec, [&]<class Spec>(Spec& map) {
    fields::for_each_field<Spec>([&]<class Field>([[maybe_unused]] const Field& field) {
      if constexpr (Field::kPlain) {
        if (&field.key == &key) last = &(map.*field.spec);
      }
    });
  });
  if (last != nullptr) last->value = value;
  return build_shop(std::move(spec));
}

void expect_plain_field_survives(const fields::Key& key, Kind kind) {
  SCOPED_TRACE(key.column);
  std::set<std::string> built;
  for (const std::string& value : sample_values(kind)) {
    const Shop shop = shop_with(key, value);
    built.insert(member_texts(shop)[&key]);
    expect_derived_shops_keep_all(shop);
  }
  EXPECT_EQ(built.size(), 2U) << "the value does not reach the built shop";
}

TEST(DerivedShops, KeepEachPlainField) {
  fields::for_each_field_within<ShopSpec>([]<class Field>(const Field& field) {
    if (Field::kPlain) expect_plain_field_survives(field.key, Field::kKind);
  });
}

TEST(DerivedShops, KeepEachCustomField) {
  // Their times are in the built member of another row, or in timelines, which keep a dated shop's tick.
  const std::set<std::string_view> without_member = {
      "start", "time", "per_piece", "actual_start", "end",
      // Those in an operation's details have a test of their own.
      "setup", "needed_for"};
  const Shop shop = shop_from_yaml(kShopOfAllMaps);
  expect_derived_shops_keep_all(shop);
  MemberTexts texts = member_texts(shop);
  fields::for_each_field_within<ShopSpec>([&]<class Field>(const Field& field) {
    if (std::is_same_v<typename Field::BuiltMember, fields::NoMember>) {
      EXPECT_TRUE(!fields::is_time(Field::kKind) || without_member.contains(field.key.column))
          << field.key.name << " is a time, but its row names no built member to scale";
    } else if (!Field::kPlain) {
      EXPECT_NE(texts[&field.key].find_first_not_of(';'), std::string::npos)
          << field.key.name << " needs a value in kShopOfAllMaps";
    }
  });
}

TEST(DerivedShops, RoundMeansUpRatherThanShortenTheTick) {
  const Shop shop = shop_from_yaml(
      "{resources: {id: M, failures: {every: 25, lasts: 1}}, jobs: {id: A, operations: {duration: 10}}}");
  const scheduler::CoarseShop coarse(shop);
  EXPECT_EQ(tick_of(coarse), 10'000);
  const Failures failures = coarse.shop().resources[0].failures.value_or(Failures{});
  EXPECT_EQ(failures.every, 3);
  EXPECT_EQ(failures.lasts, 1);
}

constexpr std::string_view kShopOfAllDetails = R"(
now: 20
resources: [M, N, ann, {id: pool, capacity: 2, down: [{from: 10, to: 30, units: 1}]}]
jobs:
  - id: started
    operations:
      - duration: 20
        needs: [M, {resource: ann, handover: true}]
        actual: {start: 0, end: 20, stints: [{resource: ann, from: 0, to: 20}]}
  - id: waiting
    quantity: 4
    operations:
      - {per_piece: 10, setup: 30, transfer: 2, keeps_until: 2, needs: [M, {resource: ann, for: 20}]}
      - {per_piece: 20, needs: [N]}
)";

TEST(DerivedShops, KeepDetails) {
  const Shop whole = shop_from_yaml(kShopOfAllDetails);
  const scheduler::CoarseShop coarse(whole);
  ASSERT_EQ(tick_of(coarse), 10'000);
  const Shop& shop = coarse.shop();
  EXPECT_EQ(shop.resources[3].outages.at(0).span, (Span{1, 3}));
  EXPECT_EQ(shop.operations[0].details->past_stints.at(0).span, (Span{0, 2}));
  EXPECT_TRUE(shop.operations[0].on(0).attendance->hands_over());
  EXPECT_EQ(shop.operations[1].on(0).setup, 3);
  EXPECT_EQ(shop.operations[1].work_to_attend(0), 2);
  EXPECT_THAT(shop.operations[2].details->transfers.at(0),
              ::testing::FieldsAre(1, std::vector<Time>{2}, std::vector<Time>{4}));
  EXPECT_EQ(coarse.refine(Plan{{.duties = {{.span = {1, 2}}}}})[0].duties[0].span, (Span{10'000, 20'000}));

  const Shop alone = scheduler::sub_shop(whole, std::array{1}).shop;
  EXPECT_EQ(alone.operations[0].details->keeps_until, 1);
  EXPECT_EQ(alone.operations[1].details->transfers.at(0).from, 0);
}

TEST(DerivedShops, KeepTheTimesOfAPlanWithDutiesWhole) {
  const Shop whole = shop_from_yaml(kShopOfAllDetails);
  const Plan start = {{.duties = {{.span = {5000, 10'000}}}}};
  const scheduler::CoarseShop coarse(whole, &start);
  EXPECT_EQ(tick_of(coarse), 5000);
  EXPECT_EQ(coarse.refine(coarse.coarsen(start)), start);
}

TEST(DerivedShops, RenumberJobsAndOperations) {
  const Shop whole = shop_from_yaml(kShopOfAllMaps);
  const Shop turned = scheduler::sub_shop(whole, std::array{1, 0}).shop;
  EXPECT_EQ(turned.jobs[0].after, std::vector{1});
  EXPECT_EQ(turned.operations[1].after, std::vector{0});
  EXPECT_EQ(turned.operations[3].after, std::vector{2});
  const Shop alone = scheduler::sub_shop(whole, std::array{1}).shop;
  EXPECT_THAT(alone.jobs[0].after, ::testing::IsEmpty());
  EXPECT_EQ(alone.spec, nullptr);
}

}  // namespace
}  // namespace jobshop::test
