#include <gmock/gmock.h>

#include "io/gantt/gantt_csv.hpp"
#include "io/gantt/plan_rows.hpp"
#include "io/tables/schema.hpp"
#include "model/checker.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

io::LoadedPlan plan_of_csv(const Shop& shop, const std::string& csv, const io::ReadOptions& options = {}) {
  Diagnostics diagnostics;
  const std::string text = io::decode_text(csv, "plan.csv", "", diagnostics);
  io::LoadedPlan loaded = io::plan_from_rows(
      io::read_csv(text, io::plan_schema(), "plan.csv", options, diagnostics), shop, diagnostics);
  EXPECT_THAT(diagnostics.warnings(), IsEmpty());
  return loaded;
}

io::LoadedPlan plan_of_rows(const Shop& shop, const std::string& rows) {
  return plan_of_csv(shop, "job,operation,resource,start\n" + rows);
}

TEST(GanttCsv, HasARowForEachResourceInOrder) {
  const Shop shop = shop_from_yaml(R"(
    resources: [{id: racks, capacity: 3}, {id: booth, setups: {initial: red, default: 1.5}}]
    jobs:
      - {id: A, due: -1, operations: [{duration: 2.125, family: blue, needs: [{resource: racks, units: 2}, booth]},
                                      {duration: 1}]}
      - {id: B, operations: [{duration: 1, family: red, needs: [booth]}]})");
  const Plan plan = {{2500, 4625, {0, 1}}, {5000, 6000, {}}, {0, 1000, {1}}};
  EXPECT_EQ(io::gantt_csv(shop, plan),
            "job,operation,resource,units,start,end,work,setup,due,late\r\n"
            "A,2,,,5,6,1,0,-1,7\r\n"
            "B,1,booth,1,0,1,1,0,,\r\n"
            "A,1,booth,1,2.5,4.625,2.125,1.5,-1,7\r\n"
            "A,1,racks,2,2.5,4.625,2.125,0,-1,7\r\n");
  EXPECT_THAT(io::gantt_csv(shop, plan, io::CsvStyle::kSemicolon),
              HasSubstr("\r\nA;1;booth;1;2,5;4,625;2,125;1,5;-1;7\r\n"));
}

