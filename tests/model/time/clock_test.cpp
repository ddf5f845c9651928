#include "model/clock.hpp"

#include <gmock/gmock.h>

#include "model/decimal.hpp"

namespace jobshop {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

auto refuses_with(const std::string& words) { return ThrowsMessage<ValueError>(HasSubstr(words)); }

Clock berlin(std::string_view unit = "", DateOrder order = DateOrder::kUnknown) {
  return {"2027-03-22 06:00", "Europe/Berlin", unit, order};
}

TEST(Decimal, ReadsExactlyWithTheFewestPlaces) {
  EXPECT_EQ(parse_decimal("010"), (Decimal{10, 0}));
  EXPECT_EQ(parse_decimal("-0.50"), (Decimal{-5, 1}));
  EXPECT_EQ(parse_decimal(".5"), (Decimal{5, 1}));
  EXPECT_EQ(parse_decimal("1e3"), (Decimal{1000, 0}));
  EXPECT_EQ(parse_decimal("+2.5E-2"), (Decimal{25, 3}));
  EXPECT_EQ(parse_decimal("0e999"), Decimal{});
  EXPECT_EQ(parse_decimal("1e-999"), Decimal{});
  EXPECT_EQ(parse_decimal("999999999999999999"), (Decimal{999'999'999'999'999'999, 0}));
  EXPECT_EQ(parse_decimal("0.1234567890123456789"), (Decimal{123'456'789'012'345'678, 18}));
  for (const char* text :
       {"", ".", "-", "1,5", "1e", "e3", "0x10", "nan", "inf", "1 000", "1e18", "1000000000000000000"}) {
    EXPECT_EQ(parse_decimal(text), std::nullopt) << text;
  }
}

TEST(Decimal, ScalesAndShows) {
  EXPECT_EQ((Decimal{25, 1}.scaled(3)), 2500);
  EXPECT_EQ((Decimal{25, 1}.scaled(0)), std::nullopt);
  EXPECT_EQ((Decimal{10, 0}.scaled(18)), std::nullopt);
  EXPECT_EQ(show_decimal(12500, 3), "12.5");
  EXPECT_EQ(show_decimal(-5, 3), "-0.005");
  EXPECT_EQ(show_decimal(10000, 3), "10");
  EXPECT_EQ(show_decimal(0, 3), "0");
}

TEST(UndatedClock, NumbersComeOutAsTyped) {
  const Clock clock;
  for (const char* text : {"0", "12.5", "0.001", "4000000001", "-3"}) {
    EXPECT_EQ(clock.show_point(clock.read_point(text)), text);
  }
  EXPECT_EQ(clock.read_length("0.30000000000000004"), 300);
  EXPECT_EQ(clock.read_work("1", "3", "0.0005"), 1002);
  EXPECT_THAT([&] { return clock.read_length("1.2345"); }, refuses_with("three decimals"));
  EXPECT_THAT([&] { return clock.read_length("-30"); }, refuses_with("negative"));
  EXPECT_THAT([&] { return clock.read_length("2h"); }, refuses_with("`time`"));
  EXPECT_THAT([&] { return clock.read_point("2027-03-22"); }, refuses_with("`time`"));
  for (const char* text : {"1e15", "1e30", "99999999999999999999999"}) {
    EXPECT_THAT([&] { return clock.read_length(text); }, refuses_with("too large")) << text;
  }
  EXPECT_THAT([&] { return clock.read_work("", "1e17", "1e12"); }, refuses_with("too large"));
}

TEST(DatedClock, ReadsLengthsAndRoundsWorkUpOnce) {
  const Clock clock = berlin();
  for (const char* text : {"90", "90min", "1.5h", "1h30m", "1 h 30 min", "5400s", "1.5 Hours", "89.01"}) {
    EXPECT_EQ(clock.read_length(text), 90) << text;
  }
  EXPECT_EQ(clock.read_length("90.000001"), 90);
  EXPECT_EQ(clock.read_length("90.0000011"), 91);
  EXPECT_EQ(clock.read_work("0.5", "3", "10s"), 1);
  EXPECT_EQ(clock.read_work("", "30", "0.1"), 3);
  EXPECT_EQ(berlin("h").read_length("0.1"), 6);
  EXPECT_EQ(berlin("s").read_length("1min 0.5s"), 61);
  for (const char* text : {"", "h", "1h30", "30m1h", "1:30", "1,5h", "5ms"}) {
    EXPECT_THAT([&] { return clock.read_length(text); }, refuses_with("not a length")) << text;
  }
  EXPECT_THAT([&] { return clock.read_length("2d"); }, refuses_with("only a lag"));
}

TEST(DatedClock, ShownLengthsReadBack) {
  const Clock hours = berlin("h");
  for (Time length = 0; length < 200; ++length)
    EXPECT_EQ(hours.read_length(hours.show_length(length)), length);
  EXPECT_EQ(hours.show_length(90), "1.5");
  EXPECT_EQ(hours.describe_length(2 * 1440 + 190), "2d 3h 10min");
}

TEST(DatedClock, ReadsDatesAsPeopleTypeThem) {
  const Clock clock = berlin();
  for (const char* text : {"2027-03-23 14:05", "2027-03-23T14:05:00", "2027/3/23 14:05:59.999",
                           "23.03.2027 14:05", "23. 3. 2027, 14:05", "23/03/2027 14:05", "3/23/2027 2:05 PM",
                           "23-Mar-2027 14:05", "March 23, 2027 2:05pm", "2027-03-23 13:05Z",
                           "2027-03-23 08:05-05:00", "2027-03-23 14:05:00 +0100", " 2027-03-23  14:05 "}) {
    EXPECT_EQ(clock.show_point(clock.read_point(text)), "2027-03-23 14:05") << text;
  }
  EXPECT_EQ(clock.read_point("01.04.2027"), clock.read_point("2027-04-01"));
  EXPECT_EQ(clock.read_point("4/4/2027 12:00 AM"), clock.read_point("2027-04-03 24:00"));
  EXPECT_EQ(clock.read_point("2027-03-22"), -360);
  EXPECT_EQ(clock.read_point("2027-03-22", DayEdge::kEnd), 1080);
  EXPECT_EQ(clock.read_point("2027-03-22 07:00", DayEdge::kEnd), 60);
  EXPECT_EQ(clock.show_point(clock.read_point("9999-12-31", DayEdge::kEnd)), "10000-01-01 00:00");
  for (const char* text :
       {"", "8", "soon", "2027-02-29", "2027-13-01", "2027-03", "2027-03-22 25:00", "2027-03-22 6",
        "2027-03-22 06:00 CET", "2027-03-22 13:00 PM", "Mar Mar 2027", "22.03.202"}) {
    EXPECT_THAT([&] { return clock.read_point(text); }, refuses_with("not a date")) << text;
  }
}

TEST(DatedClock, NeverGuessesTheOrderOfADate) {
  for (const char* text : {"3/1/2027", "03-01-2027 06:00", "22.03.27"}) {
    EXPECT_THAT([&] { return berlin().read_point(text); }, refuses_with(text));
    EXPECT_THAT([&] { return berlin().read_point(text); }, refuses_with("--date-order"));
  }
  const Clock day_first = berlin("", DateOrder::kDayFirst);
  const Clock month_first = berlin("", DateOrder::kMonthFirst);
  EXPECT_EQ(day_first.show_point(day_first.read_point("3/1/27")), "2027-01-03 00:00");
  EXPECT_EQ(month_first.show_point(month_first.read_point("3/1/2027")), "2027-03-01 00:00");
  EXPECT_THAT([&] { return month_first.read_point("22/3/2027"); }, refuses_with("not a date"));
}

TEST(DatedClock, FollowsClockChanges) {
  const Clock clock = berlin();
  EXPECT_EQ(clock.read_point("2027-03-28 03:00") - clock.read_point("2027-03-28 01:59"), 1);
  EXPECT_THAT([&] { return clock.read_point("2027-03-28 02:00"); }, refuses_with("does not exist"));
  const Time first = clock.read_point("2027-10-31 02:30");
  EXPECT_EQ(clock.show_point(first - 31), "2027-10-31 01:59");
  EXPECT_EQ(clock.show_point(first), "2027-10-31 02:30+02:00");
  EXPECT_EQ(clock.show_point(first + 60), "2027-10-31 02:30+01:00");
  EXPECT_EQ(clock.show_point(first + 90), "2027-10-31 03:00");
  EXPECT_EQ(clock.utc_offset(clock.read_point("2100-07-01")), 7200);

  const Clock midnight_change("2018-11-04", "America/Sao_Paulo", "");
  EXPECT_EQ(midnight_change.show_point(0), "2018-11-04 01:00");
}

TEST(DatedClock, ShownPointsReadBackAroundEveryChange) {
  for (const char* zone : {"Europe/Berlin", "America/St_Johns", "Australia/Lord_Howe", "America/Havana"}) {
    for (const char* unit : {"s", "min"}) {
      const Clock clock("2027-01-01", zone, unit);
      ASSERT_GT(clock.changes().size(), 200U) << zone;
      for (const Time change : clock.changes()) {
        for (const Time point : {change - 61, change - 1, change, change + 29, change + 60}) {
          ASSERT_EQ(clock.read_point(clock.show_point(point)), point)
              << zone << ' ' << clock.show_point(point);
        }
      }
    }
  }
}

TEST(DatedClock, RefusesZonesThatDependOnTheMachine) {
  for (const char* zone : {"Europe/Berln", "localtime", "/usr/share/zoneinfo/UTC", "Europe/../UTC"}) {
    EXPECT_THAT([&] { return Clock("2027-01-01", zone, ""); }, refuses_with("unknown time zone")) << zone;
  }
  EXPECT_THAT([] { return Clock("2027-01-01", "", "days"); }, refuses_with("unknown unit"));
}

}  // namespace
}  // namespace jobshop
