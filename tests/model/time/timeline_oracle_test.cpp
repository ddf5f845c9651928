// Random calendars around clock changes, against a list of every minute that is worked out with cctz alone.
#include <cctz/time_zone.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "model/time/calendar.hpp"
#include "tests/support/shops.hpp"

namespace jobshop {
namespace {

constexpr int kOracleDays = 24;
constexpr Time kOracleMinutes = kOracleDays * 24 * 60;

/// Whether each minute from `Setting::first_day` on is open.
using Minutes = std::vector<char>;

struct Setting {
  const char* zone;
  cctz::civil_day first_day;  ///< About ten days before a clock change.
};

constexpr std::array<Setting, 9> kSettings = {{{"Europe/Berlin", cctz::civil_day(2027, 3, 18)},
                                               {"Europe/Berlin", cctz::civil_day(2027, 10, 21)},
                                               {"Europe/Berlin", cctz::civil_day(2090, 10, 19)},
                                               {"America/Havana", cctz::civil_day(2027, 3, 4)},
                                               {"America/Havana", cctz::civil_day(2027, 10, 28)},
                                               {"America/Santiago", cctz::civil_day(2027, 3, 25)},
                                               {"Australia/Lord_Howe", cctz::civil_day(2027, 3, 25)},
                                               {"Australia/Lord_Howe", cctz::civil_day(2027, 9, 23)},
                                               {"Asia/Kathmandu", cctz::civil_day(2027, 6, 1)}}};

class Oracle {
 public:
  explicit Oracle(std::uint64_t seed) : random_(seed), setting_(kSettings[seed % kSettings.size()]) {
    cctz::load_time_zone(setting_.zone, &zone_);
    // Starts at these distances put the minutes before, in and beyond the stretches that a timeline lists.
    const std::array<int, 4> days_to_start = {0, 5, -100, -9000};
    const cctz::civil_second start(setting_.first_day + days_to_start[below(4)]);
    clock_ = Clock(text_of(moment_of(start) + below(1440)), setting_.zone, "");
    first_ = moment_of(cctz::civil_second(setting_.first_day)) - clock_.unix_seconds(0) / 60;
  }

  /// A calendar with downtime, and its minutes.
  std::pair<Timeline, Minutes> random_resource() {
    CalendarSpec spec;
    Minutes minutes(kOracleMinutes);
    const std::vector<bool> holidays = random_holidays(spec);
    for (Time i = 1 + below(4); i > 0; --i) add_shift(spec, holidays, minutes);
    for (Time i = below(3); i > 0; --i) spec.closed.push_back(period_of(painted(minutes, false)));
    for (Time i = below(3); i > 0; --i) spec.open.push_back(period_of(painted(minutes, true)));
    std::vector<Span> down;
    for (Time i = below(3); i > 0; --i) down.push_back(painted(minutes, false));
    const auto fail = [](Place, const std::string& cause) { ADD_FAILURE() << cause; };
    return {build_calendar(spec, clock_, fail).without(down), minutes};
  }

  void compare(const Timeline& timeline, const Minutes& minutes) {
    std::vector<Span> closed;
    for (Time i = 0; i < kOracleMinutes; ++i) {
      if (minutes[i] != 0) continue;
      if (closed.empty() || closed.back().end != first_ + i) closed.push_back({first_ + i, first_ + i});
      ++closed.back().end;
    }
    ASSERT_EQ(timeline.closed_within({first_, first_ + kOracleMinutes}), closed);
    for (int query = 0; query < 12; ++query) {
      const Span edges = closed.empty() ? Span{first_, first_} : closed[below(std::ssize(closed))];
      const Time near_edge = (below(2) == 0 ? edges.start : edges.end) - first_ + below(3) - 1;
      const Time from =
          query % 2 == 0 ? below(kOracleMinutes) : std::clamp<Time>(near_edge, 0, kOracleMinutes);
      const Time work = 30 * (1 + below(query % 3 == 0 ? 100 : 20)) + below(3) - 1;
      compare_forward(timeline, minutes, from, work);
      compare_backward(timeline, minutes, from, work);
    }
  }

 private:
  Time below(Time limit) { return static_cast<Time>(random_() % static_cast<std::uint64_t>(limit)); }

  /// In minutes since 1970. A skipped time is the moment of the change, and a repeated one is the first.
  [[nodiscard]] Time moment_of(cctz::civil_second local) const {
    return cctz::convert(local, zone_).time_since_epoch().count() / 60;
  }

  [[nodiscard]] std::string text_of(Time moment) const {
    return cctz::format("%Y-%m-%d %H:%M%Ez", cctz::time_point<cctz::seconds>(cctz::seconds(moment * 60)),
                        zone_);
  }

  [[nodiscard]] std::string day_text(Time day) const {
    const cctz::civil_second noon = cctz::civil_second(setting_.first_day + day) + 12 * 3600;
    return text_of(moment_of(noon)).substr(0, 10);
  }

  [[nodiscard]] PeriodSpec period_of(Span span) const {
    const Time origin = clock_.unix_seconds(0) / 60;
    return {{text_of(origin + span.start)}, {text_of(origin + span.end)}};
  }

