#include <gmock/gmock.h>

#include <filesystem>
#include <sstream>
#include <string>

#include "tests/cli/program.hpp"
#include "tests/support/sql.hpp"

namespace jobshop::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Init : public ::testing::Test {
 protected:
  /// Returns the plant file.
  std::string init(const std::string& arguments) {
    done = folder.shell("jobshop init " + arguments + " --force -o plant.yaml");
    EXPECT_EQ(done.exit, 0) << done.err;
    return folder.read("plant.yaml");
  }

  std::string init_from(const std::string& rows, const std::string& flags = "") {
    folder.write("export.csv", rows);
    return init("export.csv " + flags);
  }

  [[nodiscard]] std::string plan() const {
    const Finished solved = folder.shell("jobshop solve plant.yaml --work-limit 2000 --threads 1 -o -");
    return solved.exit == 0 ? solved.out : solved.err;
  }

  Workspace folder;
  Finished done;
};

TEST_F(Init, TheExampleSolvesAsWrittenAndItsMarksAreListed) {
  const std::string plant = init("'" + source_file("examples/export/monday.xlsx") + "'");
  EXPECT_THAT(plant,
              AllOf(HasSubstr("TURN: [lathe-1, lathe-2]"), HasSubstr("feeds: Parent Order"),
                    HasSubstr("setup: {column: \"Setup (h)\", unit: h}"), HasSubstr("Started: running"),
                    HasSubstr("skip: {Status: Cancelled}"), HasSubstr("which way round?"),
                    HasSubstr("#- {where: {Work Centre: ZINC}, duration: 8h}")));
  EXPECT_THAT(done.out, HasSubstr("Ready to solve: 12 jobs"));
  std::istringstream lines(plant);
  int number = 0, marks = 0;
  for (std::string line; std::getline(lines, line);) {
    const bool is_marked = line.find("# CHECK: ") != std::string::npos;
    EXPECT_EQ(done.out.find("  line " + std::to_string(++number) + " ") != std::string::npos, is_marked)
        << line;
    marks += is_marked ? 1 : 0;
  }
  EXPECT_EQ(marks, 4);
  EXPECT_THAT(plan(), HasSubstr("M5104,20,packing"));
}

TEST_F(Init, AnOfferedLineWorksOnceItsFirstMarkIsRemoved) {
  std::string plant =
      init_from("Job,Op,Machine,Duration (h)\nA,10,saw,1\nA,20,paint,\n", "--start 2027-01-04");
  EXPECT_THAT(done.out, HasSubstr("Not ready to solve"));
  ASSERT_THAT(plant, HasSubstr("#- {"));
  folder.write("plant.yaml", plant.erase(plant.find("#- {"), 1));
  EXPECT_THAT(plan(), HasSubstr("A,20,paint,1,2027-01-04 09:00,2027-01-05 09:00"));
}

TEST_F(Init, OneSheetUnderATitleWithFlags) {
  const std::string plant =
      init_from("Week 2\n\nRef;Step;Machine;Duration;Due Date\nA;1;saw;1,5;15.01.2027\n",
                "--column job=Ref --unit h --start '2027-01-04 09:00' --zone Europe/Berlin");
  EXPECT_THAT(plant, AllOf(HasSubstr("start: 2027-01-04 09:00\n"), HasSubstr("zone: Europe/Berlin"),
                           HasSubstr("job: Ref\n"), HasSubstr("duration: {column: Duration, unit: h}\n")));
  EXPECT_THAT(plan(), HasSubstr("A,1,saw,1,2027-01-04 09:00,2027-01-04 10:30"));
}

