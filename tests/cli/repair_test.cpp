#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

class RepairCommand : public testing::Test {
 protected:
  RepairCommand() {
    here.write("shop.yaml", R"(jobs:
  - {id: A, due: 9, operations: [{id: turn, duration: {lathe: 4, spare: 5}}]}
  - {id: B, deadline: 8, operations: [{id: cut, duration: 6, needs: [saw]}]})");
    here.write("plan.csv", "job,operation,resource,start\nA,turn,lathe,2\nB,cut,saw,0\n");
  }

  [[nodiscard]] Finished repair(const std::string& flags) const {
    return here.shell("jobshop repair shop.yaml --plan plan.csv --work-limit 100000 " + flags);
  }

  static bool says(const std::string& text, std::string_view words) {
    return text.find(words) != std::string::npos;
  }

  Workspace here;
};

TEST_F(RepairCommand, ReportsWhatToDoBesideDoingNothing) {
  const Finished run = repair("--now 1 --breakdown lathe --until 20");
  EXPECT_EQ(run.exit, 0) << run.err;
  for (const char* words : {"1 changed", "doing nothing", "hand A/turn to spare", "Jobs that end later"}) {
    EXPECT_TRUE(says(run.out, words)) << words << " in\n" << run.out;
  }
  const auto json = nlohmann::json::parse(repair("--now 1 --breakdown lathe --until 20 --json").out);
  EXPECT_EQ(json["changes"], nlohmann::json::parse(R"({"changed": 1, "retimed": 0, "total_delay": 0,
    "moved_day": 0, "reassigned": 1, "planned": 1, "ends_later": 1, "held_up": 0, "restarted": 0})"));
  EXPECT_EQ(json["doing_nothing"]["measures"]["tardiness"], 15);
  EXPECT_EQ(json["later_jobs"][0]["later_by"], 1);
  EXPECT_TRUE(json["relaxed"].empty());
}

TEST_F(RepairCommand, ChainsThroughTheSavedShop) {
  const Finished first = repair("--now 1 --breakdown saw --until 4 -q -o plan.csv --save-shop shop.yaml");
  EXPECT_TRUE(says(first.err, "the deadline of B")) << first.err;
  EXPECT_EQ(here.shell("jobshop check shop.yaml --plan plan.csv").exit, 0);
  EXPECT_TRUE(says(repair("--now 5 --breakdown saw --until 6 -o -").out, "B,cut,saw,1,0,10,"));
}

TEST_F(RepairCommand, ADatabaseKeepsTheWeek) {
  const Finished week = here.shell(
      "jobshop convert shop.yaml shop.db >/dev/null && jobshop solve shop.db -q -o shop.db && "
      "jobshop repair shop.db --now 1 --breakdown saw --until 2 -q -o shop.db && "
      "jobshop repair shop.db --now 3 --breakdown saw --until 4 --json -o shop.db --save-shop shop.db");
  ASSERT_EQ(week.exit, 0) << week.err;
  EXPECT_EQ(nlohmann::json::parse(week.out)["plan_number"], 3);
  EXPECT_EQ(here.shell("jobshop check shop.db").exit, 0);
}

TEST_F(RepairCommand, ADryRunPromisesADateAndStoresNothing) {
  here.write("rush.yaml", "now: 1\nevents: [{add_job: {id: R, operations: [{duration: 3, needs: [saw]}]}}]");
  const Finished run = repair("--events rush.yaml --dry-run --json -o new.csv --save-shop new.yaml");
  EXPECT_EQ(nlohmann::json::parse(run.out)["new_jobs"][0]["end"], 9);
  EXPECT_FALSE(here.has("new.csv") || here.has("new.yaml"));
}

TEST_F(RepairCommand, ExitsWithOneAndWritesNothingWhenThereIsNoPlan) {
  EXPECT_EQ(repair("--now 1 --breakdown saw --until 4 --strict -o new.csv --save-shop new.yaml").exit, 1);
  EXPECT_EQ(repair("--now 1 --breakdown saw -o new.csv --save-shop new.yaml").exit, 1);
  EXPECT_FALSE(here.has("new.csv") || here.has("new.yaml"));
}

TEST_F(RepairCommand, RefusesBadUsage) {
  here.write("events.yaml", "{now: 1, events: []}");
  for (const char* flags :
       {"", "--breakdown saw", "--now 1 --until 3", "--now 1 --breakdown sow", "--now soon --breakdown saw",
        "--events events.yaml --now 2", "--events events.yaml --save-shop events.yaml"}) {
    const Finished run = repair(flags);
    EXPECT_EQ(run.exit, 2) << flags;
    EXPECT_FALSE(run.err.empty()) << flags;
  }
}

TEST_F(RepairCommand, StressAndRobustShareTheirFailureFlags) {
  const std::string failures = " --failures-every 20 --failures-last 5 --json";
  const auto json = nlohmann::json::parse(
      here.shell("jobshop stress shop.yaml --plan plan.csv --samples 200" + failures).out);
  EXPECT_EQ(json["samples"], 200);
  EXPECT_LT(json["jobs"][0]["on_time"], 1);
  EXPECT_EQ(json["resources"][0]["resource"], "lathe");
  EXPECT_TRUE(says(here.shell("jobshop solve shop.yaml --robust --work-limit 50000" + failures).err,
                   "expected cost"));
  EXPECT_EQ(here.shell("jobshop solve shop.yaml" + failures).exit, 2);
}

}  // namespace
}  // namespace jobshop::test