TEST(GanttCsv, WritesFormulasHarmlessAndReadsThemBack) {
  const std::vector<std::pair<std::string, std::string>> ids = {
      {"=1+1", "'=1+1"},    {"+x", "'+x"},         {"-5", "'-5"},        {"@sum", "'@sum"},
      {"'x", "''x"},        {"\tx", "\"'\tx\""},   {" =x", "\"' =x\""},  {"a,b", "\"a,b\""},
      {"a;=b", "\"a;=b\""}, {"12\"", R"("12""")"}, {"a\nb", "\"a\nb\""}, {"1.5", "1.5"}};
  Shop shop = shop_from_yaml("jobs: [{id: A, operations: [{duration: 1, needs: [M]}]}]");
  const Plan plan = {{0, 1000, {0}}};
  for (const auto& [id, cell] : ids) {
    shop.jobs[0].id = shop.operations[0].id = shop.resources[0].id = id;
    for (const io::CsvStyle style : {io::CsvStyle::kComma, io::CsvStyle::kSemicolon}) {
      const std::string csv = io::gantt_csv(shop, plan, style);
      EXPECT_THAT(csv, HasSubstr("\r\n" + cell));
      EXPECT_EQ(plan_of_csv(shop, csv).plan, plan) << id;
    }
  }
}

TEST(GanttCsv, OnlyAFileThatIsNotAsciiGetsAByteOrderMark) {
  EXPECT_EQ(io::with_bom_if_needed("saw"), "saw");
  EXPECT_EQ(io::with_bom_if_needed("Säge"), "\xEF\xBB\xBFSäge");
}

TEST(GanttCsv, BestPlansOfRandomShopsReadBack) {
  int plans = 0;
  for (std::uint64_t seed = 0; seed < seed_count(60); ++seed) {
    const Shop shop = shop_from_yaml(tiny_random_shop(seed));
    const std::optional<Plan> plan = brute_force(shop);
    if (!plan) continue;
    ++plans;
    const io::CsvStyle style = seed % 2 == 0 ? io::CsvStyle::kComma : io::CsvStyle::kSemicolon;
    const io::LoadedPlan loaded = plan_of_csv(shop, io::gantt_csv(shop, *plan, style));
    ASSERT_THAT(loaded.faults, IsEmpty()) << seed;
    ASSERT_THAT(check_plan(shop, loaded.plan), IsEmpty()) << seed;
    ASSERT_EQ(io::gantt_csv(shop, loaded.plan), io::gantt_csv(shop, *plan)) << seed;
  }
  EXPECT_GT(plans, static_cast<int>(seed_count(20)));
}

TEST(PlanRows, SurviveASpreadsheet) {
  const Shop shop = shop_from_yaml(R"(
    time: {start: 2027-03-01 06:00}
    jobs: [{id: "007", operations: [{id: "010", duration: 30, needs: [M]}]}])");
  const Plan expected = {{60, 90, {0}}};
  EXPECT_EQ(
      plan_of_csv(shop, "Week 9\nStart;End;Resource;Job;Operation\n01.03.2027 07:00;stale;M;7;10\n").plan,
      expected);
  const std::string american = "job,operation,resource,start\n007,010,M,3/1/2027 7:00 AM\n";
  EXPECT_THAT(input_error_of([&] { plan_of_csv(shop, american); }), HasSubstr("--date-order"));
  EXPECT_EQ(plan_of_csv(shop, american, {.date_order = DateOrder::kMonthFirst}).plan, expected);
}

TEST(PlanRows, AnIdThatTwoCouldHaveBecomeIsUnknown) {
  const Shop shop =
      shop_from_yaml(R"(jobs: [{id: A, operations: [{id: "01", duration: 1}, {id: "001", duration: 1}]}])");
  EXPECT_THAT(plan_of_rows(shop, "A,1,,0\nA,001,,1\n").faults, Contains(HasSubstr("has no operation '1'")));
}

TEST(PlanRows, ResourcesFindTheirNeedsInAnyOrder) {
  const Shop shop = shop_from_yaml(R"(
    resources: [a, b, c]
    jobs: [{id: A, operations: [{duration: 1, needs: [[a, b], [b, c], [a, b]]}]}])");
  for (const char* rows :
       {"A,1,a,0\nA,1,b,0\nA,1,c,0\n", "A,1,b,0\nA,1,c,0\nA,1,a,0\n", "A,1,c,0\nA,1,a,0\nA,1,b,0\n"}) {
    EXPECT_THAT(check_plan(shop, plan_of_rows(shop, rows).plan), IsEmpty()) << rows;
  }
}

TEST(PlanRows, RowsThatDoNotFitAreFaults) {
  const Shop shop = shop_from_yaml(R"(
    resources: [drill, pat, chris]
    jobs: [{id: widget, operations: [{duration: {drill: 1, chris: 2}, needs: [pat]}]}])");
  const auto faults = [&](const std::string& rows) {
    return plan_of_rows(shop, "widget,1,pat,0\n" + rows).faults;
  };
  EXPECT_THAT(faults("widgte,1,drill,0\n"),
              ElementsAre("plan.csv:3: the shop has no job 'widgte'; did you mean 'widget'?"));
  EXPECT_THAT(faults("widget,1,drill,1\n"), ElementsAre(HasSubstr("starts at 1 here, but at 0")));
  EXPECT_THAT(faults("widget,1,dril,0\n"), ElementsAre(HasSubstr("did you mean 'drill'?")));
  EXPECT_THAT(faults("widget,1,pat,0\n"), ElementsAre(HasSubstr("on pat twice")));
  EXPECT_THAT(faults("widget,1,drill,0\nwidget,1,chris,0\n"), ElementsAre(HasSubstr("needs 2 resources")));
  EXPECT_THAT(plan_of_rows(shop, "").faults, ElementsAre("widget/1 is missing from the plan"));
  EXPECT_THAT(check_plan(shop, plan_of_rows(shop, "widget,1,pat,0\n").plan),
              ElementsAre(HasSubstr("lacks drill or chris")));
  EXPECT_THAT(input_error_of([&] { faults("widget,1,drill,soon\n"); }), HasSubstr("plan.csv:3:4: start: "));
}

}  // namespace
}  // namespace jobshop::test
