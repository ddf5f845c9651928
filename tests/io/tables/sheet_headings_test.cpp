#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <tuple>

#include "io/sheets/books.hpp"
#include "io/sheets/sheet_table.hpp"
#include "io/tables/schema.hpp"
#include "tests/io/tables/sheets.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::Pair;

/// Such as `job, setup h, ?weight, -`.
std::string meanings_of(const std::string& headings, const io::TableSchema& schema = io::one_table_schema()) {
  std::string text;
  for (const io::HeadingGuess& guess : io::guess_header(*io::open_csv(headings, "t"), "t", schema).headings) {
    text += text.empty() ? "" : ", ";
    if (guess.column == nullptr) {
      text += guess.perhaps == nullptr ? "-" : "?" + std::string(guess.perhaps->name);
    } else {
      text.append(guess.column->name)
          .append(guess.unit.empty() ? "" : " " + guess.unit)
          .append(guess.contested ? "!" : "");
    }
  }
  return text;
}

TEST(Headings, AreUnderstoodAsProgramsWriteThem) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"job_id,operation_no,machine_id,processing_time", "job, operation, resource, duration"},
      {"WONumber,opSeq,WORK-CENTER,SETUPHRS,Cycle Time [s]", "job, sequence, resource, setup h, per_piece s"},
      {"Job #,Op.,Machine(s),Duration in hours,Qty (pcs)", "job, operation, resource, duration h, quantity"},
      {"Work\u00A0Order,Run Min/Pc,Due Date (dd/mm/yyyy),Parent WO", "job, per_piece min, due, feeds"},
      {"Auftragsnummer;Vorgang;Rüstzeit (Std);Stückzeit;Liefertermin",
       "job, operation, setup h, per_piece, due"},
      {"N° OF;Opération;Poste de charge;Durée (h);Quantité",
       "job, operation, resource, duration h, quantity"},
      {"AUFNR,VORNR,ARBPL,GAMNG,GSTRP", "job, operation, resource, quantity, ?release"},
      {"Order,Line,Units per hour", "job, resource, per_piece pcs/h"},
      {"Order,Hrs/100,Cost per hour,Weight (kg)", "job, per_piece h/100, -, -"},
      {"Machine No,Machine Name,Number of machines,Min Qty", "resource, -, -, -"},
      {"operation,Op No,Description,resource,Machine", "operation, sequence, -, resource, -"},
      {"Machine,Work Centre", "resource!, resource!"},
      {"Job,Priority,Start,Date,Rate", "job, ?weight, ?release, ?due, ?per_piece"},
      {"Job,Run Time (h)", "job, duration h"},
      {"Job,Run Time (h),Qty", "job, ?duration, quantity"},
      {"Job,Total Time,Cycle Time", "job, ?duration, ?per_piece"},
      {"Job,Total Time (h),Setup (h)", "job, ?duration, setup h"},
      {"Job,Total Run Time,Setup", "job, duration, setup"},
      {"Job,Duration [Std],Setup Time (Std)", "job, duration h, ?setup"},
      {"Job,Fixed Time,Cycle Time", "job, duration, per_piece"},
  };
  for (const auto& [headings, meanings] : cases) EXPECT_EQ(meanings_of(headings), meanings) << headings;
  const auto schema = [](io::ShopTable table) { return io::shop_schemas()[static_cast<std::size_t>(table)]; };
  EXPECT_EQ(meanings_of("Work Centre,Machine", schema(io::ShopTable::kGroups)), "resource_group, resource");
  EXPECT_EQ(meanings_of("Machine,From,To,Setup (h)", schema(io::ShopTable::kSetupTimes)),
            "resource, from_family, to_family, time h");
}

TEST(Headings, ANoteSaysHowEachWasRead) {
  const SheetShop read("Open orders\n\nWork Order,Op,Machine,Setup Hrs,Duration,Part\nA,10,saw,1.5,5,x\n",
                       from_monday());
  EXPECT_EQ(read.shop.operations[0].on(0).setup, 90);
  EXPECT_THAT(read.warnings(),
              ElementsAre("t.csv:3: note: read 'Work Order' as job, 'Op' as operation, 'Machine' as "
                          "resource, 'Setup Hrs' as setup in h; kept 'Part' as info"));
}

TEST(Headings, DoubtIsAnErrorWithTheWayOut) {
  const std::string two = "Job,Machine,Work Centre,Duration\nA,saw-1,SAW,5\n";
  EXPECT_THAT(sheet_error(two),
              AllOf(HasSubstr("'Machine' and 'Work Centre'"), HasSubstr("--column resource=")));
  EXPECT_EQ(SheetShop(two, {.columns = {"resource=work centre"}}).shop.resources[0].id, "SAW");
  EXPECT_EQ(SheetShop(two, {.columns = {"info=Work Centre"}}).shop.resources[0].id, "saw-1");
  EXPECT_THAT(sheet_error("Job,Machine,Run Time,Qty\nA,saw,5,3\n"),
              HasSubstr("--column per_piece=\"Run Time\""));
  EXPECT_THAT(sheet_error("Orders\nA_X;B_X;C_X\n1;2;3\n"),
              AllOf(HasSubstr("t.csv:2: "), HasSubstr("'A_X', 'B_X', 'C_X'")));
}

