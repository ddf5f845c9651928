#include <gmock/gmock.h>

#include <filesystem>
#include <string>

#include "io/sheets/books.hpp"
#include "io/sheets/sheet_table.hpp"
#include "io/tables/schema.hpp"
#include "tests/io/tables/sheets.hpp"

namespace jobshop::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::Pair;

/// `d` for each operation that is done, `r` for running, and `-` for open.
std::string progress_letters(const Shop& shop) {
  std::string letters;
  for (const Operation& step : shop.operations)
    letters += step.progress == Progress::kDone ? 'd' : step.started() || step.details->resumes ? 'r' : '-';
  return letters;
}

TEST(ExportedProgress, OfAWholeOrderStartsNoStep) {
  const std::string head = "Order,Op,Machine,Duration,Qty,Order Status,Qty Complete\n";
  const std::string by_step = "B,1,P,9,9,Complete,9\nB,2,Q,9,9,Started,3\n";
  for (const std::string progress : {"Started,", ",1", "Started,1", "Started,0"}) {
    std::string csv = head;
    csv.append("A,1,M,9,9,").append(progress).append("\nA,2,N,9,9,").append(progress).append("\n");
    EXPECT_EQ(progress_letters(SheetShop(csv).shop), "--") << progress;
    const SheetShop mixed(csv + by_step, {.columns = {"status=Order Status"}});
    EXPECT_EQ(progress_letters(mixed.shop), "--dr") << progress;
    EXPECT_THAT(mixed.warnings(), Contains(AllOf(HasSubstr("job 'A'"), HasSubstr("on all of its steps"))));
  }
  EXPECT_EQ(progress_letters(SheetShop(head + "A,1,M,9,9,Started,6\nA,2,N,9,9,Started,2\n").shop), "rr");
  EXPECT_EQ(progress_letters(SheetShop(head + "A,1,M,9,9,Started,6\nA,2,N,9,9,Started,0\n").shop), "r-");
  EXPECT_EQ(progress_letters(SheetShop(head + "A,1,M,9,9,,9\nA,2,N,9,9,,9\nB,1,M,9,9,Started,1\n").shop),
            "ddr");
}

TEST(ExportedCells, PlaceholdersAreEmpty) {
  for (const std::string none : {"-", "nan", "NULL", "N/A"}) {
    std::string rows = "A,1,saw,5,,,\nA,2";
    for (const std::string& cell : {none, std::string("5"), none, none, none}) rows.append(",").append(cell);
    const SheetShop read("Job,Op,Machine,Duration,Setup,Qty,Due\n" + rows + "\n");
    EXPECT_EQ(read.shop.resources.size(), 1) << none;
    EXPECT_THAT(read.warnings(),
                Contains(HasSubstr("'" + none + "' under 'Machine' is read as an empty cell")));
  }
}

TEST(ExportedCells, AnOddNameStaysInOurOwnTableAndWhereItIsDeclared) {
  const SheetShop own("job,operation,resource,duration\nA,1,NA,5\nB,1,1,5\nC,1,1.0,5\n");
  EXPECT_EQ(own.shop.resources.size(), 3);
  EXPECT_THAT(own.warnings(), ElementsAre(HasSubstr("'NA' is read as the name"), HasSubstr("two resources")));

  const Scratch folder;
  folder.write("steps.csv", "Job,Op,Machine,Duration\nA,1,NA,5\nA,2,-,5\n");
  const Shop shop =
      load_shop(folder.write("p.yaml", "resources: [NA]\nimport: {table: operations, from: steps.csv}"));
  EXPECT_EQ(shop.operations[0].needs.size(), 1);
  EXPECT_EQ(shop.operations[1].needs.size(), 0);
}

TEST(ExportedCells, AMachineNumberHasOneSpelling) {
  EXPECT_EQ(SheetShop("job,machine_id,duration\nA,1,5\nB,1.0,5\nC,1.10,5\nD,1.1,5\n").shop.resources.size(),
            3);
}

TEST(ExportedCells, AnEmptyQuantityIsSaid) {
  EXPECT_THAT(SheetShop("Job,Machine,Cycle Time,Qty\nA,saw,2,\nB,saw,3,500\n").warnings(),
              Contains(HasSubstr("t.csv:2: job 'A' has times for each piece but no quantity")));
  EXPECT_THAT(SheetShop("Job,Machine,Duration,Qty\nA,saw,2,\nB,saw,3,500\n").warnings(),
              Not(Contains(HasSubstr("no quantity"))));
}

TEST(ExportedRows, ANameMayComeTwiceInANumberedRoute) {
  const std::string head = "Job,Seq,Operation,Machine,Duration\n";
  const SheetShop read(head + "A,30,Mill,m2,1\nA,10,Mill,m1,1\nA,20,Deburr,b,1\nA,20,Deburr,c,1\n");
  ASSERT_EQ(read.shop.operations.size(), 3);
  EXPECT_EQ(read.shop.operations[2].id, "30");
  EXPECT_THAT(read.shop.operations[2].details->info, ElementsAre(Pair("Operation", "Mill")));
  EXPECT_THAT(read.warnings(), Contains(HasSubstr("'Mill' comes twice in a route")));
  EXPECT_THAT(sheet_error(head + "A,10,Mill,m1,1\nA,10,Deburr,b,1\nA,30,Mill,m1,1\n"),
              HasSubstr("duplicate"));
}

