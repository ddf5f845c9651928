#include "model/time/date_text.hpp"

#include <cctz/civil_time.h>
#include <fmt/format.h>

#include <array>
#include <utility>

#include "model/time/plain_spaces.hpp"
#include "model/time/scanner.hpp"
#include "model/time/units.hpp"

namespace jobshop {
namespace {

constexpr std::array<std::string_view, 12> kMonthNames = {"january",   "february", "march",    "april",
                                                          "may",       "june",     "july",     "august",
                                                          "september", "october",  "november", "december"};

/// One of the three parts of a date.
struct DatePart {
  std::int64_t value = 0;
  std::size_t digits = 0;  ///< 0 for a month's name.
};

struct YearMonthDay {
  std::int64_t year, month, day;
};

[[noreturn]] void refuse_date(std::string_view text) {
  throw ValueError(fmt::format("'{}' is not a date; write it like 2027-03-22 or 2027-03-22 06:00", text));
}

std::optional<DatePart> take_date_part(Scanner& scanner) {
  constexpr std::size_t kLongestYear = 9;
  if (const std::string_view digits = scanner.take_digits(); !digits.empty()) {
    if (digits.size() > kLongestYear) return std::nullopt;
    return DatePart{Scanner::value_of(digits), digits.size()};
  }
  const std::string word = scanner.take_word();
  for (std::size_t month = 0; month < kMonthNames.size() && word.size() >= 3; ++month) {
    if (kMonthNames[month].starts_with(word)) return DatePart{static_cast<std::int64_t>(month) + 1, 0};
  }
  return std::nullopt;
}

/// Whether a date that starts with the numbers `first` and `second` has its day first.
bool is_day_first(std::string_view text, std::int64_t first, std::int64_t second, bool dotted,
                  DateOrder order) {
  if (order != DateOrder::kUnknown) return order == DateOrder::kDayFirst;
  if (dotted || first == second || first > 12) return true;
  if (second > 12) return false;
  throw ValueError(
      fmt::format("'{}' could have the day or the month first; write it like 2027-03-22, or say which with "
                  "--date-order dmy or --date-order mdy",
                  text));
}

YearMonthDay take_day(Scanner& scanner, std::string_view text, DateOrder order) {
  std::array<DatePart, 3> parts;
  bool dotted = false;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) {
      dotted = scanner.take_any(".");
      if (!dotted && !scanner.take_any("-/, ")) refuse_date(text);
      scanner.skip_blanks();
    }
    const auto part = take_date_part(scanner);
    if (!part) refuse_date(text);
    parts[i] = *part;
  }
  auto [first, second, last] = parts;
  if (last.digits == 0 || second.digits > 2) refuse_date(text);
  if (first.digits >= 4 && last.digits <= 2) return {first.value, second.value, last.value};
  if (first.digits > 2 || first.digits + second.digits == 0) refuse_date(text);

  if (last.digits == 2 && order == DateOrder::kUnknown) {
    throw ValueError(fmt::format(
        "'{}' does not show which part is the year; write it like 2027-03-22, or say that the year is last "
        "with --date-order dmy or --date-order mdy",
        text));
  }
  if (last.digits != 2 && last.digits != 4) refuse_date(text);
  const bool named = first.digits == 0 || second.digits == 0;
  const bool day_first =
      named ? second.digits == 0 : is_day_first(text, first.value, second.value, dotted, order);
  if (!day_first) std::swap(first, second);
  return {last.digits == 2 ? 2000 + last.value : last.value, second.value, first.value};
}

