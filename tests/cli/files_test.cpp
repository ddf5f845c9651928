#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

constexpr const char* kOneTable = "job,operation,resource,duration\nA,1,saw,2\nA,2,mill,3\nB,1,mill,1\n";
constexpr const char* kOneTablePlan = "job,operation,resource,start\nA,1,saw,0\nA,2,mill,2\nB,1,mill,0.5\n";

class CommandFiles : public testing::Test {
 protected:
  CommandFiles() {
    folder.write("shop.csv", kOneTable);
    folder.write("plan.csv", kOneTablePlan);
  }

  void expect_refusal(const std::vector<std::string>& arguments, const std::string& cause) const {
    const Finished run = folder.run(arguments);
    EXPECT_EQ(run.exit, 2) << cause;
    EXPECT_THAT(run.err, HasSubstr(cause));
    EXPECT_EQ(run.out.empty(), std::ranges::count(arguments, "--json") == 0) << run.out;
  }

  Workspace folder;
};

TEST_F(CommandFiles, BadUsageExitsWithTwoAndSaysWhy) {
  expect_refusal({}, "name a command");
  expect_refusal({"slove", "shop.csv"}, "'slove' is not a command");
  expect_refusal({"solve"}, "SHOP");
  expect_refusal({"solve", "missing.yaml"}, "missing.yaml");
  expect_refusal({"solve", "shop.csv", "--fast"}, "--fast");
  expect_refusal({"solve", "shop.csv", "--method", "magic"}, "auto, sadeh-fox");
  expect_refusal({"solve", "shop.csv", "--threads", "1.5"}, "whole number");
  expect_refusal({"solve", "shop.csv", "--json", "-o", "-"}, "standard output");
  expect_refusal({"export", "shop.csv", "--plan", "plan.csv"}, "-o FILE");
  expect_refusal({"export", "shop.csv", "-o", "plan.svg"}, "--plan");
  for (const char* limit : {"-1", "nan", "inf", "soon"}) {
    expect_refusal({"solve", "shop.csv", "--time-limit", limit}, "--time-limit");
  }
}

