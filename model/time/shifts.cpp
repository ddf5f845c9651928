#include "model/time/shifts.hpp"

#include <fmt/format.h>

#include <bitset>
#include <map>
#include <optional>

#include "model/time/date_text.hpp"
#include "model/time/scanner.hpp"
#include "model/time/spans.hpp"
#include "model/time/units.hpp"

namespace jobshop {
namespace {

constexpr std::array<std::string_view, 7> kWeekdayNames = {"monday", "tuesday",  "wednesday", "thursday",
                                                           "friday", "saturday", "sunday"};

using Weekdays = std::bitset<kWeekdayNames.size()>;

std::optional<std::size_t> take_weekday(Scanner& scanner) {
  scanner.skip_blanks();
  const std::string word = scanner.take_word();
  scanner.skip_blanks();
  for (std::size_t day = 0; day < kWeekdayNames.size() && word.size() >= 3; ++day) {
    if (kWeekdayNames[day].starts_with(word)) return day;
  }
  return std::nullopt;
}

/// `sat`, `mon-thu`, `fri-mon` or `mon, wed-fri`; no days for any other text.
Weekdays read_weekdays(std::string_view text) {
  Scanner scanner(text);
  Weekdays days;
  do {
    const auto first = take_weekday(scanner);
    const auto last = scanner.take_any("-") ? take_weekday(scanner) : first;
    if (!first || !last) return {};
    for (std::size_t day = *first; day != *last; day = (day + 1) % days.size()) days.set(day);
    days.set(*last);
  } while (scanner.take_any(","));
  return scanner.done() ? days : Weekdays();
}

Weekdays days_of_shift(const ShiftSpec& shift, const FaultSink& report) {
  if (shift.days.empty()) return Weekdays().set();
  Weekdays days;
  for (const Text& entry : shift.days) {
    const Weekdays named = read_weekdays(entry.value);
    if (named.none()) {
      report(entry.place, fmt::format("days: '{}' is not a day of the week; write mon, tue, wed, thu, fri, "
                                      "sat, sun, or a range such as mon-fri",
                                      entry.value));
    }
    days |= named;
  }
  return days;
}

std::optional<Span> hours_of_shift(const ShiftSpec& shift, const Clock& clock, const FaultSink& report) {
  if (!shift.from.given() || !shift.to.given()) {
    const Text& known = shift.from.given() ? shift.from : shift.to;
    report(known.given() || shift.days.empty() ? known.place : shift.days.front().place,
           "a shift needs both `from` and `to`");
    return std::nullopt;
  }
  const auto read = [&](std::string_view key, const Text& text, std::int64_t latest) -> std::optional<Time> {
    const auto seconds = read_time_of_day(text.value);
    if (seconds && *seconds <= latest) return *seconds - *seconds % clock.seconds_per_tick();
    report(text.place, fmt::format("{}: '{}' is not a time of day; write it like 06:00", key, text.value));
    return std::nullopt;
  };
  const auto from = read("from", shift.from, kSecondsPerDay - 1);
  const auto to = read("to", shift.to, kSecondsPerDay);
  if (!from || !to) return std::nullopt;
  return Span{*from, *to <= *from ? *to + kSecondsPerDay : *to};
}

}  // namespace

Shifts::Shifts(const std::vector<ShiftSpec>& shifts, const Clock& clock, const FaultSink& report)
    : clock_(&clock) {
  for (const ShiftSpec& shift : shifts) {
    const Weekdays days = days_of_shift(shift, report);
    const auto hours = hours_of_shift(shift, clock, report);
    for (std::size_t day = 0; hours && day < days.size(); ++day) {
      if (days[day]) by_weekday_[day].push_back(*hours);
    }
  }
}

std::vector<Span> Shifts::starting_on(std::int64_t day) const {
  const auto weekday =
      static_cast<std::size_t>(wrap_into(day - kFirstMonday, kSecondsPerWeek) / kSecondsPerDay);
  std::vector<Span> spans;
  for (const Span& hours : by_weekday_[weekday]) {
    spans.push_back({clock_->point_at(day + hours.start), clock_->point_at(day + hours.end)});
  }
  return spans;
}

SharedPattern Shifts::week_at(int offset) const {
  const int grain = clock_->seconds_per_tick();
  std::int64_t midnight = kFirstMonday - offset - clock_->unix_seconds(0);
  std::vector<Span> spans;
  for (const std::vector<Span>& shifts : by_weekday_) {
    for (const Span& hours : shifts) {
      spans.push_back({(midnight + hours.start) / grain, (midnight + hours.end) / grain});
    }
    midnight += kSecondsPerDay;
  }
  return Pattern::repeating(kSecondsPerWeek / grain, spans);
}

Pieces Shifts::every_week() const {
  std::map<int, SharedPattern> weeks;
  const auto week_during = [&](Time point) {
    const int offset = clock_->utc_offset(point);
    SharedPattern& week = weeks[offset];
    if (!week) week = week_at(offset);
    return week;
  };
  const int grain = clock_->seconds_per_tick();
  // Shifts before the start matter only for showing work that was done then.
  const Time first = -kSecondsPerYear / grain;
  std::vector<Pieces::Piece> pieces = {{-kNever, week_during(first)}};
  for (const Time change : clock_->changes()) {
    if (change <= first) continue;
    // A shift's edge in the repeated hour is its first pass, so nothing opens or closes in the second.
    const Time repeated = std::max(0, clock_->utc_offset(change - 1) - clock_->utc_offset(change)) / grain;
    const Span before = pieces.back().pattern->stretch_at(change - 1);
    if (repeated > 0) pieces.push_back({change, Pattern::constant(before.start < before.end)});
    pieces.push_back({change + repeated, week_during(change)});
  }
  return Pieces(pieces);
}

Pieces Shifts::open_time(const std::vector<Span>& holidays) const {
  std::vector<Span> dropped;
  for (const Span& days : merged_spans(holidays)) {
    // A shift lasts a day at most, so only those of the two neighbouring days share time with dropped ones.
    Span reach{clock_->point_at(days.start), kNever};
    std::vector<Span> kept = starting_on(days.start - kSecondsPerDay);
    if (days.end != kNever) {
      reach.end = clock_->point_at(days.end + kSecondsPerDay);
      for (const Span& shift : starting_on(days.end)) kept.push_back(shift);
    }
    for (const Span& gap : gaps_within(reach, kept)) dropped.push_back(gap);
  }
  return every_week().overlaid(dropped, false);
}

}  // namespace jobshop
