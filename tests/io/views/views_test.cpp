#include "io/views/views.hpp"

#include <ranges>

#include "io/views/axis.hpp"
#include "io/views/chart.hpp"
#include "model/wording.hpp"
#include "tests/io/views/planned.hpp"

namespace jobshop::io {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

test::Planned two_shifts_of_work() {
  return {R"(
time: {start: 2027-03-01 08:00, unit: h}
calendars: {day: {shifts: [{from: "08:00", to: "16:00"}]}}
resources:
  - {id: mill, calendar: day, setups: {default: 2}}
  - {id: oven, capacity: 2, down: [{from: 2027-03-01 12:00, to: 2027-03-01 15:00}]}
jobs:
  - {id: axle, operations: [{duration: 3, family: a, needs: [mill]}, {duration: 6, needs: [oven]}]}
  - {id: bolt, due: 2027-03-01, operations: [{duration: 9, family: b, needs: [mill]}]}
  - {id: cam, operations: [{duration: 4, needs: [oven]}]})",
          {"2027-03-01 08:00", "2027-03-01 15:00", "2027-03-01 13:00", "2027-03-01 16:00"}};
}

test::Planned awkward_names() {
  return {R"(
name: "</title><b>{{data}}"
jobs: [{id: "</script><!--", operations: [{id: "\"\e[2J", duration: 1, needs: ["A & B ]]>"]}]}])",
          {"0"}};
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

TEST(TextChart, ShowsWorkSetupsPausesAndClosedTime) {
  const test::Planned planned = two_shifts_of_work();
  EXPECT_EQ(plan_text_chart({planned.shop, planned.plan}, 70),
            "  mill |a=====~~~~b=====--------------------------------============|\n"
            "  oven |        ######a===========                                  |\n"
            "       |        ######  c=======                                    |\n"
            "        --------+-----------+-----------+-----------+-----------+---\n"
            "                12:00       18:00       Tue 2 Mar   06:00       12:00\n"
            "  a: axle  b: bolt (late)  c: cam\n"
            "  - pause  ~ setup  # down\n");
}

TEST(TextChart, KeepsWithinItsColumnsOrStaysAway) {
  const test::Planned planned = two_shifts_of_work();
  EXPECT_EQ(plan_text_chart({planned.shop, planned.plan}, 20), std::nullopt);
  for (int columns = 40; columns < 130; ++columns) {
    const std::string chart = plan_text_chart({planned.shop, planned.plan}, columns).value();
    for (const auto line : chart | std::views::split('\n'))
      ASSERT_LE(std::ranges::distance(line), columns) << chart;
  }
  const test::Planned uneven("jobs: [{id: A, operations: [{duration: 1}, {duration: 1000}]}]", {"0", "1"});
  EXPECT_EQ(plan_text_chart({uneven.shop, uneven.plan}, 100), std::nullopt);
}

TEST(Views, NamesStayText) {
  const test::Planned planned = awkward_names();
  const PlanReport report{planned.shop, planned.plan};
  const std::string page = plan_html(report);
  EXPECT_EQ(occurrences(page, "</script"), occurrences(page, "<script"));
  EXPECT_EQ(occurrences(page, "<!--"), 0U);
  EXPECT_THAT(page, HasSubstr("<title>&lt;/title&gt;&lt;b&gt;{{data}}</title>"));

  const std::string svg = plan_svg(report);
  EXPECT_THAT(svg, HasSubstr(">A &amp; B ]]&gt;</text>"));
  EXPECT_THAT(svg, HasSubstr("&lt;/script&gt;&lt;!--/&quot; [2J"));
  EXPECT_THAT(plan_text_chart(report, 80).value(), HasSubstr("A & B ]]> |A=="));
  EXPECT_EQ(cut_to("Fräse für Räder", 4), "Frä…");
}

TEST(Svg, DrawsEachKindOfMarkAndExplainsOnlyThose) {
  const test::Planned planned = two_shifts_of_work();
  const std::string svg = plan_svg({planned.shop, planned.plan});
  // One more of each is in the legend.
  EXPECT_EQ(occurrences(svg, "class=\"work"), 5U + 1);
  EXPECT_EQ(occurrences(svg, "class=\"pause\""), 1U + 1);
  EXPECT_EQ(occurrences(svg, "class=\"setup\""), 1U + 1);
  EXPECT_EQ(occurrences(svg, "class=\"late\""), 2U + 1);
  EXPECT_THAT(svg, HasSubstr("<title>bolt/1: 2027-03-01 13:00 to 2027-03-02 14:00</title>"));
  EXPECT_THAT(svg, Not(HasSubstr("changed by the repair")));
}

TEST(Views, TheirSizeDoesNotGrowWithTheLengthOfThePlan) {
  const test::Planned planned(R"(
time: {start: 2027-03-01 08:00, zone: Europe/Berlin, unit: h}
calendars: {day: {shifts: [{from: "08:00", to: "16:00"}]}}
resources: [{id: M, calendar: day}]
jobs: [{id: A, operations: [{duration: 1e9, needs: [M]}]}])",
                              {"2027-03-01 08:00"});
  EXPECT_LT(plan_html({planned.shop, planned.plan}).size(), 300'000U);
  EXPECT_LT(plan_svg({planned.shop, planned.plan}).size(), 20'000U);
}

TEST(Chart, OverlappingWorkGetsAsFewLanesAsWillDo) {
  const Plan plan = {{0, 5}, {2, 4}, {4, 9}, {5, 5}, {5, 6}};
  std::vector<Holding> bars;
  for (const OperationId id : {4, 3, 2, 1, 0}) bars.push_back(whole_bar(id, plan[id]));
  const auto bar = [](OperationId id) { return testing::Field(&Holding::operation, id); };
  EXPECT_THAT(in_lanes(bars), ElementsAre(ElementsAre(bar(0), bar(3), bar(4)), ElementsAre(bar(1), bar(2))));
}

TEST(Axis, MarksFollowTheLocalClockAcrossAChange) {
  const Clock clock("2027-03-27 12:00", "Europe/Berlin", "h");
  std::vector<std::string> marks;
  for (const AxisMark& mark : axis_marks(clock, {0, clock.read_point("2027-03-29 00:00")}, 4)) {
    marks.push_back(clock.show_length(mark.point) + ": " + mark.label);
  }
  EXPECT_THAT(marks, ElementsAre("0: 12:00", "12: Sun 28 Mar", "23: 12:00", "35: Mon 29 Mar"));
}

}  // namespace
}  // namespace jobshop::io