  static void paint(Minutes& minutes, Span span, bool open) {
    const auto at = [&](Time minute) {
      return minutes.begin() + std::clamp<Time>(minute, 0, kOracleMinutes);
    };
    std::fill(at(span.start), at(span.end), open ? 1 : 0);
  }

  Span painted(Minutes& minutes, bool open) {
    const Time start = 30 * below(kOracleMinutes / 30);
    const Time end = start + 30 * (1 + below(60));
    paint(minutes, {start, end}, open);
    return {first_ + start, first_ + end};
  }

  std::vector<bool> random_holidays(CalendarSpec& spec) {
    std::vector<bool> holidays(kOracleDays + 1);
    for (Time i = below(5); i > 0; --i) {
      const Time first = below(kOracleDays - 3);
      const bool for_good = below(20) == 0;
      const Time last = for_good ? kOracleDays : first + below(3);
      spec.closed.push_back({{day_text(first)}, {for_good ? "" : day_text(last)}});
      std::fill(holidays.begin() + first, holidays.begin() + last + 1, true);
    }
    return holidays;
  }

  void add_shift(CalendarSpec& spec, const std::vector<bool>& holidays, Minutes& minutes) {
    const std::array<std::string, 7> names = {"mon", "tue", "wed", "thu", "fri", "sat", "sun"};
    // Half of the edges lie in the hours in which clocks change.
    const auto edge = [&] { return below(2) == 0 ? 15 * below(96) : (23 * 60 + 15 * below(19)) % 1440; };
    const auto text = [](Time minute) {
      return std::to_string(minute / 60) + (minute % 60 == 0 ? ":0" : ":") + std::to_string(minute % 60);
    };
    const Time first_day = below(7);
    const Time more_days = below(7);
    const Time from = edge();
    const Time to = edge();
    spec.shifts.push_back(
        {{{names[first_day] + "-" + names[(first_day + more_days) % 7]}}, {text(from)}, {text(to)}});

    const Time zero = moment_of(cctz::civil_second(setting_.first_day));
    for (Time day = -1; day <= kOracleDays; ++day) {
      const cctz::civil_day date = setting_.first_day + day;
      const auto weekday = static_cast<Time>(cctz::get_weekday(date));
      if ((weekday - first_day + 7) % 7 > more_days || (day >= 0 && holidays[day])) continue;
      const cctz::civil_second midnight(date);
      paint(minutes,
            {moment_of(midnight + 60 * from) - zero,
             moment_of(midnight + 60 * (to <= from ? to + 1440 : to)) - zero},
            true);
    }
  }

  /// Walks from minute `from` by `step`, and gives the minutes walked until `work` were open; none at the
  /// edge.
  static std::optional<Time> walk(const Minutes& minutes, Time from, Time step, Time work, bool pausable) {
    Time done = 0;
    for (Time i = from; i >= 0 && i < kOracleMinutes; i += step) {
      done = minutes[i] != 0 ? done + 1 : pausable ? done : 0;
      if (done == work) return (i - from) * step + 1;
    }
    return std::nullopt;
  }

  void compare_forward(const Timeline& timeline, const Minutes& minutes, Time from, Time work) const {
    const Time since = first_ + from;
    const Time beyond = first_ + kOracleMinutes + 1;
    const auto expected = [&](Time amount, bool pausable) {
      return since + walk(minutes, from, 1, amount, pausable).value_or(beyond - since);
    };
    EXPECT_EQ(std::min(timeline.next_open(since) + 1, beyond), expected(1, true));
    EXPECT_EQ(std::min(timeline.finish(since, work), beyond), expected(work, true));
    EXPECT_EQ(std::min(timeline.next_fit(since, work) + work, beyond), expected(work, false));
    const Time to = std::min(from + work, kOracleMinutes);
    EXPECT_EQ(timeline.open_between(since, first_ + to),
              std::count(minutes.begin() + from, minutes.begin() + to, 1));
  }

  void compare_backward(const Timeline& timeline, const Minutes& minutes, Time from, Time work) const {
    const Time end = first_ + from;
    const Time before = first_ - 1;
    const auto expected = [&](bool pausable) {
      return end - walk(minutes, from - 1, -1, work, pausable).value_or(end - before);
    };
    EXPECT_EQ(std::max(timeline.latest_start(end, work), before), expected(true));
    EXPECT_EQ(std::max(timeline.previous_fit(end, work), before), expected(false));
  }

  std::mt19937_64 random_;
  Setting setting_;
  cctz::time_zone zone_;
  Clock clock_;
  Time first_ = 0;  ///< The tick of the first minute.
};

TEST(Timeline, AgreesWithEveryMinuteAcrossClockChanges) {
  for (std::uint64_t seed = 0; seed < test::seed_count(120) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Oracle oracle(seed);
    auto [machine, minutes] = oracle.random_resource();
    oracle.compare(machine, minutes);

    const auto [person, other_minutes] = oracle.random_resource();
    for (Time i = 0; i < kOracleMinutes; ++i) minutes[i] = std::min(minutes[i], other_minutes[i]);
    oracle.compare(machine.together_with(person), minutes);
    oracle.compare(Timeline::walking_together({machine, person}), minutes);
  }
}

}  // namespace
}  // namespace jobshop