std::optional<std::int64_t> take_time_of_day(Scanner& scanner) {
  auto hour = scanner.take_number(1, 2);
  if (!scanner.take_any(":")) return std::nullopt;
  const auto minute = scanner.take_number(2, 2);
  std::optional<std::int64_t> second = 0;
  if (scanner.take_any(":")) {
    second = scanner.take_number(2, 2);
    if (scanner.take_any(".") && scanner.take_digits().empty()) return std::nullopt;
  }
  if (!hour || !minute || !second || *minute >= 60 || *second >= 60) return std::nullopt;

  Scanner ahead = scanner;
  ahead.skip_blanks();
  if (const std::string half = ahead.take_word(); half == "am" || half == "pm") {
    if (*hour < 1 || *hour > 12) return std::nullopt;
    hour = *hour % 12 + (half == "pm" ? 12 : 0);
    scanner = ahead;
  }
  const std::int64_t seconds = *hour * kSecondsPerHour + *minute * kSecondsPerMinute + *second;
  return seconds <= kSecondsPerDay ? std::optional(seconds) : std::nullopt;
}

/// `Z`, `UTC`, `+01`, `+0100` or `+01:00`.
std::optional<int> take_offset(Scanner& scanner) {
  const int sign = scanner.take_sign();
  if (sign == 0) {
    const std::string word = scanner.take_word();
    return word == "z" || word == "utc" ? std::optional(0) : std::nullopt;
  }
  const std::string_view digits = scanner.take_digits();
  if (digits.size() != 2 && digits.size() != 4) return std::nullopt;
  const std::int64_t hours = Scanner::value_of(digits.substr(0, 2));
  const auto minutes = digits.size() == 2 && scanner.take_any(":")
                           ? scanner.take_number(2, 2)
                           : std::optional(Scanner::value_of(digits.substr(2)));
  if (!minutes || hours >= 24 || *minutes >= 60) return std::nullopt;
  return sign * static_cast<int>(hours * kSecondsPerHour + *minutes * kSecondsPerMinute);
}

}  // namespace

TypedDate read_date(std::string_view text, DateOrder order) {
  if (has_no_break_space(text)) return read_date(with_plain_spaces(text), order);
  Scanner scanner(text);
  const auto [year, month, day] = take_day(scanner, text, order);
  const cctz::civil_day civil(year, month, day);
  if (civil.month() != month || civil.day() != day) {
    throw ValueError(fmt::format("'{}' is not a date: there is no day {} in month {}", text, day, month));
  }
  TypedDate date{.day = (civil - cctz::civil_day()) * kSecondsPerDay};
  if (scanner.done()) return date;

  if (!scanner.take_any("Tt ,")) refuse_date(text);
  scanner.skip_blanks();
  date.time_of_day = take_time_of_day(scanner);
  if (!date.time_of_day) refuse_date(text);
  if (scanner.done()) return date;

  scanner.skip_blanks();
  date.offset = take_offset(scanner);
  if (!date.offset || !scanner.done()) refuse_date(text);
  return date;
}

std::optional<std::int64_t> read_time_of_day(std::string_view text) {
  if (has_no_break_space(text)) return read_time_of_day(with_plain_spaces(text));
  Scanner scanner(text);
  const auto seconds = take_time_of_day(scanner);
  return scanner.done() ? seconds : std::nullopt;
}

std::string show_wall_time(std::int64_t wall_time, bool with_seconds) {
  const cctz::civil_second time = cctz::civil_second() + wall_time;
  std::string text = fmt::format("{:04}-{:02}-{:02} {:02}:{:02}", time.year(), time.month(), time.day(),
                                 time.hour(), time.minute());
  if (with_seconds) text += fmt::format(":{:02}", time.second());
  return text;
}

std::string show_day(std::int64_t wall_time) {
  constexpr std::array<std::string_view, 7> kWeekdays = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  const cctz::civil_day day(cctz::civil_second() + wall_time);
  std::string month(kMonthNames[day.month() - 1].substr(0, 3));
  month.front() += 'A' - 'a';
  return fmt::format("{} {} {}", kWeekdays[static_cast<std::size_t>(cctz::get_weekday(day))], day.day(),
                     month);
}

}  // namespace jobshop
