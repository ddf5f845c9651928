#include <gmock/gmock.h>

#include <deque>

#include "io/plan_reader.hpp"
#include "io/sheets/books.hpp"
#include "io/xlsx/workbook_writer.hpp"
#include "tests/io/tables/sheets.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/sql.hpp"

namespace jobshop::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

/// Each a name and CSV.
using NamedSheets = std::vector<std::pair<std::string, std::string>>;

std::string workbook_bytes(const NamedSheets& sheets) {
  io::WorkbookWriter writer("t.xlsx", "");
  for (const auto& [name, csv] : sheets) {
    const auto book = io::open_csv(csv, name);
    const auto sheet =
        book->open(name, [](std::span<const std::string_view> /*cells*/) { return std::size_t{0}; });
    std::deque<io::Column> columns;
    io::TableSchema schema{.name = name};
    for (const std::string_view heading : sheet->next()->cells)
      schema.columns.push_back(&columns.emplace_back(io::Column{heading}));
    io::Table table(schema);
    while (const io::SheetRow* row = sheet->next()) table.add_row(row->cells);
    writer.add_table(name, table);
  }
  return std::move(writer).finish();
}

NamedSheets planners_tables() {
  return {{"Jobs", "Order No,Qty,Customer\nA,2,Acme\nB\u00A01,3,\nTotal,5,\n"},
          {"Resources", "Machine,Bay\nM1,north\nM2,\n"},
          {"Resource Groups", "Work Centre,Machine\nG,M1\nG,M2\n"},
          {"Operations", "Order No,Op,Work Centre,Hrs/Pc,Text\nA,10,G,0.5,cut\nB 1,10,M2,1,\n"}};
}

