#include <gmock/gmock.h>

#include <filesystem>
#include <string>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Import : public ::testing::Test {
 protected:
  Import() {
    folder.write("orders.csv", "WO,Pcs,For\nA,10,B\nB,2,\n");
    folder.write("steps.csv", "WO,Nr,WC,Each\nA,10,saw,1\nA,20,lathe,2\nB,10,saw,3\n");
  }

  static std::string orders(const std::string& more = "") {
    return "  - {table: jobs, from: orders.csv, columns: {job: WO, quantity: Pcs, feeds: For}" + more + "}\n";
  }
  static std::string steps(const std::string& more = "") {
    return "  - {table: operations, from: steps.csv, columns: {job: WO, operation: Nr, resource: WC, "
           "per_piece: Each}" +
           more + "}\n";
  }

  Finished solve(const std::string& plant, const std::string& flags = "") const {
    folder.write("plant.yaml", plant);
    return folder.shell("jobshop solve plant.yaml --work-limit 2000 --threads 1 -o - " + flags);
  }

  /// The shop written out in full, or else its errors.
  std::string in_full(const std::string& plant) const {
    folder.write("plant.yaml", plant);
    const Finished done = folder.shell("jobshop convert plant.yaml full.yaml");
    return done.exit == 0 ? folder.read("full.yaml") : done.err;
  }

  Workspace folder;
};

TEST_F(Import, AColumnThatDoesNotFitIsInfoFromAFileAndFromAPipe) {
  folder.write("t.csv", "job,operation,resource,duration,setup\nA,1,saw,5,yes\n");
  for (const char* command : {"jobshop check t.csv", "cat t.csv | jobshop check -"}) {
    const Finished done = folder.shell(command);
    EXPECT_EQ(done.exit, 0) << done.err;
    EXPECT_THAT(done.err, HasSubstr("'setup' is only kept as info"));
  }
}

TEST_F(Import, JoinsOrdersAndRoutingsInEitherOrder) {
  for (const std::string& entries : {orders() + steps(), steps() + orders()}) {
    const Finished done = solve("import:\n" + entries);
    EXPECT_THAT(done.out, AllOf(HasSubstr("A,20,lathe,1,10,30"), HasSubstr("B,10,saw,1,30,36"))) << done.err;
  }
}

TEST_F(Import, OneSheetCarriesItsJobsColumns) {
  folder.write("all.csv", "job,operation,resource,per_piece,Qty\nA,1,saw,2,5\nA,2,mill,1,5\n");
  EXPECT_THAT(solve("import: {table: operations, from: all.csv}").out, HasSubstr("A,2,mill,1,10,15"));
}

TEST_F(Import, OrdersAndTheirStepsMayShareAHeadingOfNotes) {
  folder.write("orders.csv", "WO,Pcs,For,Text\nA,1,,pin\n");
  folder.write("steps.csv", "WO,Nr,WC,Each,Text\nA,10,saw,1,cut\n");
  EXPECT_THAT(in_full("import:\n" + orders() + steps()),
              AllOf(HasSubstr("Text: pin"), HasSubstr("Text: cut")));
}

TEST_F(Import, SkipsAndSetsRows) {
  const Finished done =
      solve("import:\n" + steps(", skip: {Nr: 20}, set: [{where: {WO: B, WC: saw}, duration: 40}]"));
  EXPECT_THAT(done.out, AllOf(Not(HasSubstr("lathe")), HasSubstr(",43,"))) << done.err;
}

TEST_F(Import, TheFileAddsToAnImportedOperationWithoutMovingIt) {
  const Finished done = solve(
      "jobs: [{id: A, quantity: 10.0, operations: [{id: 20, min_lag: 5}]}]\nimport:\n" + orders() + steps());
  EXPECT_THAT(done.out, AllOf(HasSubstr("A,10,saw,1,0,10"), HasSubstr("A,20,lathe,1,15,35"))) << done.err;
}

TEST_F(Import, TheFileMayPutAStepBetweenImportedOnes) {
  const Finished done = solve("jobs: [{id: A, operations: [{id: 15, duration: 4, needs: wash}]}]\nimport:\n" +
                              orders() + steps());
  EXPECT_THAT(done.out, AllOf(HasSubstr("A,15,wash,1,10,14"), HasSubstr("A,20,lathe,1,14,34"))) << done.err;
}

