#include <gmock/gmock.h>

#include <utility>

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
using testing::IsEmpty;

constexpr Time kMinutesInDay = Time{24} * 60;

std::vector<std::string> cells_under(const io::Table& table, std::string_view name) {
  std::vector<std::string> cells;
  for (const io::Row row : table.rows()) cells.emplace_back(row[*io::column_called(table.schema(), name)]);
  return cells;
}

/// CSV whose last column has cells of one type, as in a workbook.
class TypedSheet final : public io::Sheet {
 public:
  TypedSheet(const std::string& csv, io::CellType type)
      : book_(io::open_csv(csv, "t.xlsx/S")),
        text_(book_->open("", io::heading_count(io::one_table_schema(), {}))),
        type_(type) {}

  [[nodiscard]] const std::string& source() const override { return text_->source(); }
  [[nodiscard]] io::DecimalMark usual_mark() const override { return io::DecimalMark::kPoint; }
  void rewind() override { text_->rewind(); }
  const io::SheetRow* next() override {
    const io::SheetRow* row = text_->next();
    if (row == nullptr || row->line == 1) return row;
    types_.assign(row->cells.size(), io::CellType::kTyped);
    types_.back() = type_;
    row_ = {.line = row->line, .cells = row->cells, .types = types_};
    return &row_;
  }

 private:
  std::unique_ptr<io::Book> book_;
  std::unique_ptr<io::Sheet> text_;
  io::CellType type_;
  std::vector<io::CellType> types_;
  io::SheetRow row_;
};

io::Table read_typed(const std::string& csv, io::CellType type, Diagnostics& diagnostics) {
  TypedSheet sheet(csv, type);
  return io::read_open_sheet(sheet, io::one_table_schema(), io::kTableFormat, {}, {}, diagnostics);
}

