#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

class ReplanCommand : public testing::Test {
 protected:
  ReplanCommand() {
    here.write("monday.yaml", R"(jobs:
  - {id: A, operations: [{duration: 4, needs: [M]}]}
  - {id: B, operations: [{duration: 4, needs: [N]}]})");
    here.write("tuesday.yaml", R"(now: 1
jobs:
  - {id: B, operations: [{duration: 4, needs: [N]}]}
  - {id: C, operations: [{duration: 4, needs: [M]}]})");
    here.write("plan.csv", "job,operation,resource,start\nA,1,M,0\nB,1,N,0\n");
  }

  [[nodiscard]] Finished replan(const std::string& flags) const {
    return here.shell("jobshop replan tuesday.yaml --work-limit 20000 " + flags);
  }
  [[nodiscard]] nlohmann::json replan_json(const std::string& flags) const {
    return nlohmann::json::parse(replan("--json " + flags).out);
  }

  Workspace here;
};

TEST_F(ReplanCommand, NowComesFromTheFlagOrTheEventsOrTheShop) {
  here.write("events.yaml", "now: 5\nevents: []");
  EXPECT_EQ(replan_json("--plan plan.csv")["now"], 1);
  EXPECT_EQ(replan_json("--plan plan.csv --now 3")["now"], 3);
  EXPECT_EQ(replan_json("--plan plan.csv --events events.yaml")["now"], 5);
  EXPECT_EQ(replan_json("--plan plan.csv --events events.yaml --now 5.0")["now"], 5);
  EXPECT_THAT(replan("--plan plan.csv --events events.yaml --now 3").err,
              testing::StartsWith("events.yaml:1:6: now is 5"));
  here.write("events.yaml", "now: noon\nevents: []");
  EXPECT_THAT(replan("--plan plan.csv --events events.yaml").err,
              testing::StartsWith("events.yaml:1:6: now"));
  EXPECT_EQ(replan_json("--plan plan.csv --breakdown M --until 7")["measures"]["makespan"], 11);
  EXPECT_THAT(replan("--plan plan.csv --freeze soon").err, testing::StartsWith("--freeze: "));
}

TEST_F(ReplanCommand, ADatabaseKeepsThePlansOfAShopFile) {
  EXPECT_THAT(replan("--plan plans.db -o plans.db").err, testing::HasSubstr("jobshop solve"));
  EXPECT_THAT(replan("").err, testing::HasSubstr("jobshop solve"));
  ASSERT_EQ(here.shell("jobshop solve monday.yaml --work-limit 20000 -o plans.db").exit, 0);
  here.write("events.yaml", "events: [{move: {job: C, operation: 1}, start: 6}]");
  const nlohmann::json json = replan_json("--plan plans.db -o plans.db --events events.yaml");
  EXPECT_EQ(json["added"], nlohmann::json::array({"C"}));
  EXPECT_EQ(json["removed"], nlohmann::json::array({"A"}));
  const nlohmann::json stored =
      nlohmann::json::parse(here.shell("jobshop plans plans.db --json").out)["plans"][1];
  EXPECT_EQ(stored["parent"], 1);
  EXPECT_EQ(stored["command"], "replan");
  EXPECT_THAT(stored["events"].get<std::string>(), testing::HasSubstr("move"));
  EXPECT_THAT(here.shell("jobshop export plans.db -q -o -").out, testing::HasSubstr("C,1,M,1,6,10"));
}

TEST_F(ReplanCommand, SaysWhatYesterdaysEventsLeftThatTodaysShopLacks) {
  here.write("events.yaml",
             "now: 0\nevents: [{breakdown: M, to: 9}, {move: {job: B, operation: 1}, start: 3}]");
  ASSERT_EQ(here.shell("jobshop repair monday.yaml --plan plan.csv --events events.yaml -o plans.db").exit,
            0);
  EXPECT_THAT(replan("--plan plans.db").err, testing::HasSubstr("lacks: downtime of M; a pin on B/1."));
  EXPECT_THAT(replan("--plan plans.db --breakdown M --until 9").err,
              testing::HasSubstr("lacks: a pin on B/1."));
}

TEST_F(ReplanCommand, ALaterListHasOnlyTheWorkThatIsLeftByThen) {
  const Finished run = here.shell("jobshop report monday.yaml --plan plan.csv lists --from 1.5 -o -");
  EXPECT_THAT(run.out, testing::HasSubstr(",0,4,2.5"));
}

TEST_F(ReplanCommand, APlanOfAnotherShopGetsAWarning) {
  here.write("other.csv", "job,operation,resource,start\nX,1,M,0\n");
  const Finished run = replan("--plan other.csv");
  EXPECT_EQ(run.exit, 0);
  EXPECT_THAT(run.err, testing::HasSubstr("none of the shop's operations"));
}

TEST_F(ReplanCommand, IsNamedWhereAPlanNoLongerFits) {
  for (const char* line :
       {"jobshop repair tuesday.yaml --plan plan.csv --now 2", "jobshop solve tuesday.yaml --from plan.csv"})
    EXPECT_THAT(here.shell(line).err, testing::HasSubstr("jobshop replan")) << line;
}

TEST_F(ReplanCommand, ARepairListsItsJobsToo) {
  here.write("events.yaml", R"(now: 1
events:
  - {cancel_job: A}
  - {add_job: {id: R, operations: [{duration: 1, needs: [M]}]}}
  - {add_operation: {job: B, duration: 1, needs: [M]}})");
  const nlohmann::json json = nlohmann::json::parse(
      here.shell("jobshop repair monday.yaml --plan plan.csv --events events.yaml --work-limit 20000 --json")
          .out);
  EXPECT_EQ(json["added"], nlohmann::json::array({"R"}));
  EXPECT_EQ(json["removed"], nlohmann::json::array({"A"}));
  EXPECT_EQ(json["new_jobs"].size(), 1);
}

}  // namespace
}  // namespace jobshop::test