TEST_F(CommandFiles, HelpAndVersionGoToStandardOutput) {
  EXPECT_THAT(folder.run({"--version"}).out, testing::MatchesRegex("jobshop [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  const Finished help = folder.run({"solve", "--help"});
  EXPECT_EQ(help.exit, 0);
  EXPECT_THAT(help.out, AllOf(HasSubstr("--time-limit SECONDS"), HasSubstr("Examples:")));
}

TEST_F(CommandFiles, ABadOutputIsFoundFirstAndNothingIsWritten) {
  expect_refusal({"solve", "shop.csv", "-o", "good.csv", "-o", "nowhere/plan.csv"}, "nowhere/plan.csv");
  expect_refusal({"solve", "shop.csv", "-o", "good.csv", "-o", "plan.xls"},
                 ".csv, .xlsx, .json, .html, .svg or .db");
  EXPECT_FALSE(folder.has("good.csv"));
}

TEST_F(CommandFiles, APlanNeverReplacesItsShop) {
  std::filesystem::create_symlink("shop.csv", folder.path("link.csv"));
  for (const char* name : {"shop.csv", "./shop.csv", "link.csv"}) {
    expect_refusal({"solve", "shop.csv", "-o", name}, "would replace the input");
    expect_refusal({"export", "shop.csv", "--plan", "plan.csv", "-o", name}, "would replace the input");
  }
  EXPECT_EQ(folder.read("shop.csv"), kOneTable);
}

TEST_F(CommandFiles, AFullStandardOutputIsAnError) {
  EXPECT_EQ(folder.shell("jobshop solve shop.csv -o - >/dev/full").exit, 2);
  EXPECT_EQ(folder.shell("jobshop solve shop.csv --json >/dev/full").exit, 2);
}

TEST_F(CommandFiles, ExportWritesEveryFormOfTheSamePlan) {
  const Finished run =
      folder.run({"export", "shop.csv", "--plan", "plan.csv", "--semicolons", "-o", "out.CSV", "-o",
                  "out.json", "-o", "out.html", "-o", "out.svg", "-o", "out.db", "-o", "./out.db"});
  ASSERT_EQ(run.exit, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("out.db (plan 1)"));
  EXPECT_THAT(folder.read("out.CSV"), HasSubstr("B;1;mill;1;0,5;1,5"));
  EXPECT_THAT(folder.read("out.html"), HasSubstr("<html"));
  EXPECT_THAT(folder.read("out.svg"), HasSubstr("<svg"));
  const auto written = nlohmann::json::parse(folder.read("out.json"));
  EXPECT_EQ(written["measures"]["makespan"], 5);
  EXPECT_EQ(written["operations"][2].dump(),
            R"({"end":1.5,"job":"B","operation":"1","resources":["mill"],"start":0.5,"work":1})");
  EXPECT_EQ(folder.run({"export", "out.db", "-o", "-"}).out,
            folder.run({"export", "shop.csv", "--plan", "out.CSV", "-o", "-"}).out);
}

TEST_F(CommandFiles, JsonKeepsOddNamesAndDates) {
  folder.write("shop.yaml", R"(
time: {start: 2027-03-22 06:00}
jobs: [{id: "Zoë \"1\"\\", due: 2027-03-22 06:30, operations: [{duration: 1h, needs: [M]}]}]
)");
  ASSERT_EQ(folder.run({"solve", "shop.yaml", "-o", "plan.json"}).exit, 0);
  const auto job = nlohmann::json::parse(folder.read("plan.json"))["job_ends"][0];
  EXPECT_EQ(job["job"], "Zoë \"1\"\\");
  EXPECT_EQ(job["end"], "2027-03-22 07:00");
  EXPECT_EQ(job["late"], 30);
}

TEST_F(CommandFiles, CheckTellsACleanPlanFromABrokenOneAndFromBadInput) {
  EXPECT_THAT(folder.run({"check", "shop.csv"}).out, HasSubstr("2 jobs, 3 operations, 2 resources"));
  EXPECT_EQ(folder.run({"check", "shop.csv", "--plan", "plan.csv"}).exit, 0);

  // The mill has two jobs at once, and A is milled before it is sawn.
  folder.write("plan.csv", "job,operation,resource,start\nA,1,saw,0\nA,2,mill,1\nB,1,mill,2\n");
  const Finished broken = folder.run({"check", "shop.csv", "--plan", "plan.csv", "--json"});
  EXPECT_EQ(broken.exit, 1);
  EXPECT_EQ(nlohmann::json::parse(broken.out)["faults"].size(), 2);
  expect_refusal({"export", "shop.csv", "--plan", "plan.csv", "-o", "plan.svg"}, "does not fit");

  folder.write("plan.csv", "job,operation,resource,start\nA,1,saw,0\nA,2,mill,2\n");
  EXPECT_THAT(folder.run({"check", "shop.csv", "--plan", "plan.csv"}).out,
              AllOf(HasSubstr("1 fault:"), HasSubstr("B/1")));

  folder.write("shop.csv", "job,operation,resource,duration\nA,1,saw,-2\n");
  expect_refusal({"check", "shop.csv"}, "shop.csv:2");
}

TEST_F(CommandFiles, FlagsSettleWhatATableLeavesOpen) {
  folder.write("shop.csv", "job,operation,resource,duration,release\nA,1,saw,2,3/1/2027\n");
  expect_refusal({"solve", "shop.csv"}, "--date-order");
  EXPECT_THAT(folder.run({"solve", "shop.csv", "--date-order", "dmy", "--unit", "h", "-o", "-"}).out,
              HasSubstr("2027-01-03 00:00,2027-01-03 02:00"));
  EXPECT_THAT(
      folder.run({"solve", "shop.csv", "--date-order", "mdy", "--start", "2027-03-01 08:00", "-o", "-"}).out,
      HasSubstr("2027-03-01 08:00,2027-03-01 08:02"));
}

}  // namespace
}  // namespace jobshop::test