TEST_F(Init, WhatItCannotKnowIsMarked) {
  const std::string plant = init_from(
      "Job,Op,Zelle,Duration,Status,Qty,Due "
      "Date\nA,1,saw,5,Parked,3,2001-02-07\nA,2,saw,5,Open,4,2001-02-07\n");
  EXPECT_THAT(plant, AllOf(HasSubstr("start: 2001-02-07 08:00   # CHECK: a guess"),
                           HasSubstr("#resource: HEADING   # CHECK"), HasSubstr("Not read: Zelle"),
                           HasSubstr("states no unit"), HasSubstr("taken as open: Parked"),
                           HasSubstr("#quantity: Qty   # CHECK: not read, since it differs")));
  EXPECT_THAT(done.out, HasSubstr("Not ready to solve"));
}

TEST_F(Init, RoutingsByPartAndMachineCountsInADatabase) {
  run_sql(folder.path("erp.db"), R"(
      CREATE TABLE staff (name, phone); INSERT INTO staff VALUES ('Ann', 12);
      CREATE TABLE centres (code, machines); INSERT INTO centres VALUES ('saw', 1), ('mill', 2);
      CREATE TABLE demand (work_order, part, qty, status);
      INSERT INTO demand VALUES ('W1', 'pin', 10, 'Open'), ('W2', 'pin', 5, 'Cancelled'), ('W3', 'cap', 1, 'Open');
      CREATE TABLE steps (part, seq, work_center, per_piece);
      INSERT INTO steps VALUES ('pin', 2, 'mill', 3), ('pin', 1, 'saw', 1), ('cap', 1, 'mill', 2);)");
  EXPECT_THAT(
      init("erp.db --unit min --start 2027-01-04"),
      AllOf(HasSubstr("routing: part"), HasSubstr("mill: [mill-1, mill-2]"), HasSubstr("Not read: staff")));
  EXPECT_THAT(plan(), AllOf(HasSubstr("2027-01-04 08:10,2027-01-04 08:40"), Not(HasSubstr("W2"))));
}

TEST_F(Init, TwoCsvFilesSeenFromAnotherFolder) {
  folder.write("a.csv", "Job,Op,Machine,Per Piece\nA,1,saw,2\n");
  folder.write("b.csv", "Job,Qty,Due\nA,4,100\n");
  std::filesystem::create_directory(folder.path("plant"));
  EXPECT_EQ(folder.shell("jobshop init a.csv b.csv -o plant/p.yaml").exit, 0);
  EXPECT_THAT(folder.read("plant/p.yaml"),
              AllOf(HasSubstr("from: \"../b.csv\""), Not(HasSubstr("calendar"))));
  EXPECT_THAT(folder.shell("jobshop solve plant/p.yaml -o -").out, HasSubstr("A,1,saw,1,0,8"));
}

TEST_F(Init, OneWordOfAHeadingIsEnoughForAMarkedGuess) {
  EXPECT_THAT(init_from("Job,Op,MainResourceKey,QuotedProdHours\nA,1,saw,2\n"),
              AllOf(HasSubstr("resource: MainResourceKey   # CHECK: a guess"),
                    HasSubstr("duration: {column: QuotedProdHours, unit: h}   # CHECK: a guess")));
  EXPECT_THAT(done.out, HasSubstr("Ready to solve"));
}

TEST_F(Init, TomorrowsWordsAndDatesNeedNoEdit) {
  const std::string head = "Job,Op,Machine,Duration (h),Status,Priority,Due Date,Customer\n";
  EXPECT_THAT(init_from(head + "A,1,saw,1,Open,1,22/01/2027,Acme\n", "--start 2027-01-04"),
              HasSubstr("date_order: dmy"));
  EXPECT_EQ(folder.shell("jobshop check plant.yaml").err, "");
  folder.write("export.csv", head + "A,1,saw,1,In Progress,7,02/03/2027,Acme\nB,1,saw,1,Cancelled,1,,Acme\n");
  EXPECT_THAT(plan(), AllOf(HasSubstr("A,1,saw"), HasSubstr("2027-03-03 00:00"), Not(HasSubstr("B,1"))));
}