TEST_F(Import, AValueGivenDifferentlyNamesBothPlaces) {
  const Finished done = solve(
      "jobs: [{id: A, quantity: 11, operations: [{id: 10, needs: laser}]}]\nimport:\n" + orders() + steps());
  EXPECT_EQ(done.exit, 2);
  EXPECT_THAT(done.err, HasSubstr("orders.csv:2:2: quantity: '10' here, but '11' at plant.yaml:1:26"));
  EXPECT_THAT(done.err, HasSubstr("steps.csv:2: needs: 'saw' here, but 'laser' at plant.yaml:1"));
}

TEST_F(Import, AnOrderThatComesTwiceIsAnError) {
  folder.write("orders.csv", "WO,Pcs,For\nA,10,\nB,2,\nA,10,\n");
  EXPECT_THAT(solve("import:\n" + orders() + steps()).err,
              HasSubstr("orders.csv:4:1: job 'A' is in line 2 too"));
}

TEST_F(Import, WhatHasNoCounterpartIsLeftOutAndTold) {
  folder.write("orders.csv", "WO,Pcs,For\nA,10,Kit\nKit,1,B\nB,2,Closed\nC,1,\n");
  folder.write("steps.csv", "WO,Nr,WC,Each\nA,10,saw,1\nB,10,mill,3\nC,10,saw,1\nD,10,saw,1\n");
  const Finished done = solve("import:\n" + orders(", skip: {WO: C}") + steps());
  EXPECT_THAT(done.out,
              AllOf(HasSubstr("B,10,mill,1,10,16"), Not(HasSubstr("C,10")), Not(HasSubstr("D,10"))));
  EXPECT_THAT(done.err, AllOf(HasSubstr("skipped or not in the export: 'C', 'D'"),
                              HasSubstr("are not planned: 'Kit'\n"), HasSubstr("'Kit', 'Closed'")));
}

TEST_F(Import, AnOrderThatLostItsZerosIsAnError) {
  folder.write("orders.csv", "WO,Pcs,For\n007,1,\n8,1,\n");
  folder.write("steps.csv", "WO,Nr,WC,Each\n7,10,saw,1\n8,10,saw,1\n");
  const Finished done = solve("import:\n" + orders() + steps());
  EXPECT_EQ(done.exit, 2);
  EXPECT_THAT(done.err, HasSubstr("job '7' has no order, and '007' at orders.csv:2:1 has no operations"));
}

TEST_F(Import, OrdersFollowTheFilesRoutings) {
  folder.write("orders.csv", "WO,Part,Pcs\nA,pin,4\n");
  const Finished done = solve(
      "routings: {pin: [{per_piece: 2, needs: saw}]}\n"
      "import: {table: jobs, from: orders.csv, columns: {job: WO, routing: Part, quantity: Pcs}}");
  EXPECT_THAT(done.out, HasSubstr("A,1,saw,1,0,8")) << done.err;
}

TEST_F(Import, OtherTablesAddToWhatTheFileDeclares) {
  folder.write("machines.csv", "resource,cost\nsaw,2\nlathe,3\n");
  folder.write("down.csv", "resource,start,end\nsaw,2027-01-04 06:00,2027-01-04 07:00\n");
  folder.write("groups.csv", "resource_group,resource\ncut,lathe\n");
  folder.write("shifts.csv", "calendar,days,start_time,end_time\nday,sat,06:00,10:00\n");
  folder.write("needs.csv", "job,operation,resource\nA,1,lathe\n");
  folder.write("info.csv",
               "job,operation,resource,name,text\nA,,,buyer,Ann\nA,1,,tool,T7\n,,saw,hall,West\n");
  EXPECT_THAT(
      in_full("time: {start: 2027-01-04}\n"
              "calendars: {day: {shifts: [{days: mon, from: '06:00', to: '14:00'}]}}\n"
              "resources: [{id: saw, calendar: day}]\n"
              "groups: {cut: [saw]}\n"
              "jobs: [{id: A, operations: [{duration: 5, needs: saw}]}]\n"
              "import:\n"
              "  - {table: downtime, from: down.csv}\n"
              "  - {table: operation_needs, from: needs.csv}\n"
              "  - {table: info, from: info.csv}\n"
              "  - {table: resources, from: machines.csv}\n"
              "  - {table: resource_groups, from: groups.csv}\n"
              "  - {table: shifts, from: shifts.csv}\n"),
      AllOf(HasSubstr("id: saw, cost: 2, calendar: day, down:"), HasSubstr("cut: [saw, lathe]"),
            HasSubstr("mon"), HasSubstr("sat"), HasSubstr("needs: [saw, lathe]"), HasSubstr("buyer: Ann"),
            HasSubstr("tool: T7"), HasSubstr("hall: West"), Not(HasSubstr("import"))));
}

