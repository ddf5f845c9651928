#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using testing::HasSubstr;

class CompareCommand : public testing::Test {
 protected:
  CompareCommand() {
    here.write("shop.yaml", R"(jobs:
  - {id: A, due: 4, operations: [{id: cut, duration: 4, needs: [saw]}]}
  - {id: B, due: 5, operations: [{id: cut, duration: 5, needs: [saw]}]})");
    here.write("plan.csv", "job,operation,resource,start\nA,cut,saw,0\nB,cut,saw,4\n");
    here.write("drop.yaml", "events: [{cancel_job: A}]");
    here.write("down.yaml", "events: [{breakdown: saw, to: 2}]");
    here.write("idle.yaml", "events: []");
  }

  [[nodiscard]] Finished compare(const std::string& words) const {
    return here.shell("jobshop compare shop.yaml --work-limit 20000 --threads 1 " + words);
  }

  [[nodiscard]] nlohmann::json answer(const std::string& words) const {
    const Finished run = compare(words + " --json");
    EXPECT_EQ(run.exit, 0) << run.err;
    return nlohmann::json::parse(run.out);
  }

  Workspace here;
};

TEST_F(CompareCommand, NamesTheJobsThatEachScenarioSavesOrLoses) {
  const nlohmann::json list = answer("--plan plan.csv drop.yaml down.yaml")["scenarios"];
  ASSERT_EQ(list.size(), 3);
  EXPECT_EQ(list[0]["measures"]["tardiness"], 4);
  EXPECT_EQ(list[1]["name"], "drop");
  EXPECT_EQ(list[1]["measures"]["tardiness"], 0);
  EXPECT_EQ(list[1]["saved"], nlohmann::json::parse(R"([{"job": "B", "within_noise": false}])"));
  EXPECT_EQ(list[2]["lost"], nlohmann::json::parse(R"([{"job": "A", "within_noise": false}])"));
  EXPECT_EQ(list[2]["changes"]["retimed"], 2);
  EXPECT_EQ(list[2]["within_noise"], false);
  EXPECT_THAT(compare("--plan plan.csv drop.yaml down.yaml").out,
              testing::ContainsRegex("tardiness +4 +0 +8.*tardiness is 4 less.*saves 1: B.*loses 1: A"));
}

TEST_F(CompareCommand, MereSearchingIsNoGain) {
  here.write("poor.csv", "job,operation,resource,start\nA,cut,saw,25\nB,cut,saw,20\n");
  here.write("weight.yaml", "events: [{change_job: A, weight: 1}]");
  const nlohmann::json list = answer("--plan poor.csv weight.yaml")["scenarios"];
  EXPECT_LE(list[0]["measures"]["tardiness"], 5);
  EXPECT_EQ(list[0]["measures"], list[1]["measures"]);
  EXPECT_EQ(list[1]["within_noise"], true);
}

TEST_F(CompareCommand, SolvesFirstWithoutAPlanAndCarriesOverOneThatDoesNotFit) {
  const nlohmann::json fresh = answer("drop.yaml");
  EXPECT_EQ(fresh["basis"], "solve");
  EXPECT_EQ(fresh["scenarios"][0]["measures"]["tardiness"], 4);
  here.write("old.csv", "job,operation,resource,start\nA,cut,saw,0\n");
  const nlohmann::json carried = answer("--plan old.csv --now 1 down.yaml");
  EXPECT_EQ(carried["basis"], "replan");
  EXPECT_EQ(carried["scenarios"][0]["measures"]["tardiness"], 6);
  EXPECT_EQ(carried["scenarios"][1]["measures"]["tardiness"], 8);
}

TEST_F(CompareCommand, AllShareTheNowThatOneStates) {
  here.write("later.yaml", "{now: 3, events: []}");
  const nlohmann::json shared = answer("--plan plan.csv idle.yaml later.yaml");
  for (const nlohmann::json& scenario : shared["scenarios"]) EXPECT_EQ(scenario["now"], 3);
  EXPECT_THAT(compare("--plan plan.csv --now 1 later.yaml").err, HasSubstr("later has its own now"));
}

TEST_F(CompareCommand, AScenarioWithoutAPlanIsShownAsSuch) {
  here.write("gone.yaml", "events: [{breakdown: saw}]");
  const nlohmann::json list = answer("--plan plan.csv gone.yaml drop.yaml")["scenarios"];
  EXPECT_EQ(list[1]["status"], "infeasible");
  EXPECT_TRUE(list[1].at("measures").is_null());
  EXPECT_EQ(list[2]["measures"]["tardiness"], 0);
  EXPECT_THAT(compare("--plan plan.csv gone.yaml").out, HasSubstr("no plan"));
}

TEST_F(CompareCommand, AnImpossibleShopStillShowsWhatWouldHelp) {
  here.write("shop.yaml", "due_dates: hard\n" + here.read("shop.yaml"));
  const nlohmann::json list = answer("--strict drop.yaml")["scenarios"];
  EXPECT_EQ(list[0]["status"], "infeasible");
  EXPECT_EQ(list[1]["measures"]["makespan"], 5);
}

TEST_F(CompareCommand, OneRunClaimsNothingAboutNoise) {
  EXPECT_TRUE(answer("--plan plan.csv --runs 1 drop.yaml")["scenarios"][1].at("within_noise").is_null());
}

TEST_F(CompareCommand, RefusesBadInput) {
  here.write("typo.yaml", "events:\n  - {breakdown: sow}");
  for (const char* words :
       {"--plan plan.csv", "--plan plan.csv --now soon idle.yaml", "--plan none.csv idle.yaml", "none.yaml"})
    EXPECT_EQ(compare(words).exit, 2) << words;
  EXPECT_THAT(compare("--plan plan.csv typo.yaml").err, HasSubstr("typo.yaml:2:"));
}

}  // namespace
}  // namespace jobshop::test