TEST_F(Init, FlagsAboutSpellingStayInTheFile) {
  init_from(
      "Job;Op;Machine;Duration (min);Due Date\nA;1;pi\xB3"
      "a;1.250;3/1/2027\n",
      "--start 2027-01-04 --date-order mdy --decimal-mark comma --encoding windows-1250");
  EXPECT_THAT(plan(), AllOf(HasSubstr("piła"), HasSubstr(",1250,"), HasSubstr("2027-03-02 00:00")));
}

TEST_F(Init, WhatCouldBeCountedTwiceOrLostIsMarked) {
  EXPECT_THAT(
      init_from(
          "Job,Op,Machine,Total Time,Setup,Predecessor\n,,,[h],[h],\nA,1,saw,3,1,\nB,1,saw,3,1,A\n2 rows\n"),
      AllOf(HasSubstr("#setup: {column: Setup, unit: h}   # CHECK: not read, since Total Time may"),
            HasSubstr("# CHECK: Predecessor is only a note")));
  EXPECT_THAT(done.out, HasSubstr("Ready to solve: 2 jobs"));
}

TEST_F(Init, SheetsWithTheSameHeadingsAreAllSteps) {
  const std::string head = "Job,Op,Machine,Duration (h)\n";
  folder.write("a.csv", head + "A,1,saw,2\nA,2,saw,2\n");
  folder.write("b.csv", head + "B,1,mill,2\n");
  folder.write("old.csv", head + "A,1,saw,3\n");
  EXPECT_THAT(init("a.csv b.csv old.csv"),
              AllOf(Not(HasSubstr("table: jobs")), HasSubstr("CHECK: not read: old.csv")));
  EXPECT_THAT(plan(), AllOf(HasSubstr("A,2,saw"), HasSubstr("B,1,mill")));
}

TEST_F(Init, UsersTextStaysText) {
  const std::string plant = init_from(
      "Job,Op,Machine,Duration (min),Status\n"
      "A,1,no,5,\"x: {y\njobs: 1\"\nA,2,\"#1: [big]\",0,null\nA,3,007,5,*a\n");
  EXPECT_THAT(plant, Not(HasSubstr("\njobs: 1")));
  EXPECT_THAT(done.out, HasSubstr("Ready to solve"));
  EXPECT_THAT(plan(), AllOf(HasSubstr("A,1,no,"), HasSubstr("A,3,007,")));
}

TEST_F(Init, ReadsStandardInputAndPrintsTheFile) {
  const Finished piped = folder.shell("printf 'Job,Op,Machine,Duration\\nA,1,saw,2\\n' | jobshop init -");
  EXPECT_THAT(piped.out, AllOf(HasSubstr("import:"), Not(HasSubstr("Ready"))));
  EXPECT_THAT(piped.err, HasSubstr("Ready to solve: 1 job"));
}

TEST_F(Init, RefusesWhatWouldLoseSomething) {
  folder.write("export.csv", "Job,Op,Machine,Duration\nA,1,saw,2\n");
  folder.write("empty.csv", "Job,Op,Machine,Duration\n");
  folder.write("plant.yaml", "# mine\n");
  const auto refusal = [&](const std::string& arguments) {
    const Finished refused = folder.shell("jobshop init " + arguments);
    return refused.exit == 2 ? refused.err : "";
  };
  EXPECT_THAT(refusal("export.csv -o plant.yaml"), HasSubstr("--force"));
  EXPECT_THAT(refusal("export.csv -o export.csv --force"), HasSubstr("would replace the input"));
  EXPECT_THAT(refusal("export.csv --column job=Order"), HasSubstr("it has Job, Op, Machine, Duration"));
  EXPECT_THAT(refusal("export.csv --zone Mars"), HasSubstr("--zone"));
  EXPECT_THAT(refusal("empty.csv"), HasSubstr("no rows"));
  EXPECT_EQ(folder.read("plant.yaml"), "# mine\n");
}

}  // namespace
}  // namespace jobshop::test