TEST_F(Import, FaultsOfTheMappingAndOfTheDataComeInOneRun) {
  folder.write("orders.csv", "WO,Pcs,For\nA,many,\nB,2,\n");
  EXPECT_THAT(
      solve("import:\n" + orders(", skipp: {WO: Z}") + steps() + "  - {table: downtimes, from: a.csv}\n").err,
      AllOf(HasSubstr("plant.yaml:2:"), HasSubstr("did you mean 'skip'"),
            HasSubstr("plant.yaml:4:13: table:"), HasSubstr("orders.csv:2:2: quantity")));
  EXPECT_THAT(
      solve("import:\n  - {table: jobs, from: gone.csv}\n"
            "  - {table: operations, from: steps.csv, columns: {job: Order}}\n")
          .err,
      AllOf(HasSubstr("plant.yaml:2:25: from: there is no file gone.csv"), HasSubstr("plant.yaml:3:")));
}

TEST_F(Import, FromIsBesideTheShopFileAndDataIsNot) {
  std::filesystem::create_directory(folder.path("plant"));
  folder.write("plant/plant.yaml", "import:\n" + steps());
  folder.write("plant/steps.csv", "WO,Nr,WC,Each\nZ,10,saw,1\n");
  EXPECT_THAT(folder.shell("jobshop check plant/plant.yaml").out, HasSubstr("1 job"));
  EXPECT_THAT(folder.shell("jobshop check plant/plant.yaml --data steps.csv").out, HasSubstr("2 jobs"));
  EXPECT_THAT(folder.shell("jobshop check plant/plant.yaml --data - < steps.csv").out, HasSubstr("2 jobs"));
}

TEST_F(Import, DataMustHaveSomethingToReplace) {
  folder.write("plain.csv", "job,operation,resource,duration\nA,1,saw,1\n");
  EXPECT_THAT(folder.shell("jobshop check plain.csv --data steps.csv").err, HasSubstr("imports nothing"));
  EXPECT_THAT(solve("jobs: [{id: A, operations: [{duration: 1}]}]", "--data steps.csv").err,
              HasSubstr("imports nothing"));
}

TEST_F(Import, CsvStandsForOneSheetButNotForTwo) {
  EXPECT_EQ(solve("import:\n" + steps(", sheet: Steps"), "--data steps.csv").exit, 0);
  EXPECT_THAT(
      solve("import:\n" + orders(", sheet: Orders") + steps(", sheet: Steps"), "--data steps.csv").err,
      HasSubstr("steps.csv is one table, but the shop imports the sheets 'Orders', 'Steps'"));
}

TEST_F(Import, NoOutputReplacesWhatTheShopIsReadFrom) {
  const std::string plant = "import:\n" + steps();
  const std::string rows = folder.read("steps.csv");
  ASSERT_EQ(solve(plant, "-o plan.csv").exit, 0);
  folder.write("today.csv", rows);
  for (const std::string command :
       {"solve plant.yaml --time-limit 600 -o ./steps.csv", "solve plant.yaml --data today.csv -o today.csv",
        "solve plant.yaml --data today.csv -o steps.csv", "export plant.yaml --plan plan.csv -o steps.csv",
        "repair plant.yaml --plan plan.csv --now 1 --breakdown saw --until 2 --save-shop plant.yaml",
        "convert plant.yaml plant.yaml"}) {
    EXPECT_THAT(folder.shell("jobshop " + command).err, HasSubstr("would replace the input")) << command;
  }
  EXPECT_EQ(folder.read("plant.yaml"), plant);
  EXPECT_EQ(folder.read("steps.csv"), rows);
  EXPECT_EQ(folder.read("today.csv"), rows);

  std::filesystem::create_directory(folder.path("tables"));
  folder.write("tables/operations.csv", rows);
  EXPECT_THAT(folder.shell("jobshop convert plant.yaml tables/ --data tables/operations.csv").err,
              HasSubstr("would replace the input"));
}

TEST_F(Import, AStoredPlanNeedsNoExport) {
  const std::string plant = source_file("examples/export/plant.yaml");
  const Finished solved = folder.run({"solve", plant, "--data", source_file("examples/export/tuesday.xlsx"),
                                      "--work-limit", "2000", "-o", "plans.db", "-o", "plan.csv"});
  ASSERT_EQ(solved.exit, 0) << solved.err;
  EXPECT_THAT(folder.read("plan.csv"), AllOf(HasSubstr("M5113"), Not(HasSubstr("M5110"))));
  EXPECT_EQ(folder.shell("jobshop export plans.db -o -").out, folder.read("plan.csv"));
  EXPECT_EQ(folder.shell("jobshop check plans.db").exit, 0);
}

}  // namespace
}  // namespace jobshop::test