TEST(Headings, FlagsAreChecked) {
  const std::string csv = "job,resource,duration,T\nA,saw,5,2\n";
  for (const auto& [flag, message] : std::vector<std::pair<std::string, std::string>>{
           {"setup", "write NAME=HEADING"},
           {"setpu=T", "did you mean 'setup'"},
           {"setup=U", "t.csv has no heading 'U'; it has 'job', "},
           {"setup:weeks=T", "unknown unit 'weeks'"},
           {"quantity:h=T", "takes no unit"},
           {"setup:pcs/h=T", "only per_piece"}}) {
    EXPECT_THAT(sheet_error(csv, {.columns = {flag}}), AllOf(HasSubstr("--column: "), HasSubstr(message)));
  }
  EXPECT_EQ(SheetShop(csv, {.start = "2027-04-05", .columns = {"duration:h=T"}}).shop.operations[0].work[0],
            120);
}

TEST(Headings, OperationsNeedNoIds) {
  const auto route = [](const std::string& csv) {
    std::string text;
    const Shop shop = SheetShop(csv).shop;
    for (const Operation& step : shop.operations)
      text += step.id + ":" + shop.resources[step.needs[0].options[0]].id + " ";
    return text;
  };
  EXPECT_EQ(route("job,resource,duration\nA,saw,1\nB,mill,1\nA,drill,1\n"), "1:saw 2:drill 1:mill ");
  EXPECT_EQ(route("job,Seq,resource,duration\nA,20,saw,1\nA,10,mill,1\n"), "10:mill 20:saw ");
  EXPECT_EQ(route("job,Step,resource,duration\nA,cut,saw,1\nA,bore,mill,1\n"), "cut:saw bore:mill ");
  EXPECT_EQ(route("Order,Op,Step,resource,duration\nA,2,cut,saw,1\nA,1,bore,mill,1\n"), "1:mill 2:saw ");
}

TEST(Headings, OtherColumnsBecomeInfoOfTheJobOrTheOperation) {
  const Shop shop =
      SheetShop("job,operation,resource,duration,Customer,Note,Note\nA,1,M,1,Acme,x,\nA,2,M,1,,y,z\n").shop;
  EXPECT_THAT(shop.jobs[0].info, ElementsAre(Pair("Customer", "Acme"), Pair("Note (7)", "z")));
  EXPECT_THAT(shop.operations[1].details->info, ElementsAre(Pair("Note", "y")));
}

TEST(Headings, InfoThatLooksLikeMoreIsNamedWithItsFlag) {
  const SheetShop read(
      "job,operation,resource,per_piece,A1,A2,A3,Priority,UoM,relase,Step Text\n"
      "A,a,M,1,5.4.2027,30,20,1,H,x,cut\nA,b,M,1,5.4.2027,30,10,1,MIN,x,bore\n");
  for (const char* flag : {"due=\"A1\"", "quantity=\"A2\"", "sequence=\"A3\"", "weight=\"Priority\"",
                           "per_piece:h=\"per_piece\"", "release=\"relase\""})
    EXPECT_THAT(read.warnings(), Contains(HasSubstr(std::string("--column ") + flag)));
  EXPECT_THAT(read.warnings(), Not(Contains(HasSubstr("=\"Step Text\""))));
}

TEST(Headings, AGuessNeverSpoilsATableWithOurOwnNames) {
  for (const auto& [heading, first, second] :
       std::vector<std::array<std::string, 3>>{{"Qty", "3", "4"},
                                               {"Due Date", "2027-04-05", ""},
                                               {"Seq", "1", ""},
                                               {"Setup Time", "long", ""},
                                               {"setup", "yes", "no"},
                                               {"transfer", "forklift", ""},
                                               {"keeps_until", "Friday", ""},
                                               {"feeds", "a|b", ""},
                                               {"pieces_done", "some", ""}}) {
    const std::string rows =
        fmt::format("{},Job Weight\nA,1,M,5,{},2\nA,2,M,5,{},2\n", heading, first, second);
    const SheetShop read("job,operation,resource,duration," + rows);
    EXPECT_THAT(read.warnings(),
                Contains(HasSubstr("'" + heading + "' is only kept as info, since it does not fit")));
    EXPECT_EQ(read.shop.spec->jobs[0].weight.value, "2") << heading;
    EXPECT_THAT(sheet_error("Order,operation,resource,duration," + rows), HasSubstr("t.csv:")) << heading;
  }
}

TEST(Headings, OneTableReadsFeeds) {
  const Shop shop = SheetShop("Order,Machine,Duration,Parent WO\nA,M,1,C\nA,M,1,C\nB,M,1,C\nC,M,1,\n").shop;
  EXPECT_THAT(shop.jobs[2].after, ElementsAre(0, 1));
}

}  // namespace
}  // namespace jobshop::test