TEST(SheetLengths, StatedUnitsAreConvertedExactly) {
  const auto work = [](const std::string& heading, const std::string& cell, const io::ReadOptions& options) {
    return SheetShop("job,resource,setup,quantity," + heading + "\nA,M,1,21," + cell + "\n", options)
        .shop.operations[0]
        .work[0];
  };
  for (const auto& [heading, cell, minutes] :
       std::vector<std::tuple<std::string, std::string, Time>>{{"Duration (h)", "0.333333333333334", 20},
                                                               {"Duration (h)", "5e-1", 30},
                                                               {"Duration (h)", "45min", 45},
                                                               {"Duration (h)", "1:30", 90},
                                                               {"Duration (mm:ss)", "12:00", 12},
                                                               {"Cycle Time [s]", "20", 7},
                                                               {"Pcs/h", "7", 180},
                                                               {"Hrs/100", "5", 63},
                                                               {"duration", "24:00:00", 1440},
                                                               {"duration", "PT1H30M", 90},
                                                               {"duration", "1 days 02:00:00", 1560}}) {
    EXPECT_EQ(work(heading, cell, from_monday()), minutes) << heading << cell;
    EXPECT_EQ(work(heading, cell, {}), minutes * 1000) << heading << cell;
  }
  EXPECT_EQ(work("Cycle Time [s]", "20", {.unit = "s"}), 420'000);
}

TEST(SheetLengths, AUnitThatACellShowsCounts) {
  Diagnostics diagnostics;
  for (const std::string heading : {"duration", "Duration (min)", "Duration (h)"}) {
    const std::string csv = "job,resource,release," + heading + "\nA,M,2027-04-05,1.5\n";
    EXPECT_THAT(cells_under(read_typed(csv, io::CellType::kHours, diagnostics), "duration"),
                ElementsAre("1.5h"));
  }
  EXPECT_FALSE(diagnostics.has_errors());
  read_typed("job,resource,duration\nA,M,2\n", io::CellType::kDays, diagnostics);
  EXPECT_THAT(input_error_of([&] { diagnostics.throw_if_errors(); }), HasSubstr("8 hours or 24"));
}

TEST(SheetLengths, AnUndatedShopKeepsItsOnlyUnit) {
  const SheetShop read("job,resource,duration_hours\nA,M,1.5\n");
  EXPECT_EQ(read.shop.operations[0].work[0], 1500);
  EXPECT_THAT(read.warnings(), Contains(HasSubstr("count in h")));
  EXPECT_EQ(SheetShop("job,resource,per_piece,quantity\nA,M,0.0005,20000\n").shop.operations[0].work[0],
            10'000);
}

TEST(SheetLengths, DoubtfulOnesAreRefused) {
  EXPECT_THAT(sheet_error("job,resource,duration\nA,M,1:30\n"),
              HasSubstr("t.csv:2:3: '1:30' could be hours"));
  EXPECT_THAT(sheet_error("job,resource,Duration (days)\nA,M,1\n", from_monday()),
              HasSubstr("8 hours or 24"));
  EXPECT_THAT(sheet_error("job,resource,Pcs/h\nA,M,0\n"), HasSubstr("t.csv:2:3: at a rate of 0"));
}

TEST(SheetDates, AreReadInEverySpelling) {
  for (const auto& [cell, minutes] :
       std::vector<std::pair<std::string, Time>>{{"46483", 2 * kMinutesInDay},
                                                 {"46482.35416", 510},
                                                 {"20270405", kMinutesInDay},
                                                 {"5 Apr 2027 6:00\u202FPM", 1080},
                                                 {"2027-04-05 24:00:00", kMinutesInDay},
                                                 {"NaT", kNever}}) {
    EXPECT_EQ(SheetShop("job,resource,duration,due\nA,M,1," + cell + "\n", from_monday()).shop.jobs[0].due,
              minutes)
        << cell;
  }
  EXPECT_EQ(SheetShop("job,resource,duration,due\nA,M,1,46483\n").shop.jobs[0].due, 46'483'000);
}

TEST(SheetDates, OneSettlesTheOrderForAll) {
  const auto table = [](const std::string& second, const std::string& third) {
    return "job,resource,duration,release,due\nA,M,1,04/06/2027,\nB,M,1,," + second + "\nC,M,1,," + third +
           "\n";
  };
  const auto release = [](const std::string& csv) {
    return SheetShop(csv, from_monday()).shop.spec->jobs[0].release.value;
  };
  EXPECT_EQ(release(table("22/06/2027", "")), "2027-06-04");
  EXPECT_EQ(release(table("", "6/22/2027")), "2027-04-06");
  EXPECT_THAT(sheet_error(table("22/06/2027", "6/22/2027")),
              HasSubstr("t.csv:4:5: '6/22/2027' has the month first, but '22/06/2027' in line 3"));
  EXPECT_THAT(sheet_error(table("22.06.2027", "")), HasSubstr("--date-order"));
}

TEST(SheetDates, MidnightsAreDaysInAWorkbookAndOnRequest) {
  const std::string csv = "job,resource,duration,due\nA,M,1,2027-04-06 00:00:00\n";
  const SheetShop text(csv, from_monday());
  EXPECT_EQ(text.shop.jobs[0].due, kMinutesInDay);
  EXPECT_THAT(text.warnings(),
              ElementsAre(AllOf(HasSubstr("midnight"), HasSubstr("--column due:day=\"due\""))));
  EXPECT_EQ(SheetShop(csv, {.start = "2027-04-05", .columns = {"due:day=due"}}).shop.jobs[0].due,
            2 * kMinutesInDay);

  Diagnostics diagnostics;
  EXPECT_THAT(cells_under(read_typed(csv, io::CellType::kMoment, diagnostics), "due"),
              ElementsAre("2027-04-06"));
  EXPECT_THAT(
      cells_under(read_typed(csv + "B,M,1,2027-04-06 12:00:00\n", io::CellType::kMoment, diagnostics), "due"),
      ElementsAre("2027-04-06 00:00:00", "2027-04-06 12:00:00"));
}

TEST(SheetDates, AGuessedStartIsSaid) {
  EXPECT_THAT(SheetShop("job,resource,duration,release\nA,M,1,2020-02-11 11:00\n").warnings(),
              ElementsAre(HasSubstr("2020-02-11 11:00, which is in the past; --start")));
}

TEST(SheetCells, AFaultCountsOnlyWhereItIsRead) {
  Diagnostics diagnostics;
  read_typed("job,resource,duration,Note\nA,M,1,#N/A\n", io::CellType::kFault, diagnostics);
  EXPECT_FALSE(diagnostics.has_errors());
  read_typed("job,resource,duration\nA,M,#N/A\nB,M,#REF!\nTotal,,no value\n", io::CellType::kFault,
             diagnostics);
  EXPECT_EQ(input_error_of([&] { diagnostics.throw_if_errors(); }),
            "t.xlsx/S:2:3: duration: #N/A (cell C2)\nt.xlsx/S:3:3: duration: #REF! (cell C3)");
}

TEST(SheetCells, TotalsAreToldFromJobs) {
  const auto jobs = [](const std::string& last) {
    return SheetShop("Part,job,operation,resource,duration\nx,A,1,M,2\nx,B,1,M,3\n" + last).shop.jobs.size();
  };
  for (const char* totals : {",Grand Total,,,5", "Total:,,,,5", ",B Total,,,3", ",,,,5", ",Summe,2,,5"})
    EXPECT_EQ(jobs(totals), 2) << totals;
  for (const char* job : {",Total,1,M,5", ",Total,cool,,5", ",Total 2,1,,4"}) EXPECT_EQ(jobs(job), 3) << job;
}

class SheetRules : public testing::Test {
 protected:
  io::Table read(const std::string& csv, io::SheetReading reading) {
    reading.source = "plant.yaml";
    reading.dated = true;
    return io::read_sheet(*io::open_csv(csv, "t.csv"), "", io::one_table_schema(), reading, {}, diagnostics_);
  }
  std::string errors() {
    return input_error_of([&] { diagnostics_.throw_if_errors(); });
  }

  Diagnostics diagnostics_;
};

TEST_F(SheetRules, CommonStatusWordsAreKnown) {
  const io::Table table = read(
      "job,resource,duration,status\nA,M,1,COMPLETE\nA,M,1,In-Progress\nA,M,1,Cancelled\nA,M,1,On Hold\n",
      {});
  EXPECT_THAT(cells_under(table, "status"), ElementsAre("done", "running", ""));
  EXPECT_THAT(diagnostics_.warnings(),
              AllOf(Contains(HasSubstr("1 cancelled row")), Contains(HasSubstr("'On Hold' as open"))));
  EXPECT_THAT(diagnostics_.warnings(),
              Contains(HasSubstr("'status' as status ('COMPLETE' is done, 'In-Progress' is running)")));
}

TEST_F(SheetRules, StatedValuesAllowNoOthers) {
  const io::ColumnChoice status{{"status"}, {"St"}, {}, {{{"C"}, {"done"}}, {{"X"}, {"cancelled"}}}};
  EXPECT_THAT(cells_under(read("job,resource,duration,St\nA,M,1,c\nB,M,1,X\nC,M,1,\nD,M,1,Open\n",
                               {.columns = {status}}),
                          "status"),
              ElementsAre("done", "", ""));
  EXPECT_THAT(errors(), HasSubstr("t.csv:5:4: 'Open' is not among the values"));
}

TEST_F(SheetRules, OtherwiseTakesTheOtherWords) {
  const io::ColumnChoice status{{"status"}, {"St"}, {}, {{{"Closed"}, {"open"}}}, {"usual"}};
  const io::ColumnChoice weight{{"weight"}, {"Prio"}, {}, {{{"A"}, {"5"}}}, {"1"}};
  const io::Table table =
      read("job,resource,duration,St,Prio\nA,M,1,Closed,A\nB,M,1,WIP,Z\nC,M,1,Void,A\nD,M,1,Odd,\n",
           {.columns = {status, weight}});
  EXPECT_THAT(cells_under(table, "status"), ElementsAre("open", "running", ""));
  EXPECT_THAT(cells_under(table, "weight"), ElementsAre("5", "1", ""));
  EXPECT_THAT(diagnostics_.warnings(),
              AllOf(Contains(HasSubstr("'Odd' as open")), Contains(HasSubstr("'Z' as the weight 1"))));
  EXPECT_FALSE(diagnostics_.has_errors());
}

TEST_F(SheetRules, SkipAndSetPickRows) {
  const io::RowTest on_oven{{"resource"}, {{"oven"}, {"kiln"}}};
  const io::Table table = read(
      "job,resource,per_piece,Setup (h),Kind\nA,oven,2,1,10.0\nB,oven,2,1,20\nC,saw,2,1,10\nD,saw,bad,1,X\n",
      {.skip = {{{"kind"}, {{"X"}}}},
       .set = {{{on_oven}, {{{"duration"}, {"5h"}}}},
               {{on_oven, {{"Kind"}, {{"10"}}}}, {{{"duration"}, {"8h"}}, {{"setup"}, {"3"}}}}}});
  EXPECT_THAT(cells_under(table, "duration"), ElementsAre("8h", "5h", ""));
  EXPECT_THAT(cells_under(table, "per_piece"), ElementsAre("2", "2", "2"));
  EXPECT_THAT(cells_under(table, "setup"), ElementsAre("3", "1h", "1h"));
  EXPECT_EQ(errors(), "no error");
}

TEST_F(SheetRules, SlipsArePlacedInTheShopFile) {
  const std::string csv = "job,resource,duration\nA,Heat Treat,1\n";
  read(csv, {.skip = {{{"resource"}, {{"paint"}}}}});
  EXPECT_THAT(diagnostics_.warnings(), IsEmpty());
  read(csv, {.skip = {{{"resource"}, {{"heattreat", {.line = 7}}}}}});
  EXPECT_THAT(diagnostics_.warnings(), ElementsAre(HasSubstr("plant.yaml:7: 'heattreat' matches no row")));
  EXPECT_THAT(input_error_of([&] { read(csv, {.skip = {{{"State", {.line = 9}}, {{"X"}}}}}); }),
              HasSubstr("plant.yaml:9: t.csv has no heading 'State'"));
}

}  // namespace
}  // namespace jobshop::test
