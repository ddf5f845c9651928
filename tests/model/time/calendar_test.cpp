#include "model/time/calendar.hpp"

#include <gmock/gmock.h>

namespace jobshop {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Calendar : public testing::Test {
 protected:
  Timeline build(const CalendarSpec& calendar) {
    return build_calendar(calendar, clock, [this](Place place, const std::string& cause) {
      faults.push_back(std::to_string(place.line) + ": " + cause);
    });
  }
  [[nodiscard]] Time at(std::string_view text) const { return clock.read_point(text); }

  static ShiftSpec shift(const std::string& days, const std::string& from, const std::string& to) {
    return {{{days}}, {from}, {to}};
  }

  Clock clock{"2027-03-22 06:00", "Europe/Berlin", ""};
  std::vector<std::string> faults;
};

TEST_F(Calendar, NightShiftsHaveSevenOrNineHoursAtClockChanges) {
  const Timeline nights = build({.shifts = {shift("sat", "22:00", "06:00")}});
  EXPECT_EQ(nights.open_between(at("2027-03-27"), at("2027-03-29")), 7 * 60);
  EXPECT_EQ(nights.next_fit(0, 8 * 60), at("2027-04-03 22:00"));
  EXPECT_EQ(nights.next_fit(0, 9 * 60), at("2027-10-30 22:00"));
  EXPECT_EQ(nights.next_fit(at("2027-11-01"), 9 * 60), at("2028-10-28 22:00"));
  EXPECT_EQ(nights.previous_fit(at("2028-10-01"), 9 * 60), at("2027-10-30 22:00"));
  EXPECT_EQ(nights.next_fit(0, 9 * 60 + 1), kNever);
  EXPECT_EQ(nights.previous_fit(kNever, 9 * 60 + 1), -kNever);
}

TEST_F(Calendar, AClosedDateDropsItsShiftsAndAClosedPeriodCutsThem) {
  const Timeline open =
      build({.shifts = {shift("mon-fri", "22:00", "06:00")},
             .closed = {{{"2027-03-23"}, {"2027-03-23"}}, {{"2027-03-25 00:00"}, {"2027-03-25 23:00"}}},
             .open = {{{"2027-03-25 08:00"}, {"2027-03-25 09:00"}}}});
  EXPECT_THAT(open.closed_within({at("2027-03-22 22:00"), at("2027-03-26 06:00")}),
              ElementsAre(Span{at("2027-03-23 06:00"), at("2027-03-24 22:00")},
                          Span{at("2027-03-25 00:00"), at("2027-03-25 08:00")},
                          Span{at("2027-03-25 09:00"), at("2027-03-25 23:00")}));
}

TEST_F(Calendar, WithoutShiftsItIsAlwaysOpenOrOpenOnlyWhenItSays) {
  EXPECT_TRUE(build({}).always_open());
  EXPECT_TRUE(build({.shifts = {shift("mon-sun", "06:00", "06:00")}}).always_open());
  const Timeline once = build({.open = {{{"2027-03-23"}, {"2027-03-23"}}}});
  EXPECT_EQ(once.stretch_from(0), (Span{at("2027-03-23"), at("2027-03-24")}));
  EXPECT_EQ(once.finish(0, 24 * 60 + 1), kNever);
  EXPECT_EQ(once.latest_start(kNever, 60), at("2027-03-23 23:00"));
  EXPECT_EQ(once.latest_start(kNever, 24 * 60 + 1), -kNever);
}

TEST_F(Calendar, AnswersAtAnyDistance) {
  const Timeline days = build({.shifts = {shift("mon-fri", "06:00", "14:00")}});
  constexpr Time kWorkInAWeek = 40 * 60;
  EXPECT_EQ(clock.show_point(days.finish(0, 2600 * kWorkInAWeek)), "2077-01-15 14:00");
  EXPECT_EQ(clock.show_point(days.next_open(at("2500-07-03"))), "2500-07-05 06:00");
  const Time work = 1'000'000'000 * kWorkInAWeek;
  EXPECT_EQ(days.latest_start(days.finish(0, work), work), 0);
  EXPECT_EQ(days.finish(0, kNever), kNever);
  EXPECT_EQ(days.finish(kNever, 1), kNever);
  EXPECT_EQ(days.together_with(build({.shifts = {shift("sat-sun", "06:00", "14:00")}})).next_open(0), kNever);
  EXPECT_EQ(days.without({{480, kNever}}).stretch_from(480), (Span{kNever, kNever}));
}

TEST_F(Calendar, ReportsEveryFaultAtItsPlace) {
  build({.shifts = {{{{"mon-fry", {1}}}, {"6 o'clock", {2}}, {"25:00", {3}}}, {{}, {"06:00", {4}}, {}}},
         .closed = {{{"2027-02-30", {5}}, {"2027-02-30", {5}}}, {{"2027-04-02", {6}}, {"2027-04-01", {7}}}},
         .open = {{{}, {"2027-04-01", {8}}}}});
  EXPECT_THAT(faults,
              ElementsAre(HasSubstr("1: days: 'mon-fry'"), HasSubstr("2: from:"), HasSubstr("3: to:"),
                          HasSubstr("4: a shift needs"), HasSubstr("5: '2027-02-30'"),
                          HasSubstr("7: `to` (2027-04-01) must be after"), HasSubstr("8: a period needs")));
  faults.clear();
  clock = Clock();
  build({.id = {"day", {9}}});
  EXPECT_THAT(faults, ElementsAre(HasSubstr("9: calendar 'day' needs dates")));
}

}  // namespace
}  // namespace jobshop