TEST(ExportedRows, UnitsAndFootersAreNoSteps) {
  const std::string csv = "Job,Op,Machine,Setup,Duration,Qty\n,,,[h],Std,pcs\nA,10,saw,0.5,2,1\n";
  for (const char* footer : {"1 row", "(573 rows affected)", "Page 1 of 1"}) {
    const Shop shop = SheetShop(csv + footer, from_monday()).shop;
    ASSERT_EQ(shop.operations.size(), 1);
    EXPECT_EQ(shop.operations[0].work[0], 120);
    EXPECT_EQ(shop.operations[0].on(0).setup, 30);
  }
  EXPECT_THAT(sheet_error("Job,Machine,Duration\n,,min/pc\nA,saw,2\n"), HasSubstr("--column per_piece="));
}

TEST(ExportedRows, OneMessageTellsOfAFaultInAWholeColumn) {
  EXPECT_THAT(sheet_error("Job,Op,Machine,Duration\nA,1,saw,1\n,2,mill,1\nB,1,saw,1\n,2,mill,1\n"),
              AllOf(HasSubstr("t.csv:3:1: "), HasSubstr("fill it down"), Not(HasSubstr("\n"))));
  EXPECT_THAT(sheet_error("Job,Machine,Duration,Due\nA,saw,1,23-Apr-27\nB,saw,1,24-Apr-27\n", from_monday()),
              AllOf(HasSubstr("--date-order dmy"), Not(HasSubstr("\n"))));
}

TEST(ExportedHeadings, ATotalBesideASetupIsAQuestion) {
  const std::string csv = "Job,Machine,Total Time (min),Setup (min),Qty\nA,saw,60,10,5\n";
  EXPECT_THAT(sheet_error(csv),
              AllOf(HasSubstr("--column info=\"Setup (min)\""), Not(HasSubstr("per_piece="))));
  EXPECT_EQ(
      SheetShop(csv, {.start = "2027-04-05", .columns = {"info=Setup (min)"}}).shop.operations[0].work[0],
      60);
  EXPECT_THAT(sheet_error("Job,Machine,Total Time,Run Min/Pc\nA,saw,60,5\n"),
              AllOf(HasSubstr("duration=\"Total Time\""), HasSubstr("per_piece=\"Run Min/Pc\"")));
}

TEST(ExportedHeadings, RulesThatAreNotReadGetAWarning) {
  const SheetShop read("Job,Machine,Duration,Depends On,Alt Machine\nA,saw,1,,\nB,saw,1,A,saw2\n");
  EXPECT_THAT(read.warnings(),
              AllOf(Contains(AllOf(HasSubstr("'Depends On'"), HasSubstr("job_predecessors"))),
                    Contains(AllOf(HasSubstr("'Alt Machine'"), HasSubstr("saw-1|saw-2")))));
}

TEST(ExportedHeadings, NoFlagIsOfferedThatWouldMisread) {
  const SheetShop read(
      "job,operation,resource,per_piece,Weight (kg),Overlap,Machine_Availability,Actual_Start,Wait Time\n"
      "A,1,saw,1,20,2,95,2027-04-05,30\n");
  EXPECT_THAT(read.warnings(), Not(Contains(HasSubstr("--column"))));
  EXPECT_THAT(SheetShop("job,operation,resource,duration,due,Due Date\nA,1,saw,1,,2027-04-05\n").warnings(),
              ElementsAre(HasSubstr("--column due=\"Due Date\"")));
}

TEST(ExportedHeadings, RivalsThatChangeNothingDoNotSpoilOurOwnTable) {
  const std::string rest = ",Qty,Pieces\nA,1,saw,5,1,2\n";
  EXPECT_THAT(SheetShop("job,operation,resource,duration" + rest).warnings(),
              ElementsAre(AllOf(HasSubstr("'Qty' and 'Pieces'"), HasSubstr("--column quantity="))));
  for (const char* head : {"job,operation,resource,per_piece", "Order,operation,resource,duration"})
    EXPECT_THAT(sheet_error(head + rest), HasSubstr("could each be"));
  EXPECT_THAT(sheet_error("job,operation,resource,duration,Due Date,Delivery Date\nA,1,saw,5,1,2\n"),
              HasSubstr("could each be"));

  const Scratch folder;
  std::filesystem::create_directory(folder / "shop");
  folder.write("shop/jobs.csv", "job,Qty,Pieces\nA,1,2\n");
  folder.write("shop/operations.csv", "job,operation,resource,duration\nA,1,saw,5\n");
  EXPECT_EQ(load_shop(folder / "shop").jobs.size(), 1);
  folder.write("shop/operations.csv", "job,operation,resource,per_piece\nA,1,saw,5\n");
  EXPECT_THAT(input_error_of([&] { load_shop(folder / "shop"); }), HasSubstr("could each be"));
}

TEST(ExportedDates, OneSettlesTheOrderForAFolderAndForAPlan) {
  const Scratch folder;
  std::filesystem::create_directory(folder / "shop");
  folder.write("shop/shop.csv", "start\n01/04/2027 06:00\n");
  folder.write("shop/jobs.csv", "job,due\nA,22/04/2027\n");
  folder.write("shop/operations.csv", "job,operation,resource,duration\nA,1,saw,5\n");
  EXPECT_EQ(load_shop(folder / "shop").clock.show_point(0), "2027-04-01 06:00");

  Diagnostics diagnostics;
  const auto book =
      io::open_csv("job,operation,resource,start,end\nA,1,M,04/12/2027 06:00,04/13/2027 06:00\n", "p");
  const io::Table plan =
      io::read_sheet(*book, "p", io::plan_schema(), io::verbatim_reading(), {}, diagnostics);
  EXPECT_EQ(plan.rows().front()[io::column::kStart], "2027-04-12 06:00");
}

}  // namespace
}  // namespace jobshop::test