TEST(SheetBooks, FullTablesTakeAnyHeadingsInAFolderOrAWorkbook) {
  const Scratch scratch;
  for (const auto& [name, csv] : planners_tables()) scratch.write("shop/" + name + ".csv", csv);
  scratch.write("shop.xlsx", workbook_bytes(planners_tables()));
  const std::string expected = canonical_yaml(shop_from_yaml(R"(
    resources: [{id: M1, info: {Bay: north}}, M2]
    groups: {G: [M1, M2]}
    jobs:
      - {id: A, quantity: 2, info: {Customer: Acme}, operations: [{id: 10, per_piece: 30, needs: [G], info: {Text: cut}}]}
      - {id: B 1, quantity: 3, operations: [{id: 10, per_piece: 60, needs: [M2]}]})"));
  EXPECT_EQ(canonical_yaml(load_shop(scratch / "shop")), expected);
  EXPECT_EQ(canonical_yaml(load_shop(scratch / "shop.xlsx")), expected);
  EXPECT_EQ(
      load_shop(scratch / "shop", {.columns = {"family=Text"}}).spec->jobs[0].operations[0].family.value,
      "cut");
  EXPECT_THAT(input_error_of([&] { load_shop(scratch / "shop", {.columns = {"family=Bay"}}); }),
              HasSubstr("--column: no table"));
}

TEST(SheetBooks, FormatOneKeepsItsIdsAndGetsNoGuesses) {
  const Scratch scratch;
  scratch.write("shop/shop.csv", "format\n1\n");
  scratch.write("shop/jobs.csv", "job,Qty\nA\u00A01,2\n");
  scratch.write("shop/operations.csv", "job,operation,per_piece\nA\u00A01,1,1\n");
  const Shop shop = load_shop(scratch / "shop");
  EXPECT_EQ(shop.jobs[0].id, "A\u00A01");
  EXPECT_EQ(shop.operations[0].work[0], 1000);
  EXPECT_THAT(shop.jobs[0].info, IsEmpty());
}

TEST(SheetBooks, AllFaultsOfAFolderComeInOneRun) {
  const Scratch scratch;
  scratch.write("shop/jobs.csv", "job,weight\nA,heavy\n");
  scratch.write("shop/operations.csv", "job,operation,duration\nA,1,1:30\nA,2,soon\n");
  const auto errors = [&] { return input_error_of([&] { load_shop(scratch / "shop"); }); };
  EXPECT_THAT(errors(), AllOf(HasSubstr("jobs.csv:2:2"), HasSubstr("operations.csv:2:3"),
                              HasSubstr("operations.csv:3:3")));
  scratch.write("shop/resources.csv", "capacity,cost\n1,1\n");
  scratch.write("shop/jobs.csv", "weight,due\n1,1\n");
  EXPECT_THAT(errors(), AllOf(HasSubstr("no column 'resource'"), HasSubstr("no column 'job'")));
}

TEST(SheetBooks, SeveralSheetsAreNeverHalfRead) {
  const Scratch scratch;
  const std::string steps = "Order,Machine,Duration\nA,M,1\n";
  const auto error = [&](const NamedSheets& sheets, const io::ReadOptions& options = {}) {
    return input_error_of([&] { load_shop(scratch.write("t.xlsx", workbook_bytes(sheets)), options); });
  };
  EXPECT_EQ(error({{"Notes", "Read me\nfirst\n"}, {"Export", steps}}), "no error");
  const NamedSheets two = {{"Orders", "Order,Qty\nA,1\n"}, {"Operations", steps}};
  EXPECT_THAT(error(two),
              AllOf(HasSubstr("'Orders', 'Operations'"), HasSubstr("--sheet"), HasSubstr("jobshop init")));
  EXPECT_EQ(error(two, {.sheet = "OPERATIONS"}), "no error");
  EXPECT_THAT(error(two, {.sheet = "Steps"}), HasSubstr("it has 'Orders', 'Operations'"));
  EXPECT_THAT(error({two[0], two[1], {"Resources", "Machine\nM\n"}}), HasSubstr("--sheet"));
}

TEST(SheetBooks, AnyTableOfADatabaseIsASheet) {
  const Scratch scratch;
  run_sql(scratch / "erp.db",
          R"(CREATE TABLE steps (order_no, machine_id, duration_hours, part, drawing, old);
    INSERT INTO steps VALUES (7, 'saw', 1.250, 'pin ', zeroblob(20000000), CAST(x'E4' AS TEXT)))");
  const Shop shop = load_shop(scratch / "erp.db", {.start = "2027-04-05", .sheet = "Steps"});
  EXPECT_EQ(shop.operations[0].work[0], 75);
  EXPECT_THAT(shop.jobs[0].info, ElementsAre(Pair("part", "pin")));
}

TEST(SheetBooks, APlanMayBeASheetWithDayNumbersAndTotals) {
  const Scratch scratch;
  const Shop shop = SheetShop("job,resource,duration\nA 1,M,60\n", from_monday()).shop;
  const std::string plan = "job,operation,resource,start,work\nA\u00A01,1,M,46482.25,60\nTotal,,,,60\n";
  for (const std::string& bytes : {plan, workbook_bytes({{"Jobs", "job,late\nA,0\n"}, {"Plan", plan}})}) {
    Diagnostics diagnostics;
    const io::LoadedPlan loaded = io::PlanReader(scratch.write("plan", bytes), {}, shop,
                                                 io::PlanReader::Ends::kIgnored, {}, diagnostics)
                                      .checked_plan(shop, diagnostics);
    EXPECT_THAT(loaded.faults, IsEmpty());
    EXPECT_EQ(loaded.plan[0].start, 360);
  }
}

TEST(SheetBooks, TextWithCommonHeadingsIsKnownAsCsv) {
  const Scratch scratch;
  for (const char* csv :
       {"Order;Op;Machine;Minutes\nA;1;M;4\n", "Title\nOrder\tOp\tMachine\tMinutes\n1\t1\t1\t4\n"})
    EXPECT_EQ(load_shop(scratch.write("export.txt", csv)).operations[0].work[0], 4000) << csv;
  EXPECT_EQ(load_shop(scratch.write("shop.txt", "jobs, machines, time\n1 2\n0 3 1 4\n")).operations.size(),
            2);
}

}  // namespace
}  // namespace jobshop::test
