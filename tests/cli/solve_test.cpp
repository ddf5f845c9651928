#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>

#include "tests/cli/program.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

// With `slow` first, `quick` is 3.5 late. The other way round they are 0.5 and 1.5 late, which weighs 6.5.
constexpr const char* kRivals = R"(
jobs:
  - {id: slow, due: 3, weight: 4, operations: [{duration: 3, needs: [M]}]}
  - {id: quick, due: 1, operations: [{duration: 1.5, needs: [M]}]}
)";

TEST(SolveCommand, PrintsOneJsonObjectInTheShopsUnits) {
  const Workspace folder;
  folder.write("shop.yaml", kRivals);
  const Finished run = folder.run({"solve", "shop.yaml", "--json"});
  ASSERT_EQ(run.exit, 0) << run.err;
  const auto result = nlohmann::json::parse(run.out);
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_EQ(result["measures"].dump(),
            R"({"cost":0,"earliness":0,"flow_time":16.5,"late_jobs":1,"lead_time":13.5,"makespan":4.5,)"
            R"("max_tardiness":3.5,"setup_time":0,"tardiness":3.5})");
  EXPECT_EQ(result["objective"].dump(), "[3.5,4.5]");
  EXPECT_EQ(result["bound"], result["objective"]);
  EXPECT_EQ(result["gap"].dump(), "[0,0]");
  EXPECT_EQ(result["history"].back()["objective"], result["objective"]);
  for (const char* key : {"seconds", "states", "backtracks", "moves"})
    EXPECT_TRUE(result[key].is_number()) << key;
}

TEST(SolveCommand, TheSummaryNamesLateJobsAndBusyResources) {
  const Workspace folder;
  folder.write("shop.yaml", kRivals);
  const Finished run = folder.run({"solve", "shop.yaml", "-o", "plan.csv"});
  EXPECT_THAT(run.out,
              AllOf(HasSubstr("optimal"), HasSubstr("1 of 2 jobs"), HasSubstr("quick  1    4.5   3.5"),
                    HasSubstr("M 100%"), HasSubstr("Wrote plan.csv")));
  EXPECT_THAT(run.err, IsEmpty());
  EXPECT_THAT(folder.run({"solve", "shop.yaml", "--quiet"}).out, IsEmpty());
}

TEST(SolveCommand, TheObjectiveFlagReplacesTheFilesOwn) {
  const Workspace folder;
  folder.write("shop.yaml", kRivals);
  const Finished run =
      folder.run({"solve", "shop.yaml", "--json", "--objective", "max_tardiness,makespan+2*late_jobs"});
  EXPECT_EQ(nlohmann::json::parse(run.out)["objective"].dump(), "[1.5,14.5]");

  EXPECT_THAT(folder.run({"solve", "shop.yaml", "--objective", "makespan+2*late_jobs"}).out,
              HasSubstr("makespan + 2*weighted late_jobs 6.5"));

  const Finished mistyped = folder.run({"solve", "shop.yaml", "--objective", "makespam"});
  EXPECT_EQ(mistyped.exit, 2);
  EXPECT_THAT(mistyped.err, AllOf(HasSubstr("--objective"), HasSubstr("makespan")));
}

TEST(SolveCommand, TheObjectiveFlagIsNotStoredInTheShopsDatabase) {
  const Workspace folder;
  folder.write("shop.yaml", kRivals);
  ASSERT_EQ(folder.run({"solve", "shop.yaml", "-o", "shop.db"}).exit, 0);
  ASSERT_EQ(folder.run({"solve", "shop.db", "--objective", "max_tardiness", "-o", "shop.db"}).exit, 0);
  EXPECT_EQ(nlohmann::json::parse(folder.run({"solve", "shop.db", "--json"}).out)["objective"].dump(),
            "[3.5,4.5]");
}

