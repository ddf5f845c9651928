#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <jobshop/jobshop.hpp>
#include <stop_token>

#include "tests/cli/program.hpp"

namespace jobshop::api {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

Shop two_jobs_on_one_mill() {
  return Shop::build(
      {{.id = "long", .release = 0, .operations = {{.duration = 4, .needs = {"mill"}}}},
       {.id = "short", .due = 1.5, .operations = {{.duration = 0.1 + 1.4, .needs = {"mill"}}}}});
}

TEST(Api, SolvesAShopThatWasBuiltInCode) {
  const Result result = solve(two_jobs_on_one_mill());
  EXPECT_EQ(result.status, Status::kOptimal);
  EXPECT_THAT(result.objective, ElementsAre(0, 5.5));
  ASSERT_TRUE(result.plan);
  EXPECT_THAT(check(*result.plan), IsEmpty());
  const Task first = result.plan->tasks().front();
  EXPECT_EQ(first.job, "long");
  EXPECT_EQ(first.start, 1.5);
  EXPECT_THAT(first.resources, ElementsAre("mill"));
}

TEST(Api, JobsInCodeJoinTheRestOfAShopInText) {
  const Shop shop =
      Shop::build({{.id = "A",
                    .release = "2027-03-22 07:00",
                    .operations = {{.duration = "90min", .needs = {{"M1", "M2"}, Need("racks", 2)}}}}},
                  R"(
time: {start: 2027-03-22 06:00}
resources: [{id: M1, down: [{from: 2027-03-22}]}, M2, {id: racks, capacity: 2}]
)");
  const Task task = solve(shop).plan.value().tasks().front();
  EXPECT_THAT(task.resources, ElementsAre("M2", "racks"));
  EXPECT_EQ(task.end, 150);
  EXPECT_EQ(task.end_text, "2027-03-22 08:30");
}

TEST(Api, FaultsThrowThePublicError) {
  EXPECT_THAT([] { Shop::load("no-such-shop.yaml"); }, ThrowsMessage<Error>(HasSubstr("no-such-shop.yaml")));
  EXPECT_THAT([] { Shop::parse("jobs: [{id: A, operations: [{duration: -1}]}]"); },
              ThrowsMessage<Error>(HasSubstr("duration")));
  const Plan plan = solve(two_jobs_on_one_mill()).plan.value();
  EXPECT_THROW(solve(plan.shop(), {.time_limit = -1}), Error);
  EXPECT_THROW(solve(two_jobs_on_one_mill(), {.from = plan}), Error);
  EXPECT_THROW(static_cast<void>(plan.measure("speed")), Error);
  EXPECT_THROW(repair(plan, "{now: 1, events: [{breakdown: lathe}]}"), Error);
}

TEST(Api, AnImpossibleShopComesWithItsConflict) {
  const Result result = solve(Shop::parse("jobs: [{id: tight, deadline: 1, operations: [{duration: 2}]}]"));
  EXPECT_EQ(result.status, Status::kInfeasible);
  EXPECT_FALSE(result.plan);
  EXPECT_THAT(result.conflict, HasSubstr("tight"));
}

TEST(Api, TheProgressCallbackCanStopTheSearch) {
  std::stop_source source;
  std::vector<double> seen;
  const auto stop_at_first_plan = [&](const Progress& progress) {
    if (!seen.empty() || progress.objective.empty()) return;
    seen = progress.objective;
    source.request_stop();
  };
  const Result result =
      solve(Shop::load(test::source_file("examples/shops/gearbox.yaml")),
            {.time_limit = 3600, .stop = source.get_token(), .on_progress = stop_at_first_plan});
  EXPECT_EQ(result.status, Status::kFeasible);
  EXPECT_LE(result.objective, seen);
}

TEST(Api, AnEditedPlanIsCheckedAndNotWrittenIfBroken) {
  const test::Workspace folder;
  folder.write("plan.csv", "job,operation,resource,start\nlong,1,mill,0\nshort,1,mill,1\n");
  const Plan plan = Plan::load(two_jobs_on_one_mill(), folder.path("plan.csv"));
  EXPECT_THAT(check(plan), ElementsAre(HasSubstr("mill")));
  EXPECT_THROW(plan.write(folder.path("plan.svg")), Error);
  EXPECT_FALSE(folder.has("plan.svg"));
}

TEST(Api, TextIsDecodedAsFilesAre) {
  const Shop shop =
      Shop::parse("\uFEFFjobs:\r\n  - {id: rush?, operations: [{duration: 2, needs: mill}]}\r\n");
  const RepairResult mended =
      repair(solve(shop).plan.value(), "\uFEFFnow: 1\r\nevents: [{breakdown: mill, to: 3}]\r\n");
  EXPECT_EQ(mended.plan.value().tasks().at(0).job, "rush?");

  const test::Workspace folder;
  mended.plan.value().write(folder.path("shop.db"));
  EXPECT_THAT(folder.run({"plans", "shop.db", "--json"}).out, HasSubstr(R"("now: 1\nevents:)"));
}

TEST(Api, APlanSaysWhoAttendsAndSetsUp) {
  const Shop shop = Shop::parse(R"(
resources:
  - {id: M, needs: [crane, {resource: ann, for: 1}], setups: {needs: [bob]}}
  - {id: N, down: [{from: 0, to: 9}]}
  - crane
  - ann
  - bob
jobs:
  - id: A
    operations:
      - {id: turn, setup: 2, duration: 3, keeps_until: pack, needs: [M], pin: {start: 2}}
      - {id: pack, duration: 1, needs: [N]})");
  const Plan plan = solve(shop, {.work_limit = 100'000, .threads = 1}).plan.value();
  EXPECT_THAT(plan.tasks().at(0).resources, ElementsAre("M", "crane"));
  using testing::FieldsAre;
  EXPECT_THAT(plan.duties(), ElementsAre(FieldsAre("A", "turn", "bob", "setup", 0, 2, "0", "2"),
                                         FieldsAre("A", "turn", "ann", "attend", 2, 3, "2", "3"),
                                         FieldsAre("A", "turn", "M", "keep", 5, 9, "5", "9")));
}

TEST(Api, RepairsChainThroughADatabase) {
  const test::Workspace folder;
  const auto database = folder.path("shop.db");
  solve(two_jobs_on_one_mill()).plan.value().write(database);

  const RepairResult first =
      repair(Plan::load(Shop::load(database), database), "{now: 1, events: [{breakdown: mill, to: 3}]}");
  EXPECT_EQ(first.retimed, 1);
  EXPECT_EQ(first.total_delay, 2);
  first.plan.value().write(database);

  const RepairResult second =
      repair(Plan::load(Shop::load(database), database), "{now: 4, events: [{breakdown: mill, to: 5}]}");
  EXPECT_EQ(second.plan.value().measure("makespan"), 8.5);
}

}  // namespace
}  // namespace jobshop::api
