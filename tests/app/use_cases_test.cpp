// The use cases as a front end without files or flags calls them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "app/analysis.hpp"
#include "app/inputs.hpp"
#include "app/json/json.hpp"
#include "app/planning.hpp"

namespace jobshop::app {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;
using testing::ThrowsMessage;

CheckedPlan plan_in_memory() {
  const SharedShop shop = parse_shop(R"(
jobs:
  - {id: long, due: 6, operations: [{duration: 4, needs: [mill]}]}
  - {id: short, due: 2, operations: [{duration: 2, needs: [mill]}]}
)");
  return plan_of(solve(shop)).value();
}

TEST(UseCases, ChainInMemoryAndOutliveTheirInputs) {
  PlanResult mended = repair(plan_in_memory(), parse_events("{now: 2, events: [{breakdown: mill, to: 5}]}"));
  EXPECT_THAT(mended.repair.value().later_jobs, ElementsAre(0));
  EXPECT_THAT(to_json(mended), HasSubstr(R"("later_by":3)"));

  const CheckedPlan plan = plan_of(std::move(mended)).value();
  EXPECT_THAT(to_json(check(plan)), HasSubstr(R"("tardiness":3)"));
  EXPECT_THAT(explain(plan).whole.value().late_jobs, ElementsAre(0));
  EXPECT_EQ(stress(plan, {.samples = 5}).report.samples, 5);
}

TEST(UseCases, ErrorsNameOptionsAndNotFlags) {
  const CheckedPlan plan = plan_in_memory();
  StressOptions options;
  options.failures.every.text = "0";
  EXPECT_THAT([&] { stress(plan, options); }, ThrowsMessage<InputError>(StartsWith("failures_every: ")));
  EXPECT_THAT([&] { stress(plan, {.samples = 0}); }, ThrowsMessage<InputError>(StartsWith("the samples")));
  EXPECT_THAT([&] { explain(plan, {.job = "lung"}); },
              ThrowsMessage<InputError>(StartsWith("shop: there is no job")));
}

TEST(UseCases, OnlyCheckTakesABrokenPlan) {
  CheckedPlan plan = plan_in_memory();
  plan.slots.clear();
  plan.faults = {"long/1 never starts"};
  EXPECT_FALSE(check(plan).valid());
  EXPECT_THROW(solve(plan.shop, {.from = plan}), BrokenPlan);
  EXPECT_THROW(repair(plan, parse_events("{now: 1, events: []}")), BrokenPlan);
  EXPECT_THROW(explain(plan), BrokenPlan);
  EXPECT_THROW(stress(plan), BrokenPlan);
  EXPECT_THROW(to_json_with_rows(plan), BrokenPlan);
}

}  // namespace
}  // namespace jobshop::app