TEST(SolveCommand, EveryMethodPlansTheExampleShops) {
  const Workspace folder;
  for (const char* name : {"drill", "bottleneck", "machine-shop", "gearbox"}) {
    const std::string shop = source_file(std::string("examples/shops/") + name + ".yaml");
    for (const char* method : {"auto", "sadeh-fox", "exact", "tabu", "dispatch"}) {
      SCOPED_TRACE(shop + " " + method);
      const Finished run =
          folder.run({"solve", shop, "--method", method, "--work-limit", "20000", "-o", "plan.csv"});
      if (run.exit == 3 && std::string_view(method) != "auto") continue;
      ASSERT_EQ(run.exit, 0) << run.out << run.err;
      EXPECT_EQ(folder.run({"check", shop, "--plan", "plan.csv"}).exit, 0);
    }
  }
}

TEST(SolveCommand, AnImpossibleShopExitsWithOneAndWritesNothing) {
  const Workspace folder;
  folder.shell("sed 's/due: 2/due: 1/' '" + source_file("examples/shops/drill.yaml") + "' > shop.yaml");
  const Finished run = folder.run({"solve", "shop.yaml", "--json", "-o", "plan.csv"});
  EXPECT_EQ(run.exit, 1);
  const auto result = nlohmann::json::parse(run.out);
  EXPECT_EQ(result["status"], "infeasible");
  EXPECT_EQ(result["conflict"]["jobs"].size(), 1);  // Either job alone needs 2.
  EXPECT_FALSE(folder.has("plan.csv"));
  EXPECT_THAT(folder.run({"solve", "shop.yaml"}).out,
              HasSubstr(result["conflict"]["text"].get<std::string>()));
}

TEST(SolveCommand, ALimitBeforeAnyPlanIsNotCalledImpossible) {
  const Workspace folder;
  const Finished run = folder.run({"solve", source_file("examples/shops/bottleneck.yaml"), "--method",
                                   "sadeh-fox", "--max-states", "1", "--json", "-o", "plan.csv"});
  EXPECT_EQ(run.exit, 3);
  EXPECT_EQ(nlohmann::json::parse(run.out)["status"], "unknown");
  EXPECT_FALSE(folder.has("plan.csv"));
}

TEST(SolveCommand, AWorkLimitRepeatsExactly) {
  const Workspace folder;
  folder.write("shop.yaml", machine_shop(20, 1));
  const auto plan = [&folder] {
    return folder
        .run({"solve", "shop.yaml", "--work-limit", "50000", "--threads", "2", "--seed", "7", "-o", "-"})
        .out;
  };
  const std::string first = plan();
  EXPECT_THAT(first, testing::StartsWith("job,operation,resource,units,start,end,work,setup,due,late"));
  EXPECT_EQ(plan(), first);
}

TEST(SolveCommand, FromNeverReturnsAWorsePlan) {
  const Workspace folder;
  folder.write("shop.yaml", machine_shop(20, 2));
  const auto objective = [](const Finished& run) { return nlohmann::json::parse(run.out)["objective"]; };
  const auto good =
      objective(folder.run({"solve", "shop.yaml", "--work-limit", "100000", "--json", "-o", "plan.csv"}));
  for (const char* method : {"auto", "dispatch", "sadeh-fox"}) {
    EXPECT_LE(objective(folder.run({"solve", "shop.yaml", "--from", "plan.csv", "--method", method,
                                    "--work-limit", "1000", "--json", "-o", "plan.csv"})),
              good)
        << method;
  }
}

TEST(SolveCommand, FromRefusesAPlanThatBreaksRules) {
  const Workspace folder;
  folder.write("shop.yaml", kRivals);
  folder.write("plan.csv", "job,operation,resource,start\nslow,1,M,0\nquick,1,M,1\n");
  const Finished run = folder.run({"solve", "shop.yaml", "--from", "plan.csv"});
  EXPECT_EQ(run.exit, 2);
  EXPECT_THAT(run.err, AllOf(HasSubstr("plan.csv"), HasSubstr("quick"), Not(HasSubstr("internal"))));
}

}  // namespace
}  // namespace jobshop::test
