#include "io/xlsx/cell_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <chrono>
#include <cmath>
#include <iterator>
#include <memory>
#include <optional>

#include "io/sheets/cell_words.hpp"
#include "io/tables/cell_text.hpp"
#include "io/xlsx/xml_part.hpp"
#include "model/suggestion.hpp"
#include "model/time/date_text.hpp"
#include "model/time/units.hpp"

namespace jobshop::io {
namespace {

using Shows = NumberFormat::Shows;

constexpr std::int64_t kSerialOf1904 = 1'462;

/// The codes of a format's first section in lower case, without its literal text, colours and conditions. An
/// elapsed unit such as `[h]` leaves a `[`.
std::string format_codes(std::string_view code) {
  std::string codes;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char letter = code[at];
    if (letter == '\\' || letter == '_' || letter == '*') {
      ++at;
    } else if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(code.find(letter == '[' ? ']' : '"', at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      if (letter == '[' && !inside.empty() && inside.find_first_not_of("hHmMsS") == std::string_view::npos) {
        codes += "[s";
      }
      at = end;
    } else {
      codes += static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
  }
  return codes;
}

/// By what a format's first section shows beside the digits.
CellType number_type_of(std::string_view code) {
  std::string shown;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '_' || code[at] == '*') {
      ++at;
    } else if (code[at] == '[') {
      at = std::min(code.find(']', at), code.size());
    } else if (code.substr(at).starts_with("General")) {
      at += std::string_view("General").size() - 1;
    } else if (is_ascii_letter(code[at]) || code[at] == '/' || code[at] == ' ') {
      shown += code[at];
    }
  }
  const std::optional<CellUnit> unit = unit_in_cell(shown);
  for (const CellType type : {CellType::kSeconds, CellType::kMinutes, CellType::kHours, CellType::kDays}) {
    if (unit && !unit->is_rate && unit->symbol() == unit_shown_by(type)) return type;
  }
  return CellType::kNumber;
}

std::optional<double> stored_double(std::string_view stored) {
  if (stored.starts_with('+')) stored.remove_prefix(1);
  double value = 0;
  const char* const end = std::to_address(stored.end());
  const auto result = std::from_chars(std::to_address(stored.begin()), end, value);
  return result.ec == std::errc() && result.ptr == end && std::isfinite(value) ? std::optional(value)
                                                                               : std::nullopt;
}

void append_without_exponent(std::string& text, double value) {
  if (value < 0) text += '-';
  std::array<char, 32> buffer{};  // d.dddddddddddddde+dd
  const char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), std::abs(value),
                                        std::chars_format::scientific, int{kSignificantDigits} - 1)
                              .ptr;
  int exponent = 0;
  std::from_chars(&buffer[kSignificantDigits + 3], end, exponent);
  const bool below_one = buffer[kSignificantDigits + 2] == '-';
  buffer[1] = buffer[0];
  std::string_view digits(&buffer[1], kSignificantDigits);
  digits = digits.substr(0, digits.find_last_not_of('0') + 1);
  const auto whole = static_cast<std::size_t>(exponent) + 1;
  if (below_one) {
    text.append("0.").append(whole - 2, '0').append(digits);
  } else if (digits.size() <= whole) {
    text.append(digits).append(whole - digits.size(), '0');
  } else {
    text.append(digits.substr(0, whole)).append(".").append(digits.substr(whole));
  }
}

CellType append_cell_fault(std::string& text, std::string_view cause) {
  text += cause;
  return CellType::kFault;
}

CellType append_elapsed(std::string& text, std::int64_t seconds) {
  const std::int64_t size = std::abs(seconds);
  fmt::format_to(std::back_inserter(text), "{}{}:{:02}:{:02}", seconds < 0 ? "-" : "", size / kSecondsPerHour,
                 size / kSecondsPerMinute % 60, size % kSecondsPerMinute);
  return CellType::kLength;
}

/// A cycle time has fractions of a second. In a longer time they are the noise of a cut-off number.
CellType append_exact_elapsed(std::string& text, double seconds) {
  constexpr double kNoise = 0.05;
  constexpr std::int64_t kThousand = 1000;
  const bool is_noise = seconds >= kSecondsPerMinute && std::abs(seconds - std::round(seconds)) < kNoise;
  if (seconds < 0 || seconds >= kSecondsPerHour || is_noise)
    return append_elapsed(text, std::llround(seconds));
  const std::int64_t thousandths = std::llround(seconds * kThousand);
  append_elapsed(text, thousandths / kThousand);
  if (thousandths % kThousand != 0)
    fmt::format_to(std::back_inserter(text), ".{:03}", thousandths % kThousand);
  return CellType::kLength;
}

CellType append_wall_time(std::string& text, std::int64_t wall_time, bool shows_time) {
  const std::string moment = show_wall_time(wall_time, true);
  const bool is_day = !shows_time && wall_time % kSecondsPerDay == 0;
  text.append(moment, 0, is_day ? moment.find(' ') : moment.size());
  return is_day ? CellType::kDay : CellType::kMoment;
}

CellType append_serial(std::string& text, double days, Shows shows, DateSystem system) {
  // A date of our time under a format that hides its day is still a date. No length is 50 years.
  constexpr double kLongestLengthInDays = 18'000;
  constexpr std::string_view kNoDate = "the cell is formatted as a date, but its number is no date";
  if (std::abs(days) > static_cast<double>(kLastSerial + 1)) return append_cell_fault(text, kNoDate);
  const std::int64_t seconds = std::llround(days * static_cast<double>(kSecondsPerDay));
  if (shows == Shows::kElapsed || (shows == Shows::kTimeOfDay && days < kLongestLengthInDays)) {
    return append_exact_elapsed(text, days * static_cast<double>(kSecondsPerDay));
  }
  if (seconds < 0 || (seconds == 0 && shows == Shows::kDay)) return append_cell_fault(text, kNoDate);
  if (seconds < kSecondsPerDay) return append_elapsed(text, seconds);
  std::int64_t day = seconds / kSecondsPerDay;
  if (system == DateSystem::k1904) day += kSerialOf1904;
  if (day == kFirstSureSerial - 1)
    return append_cell_fault(text, "the cell shows 29 February 1900, which never was");
  if (day < kFirstSureSerial) ++day;
  if (day > kLastSerial) return append_cell_fault(text, kNoDate);
  return append_wall_time(text, (day - kSerialOf1970) * kSecondsPerDay + seconds % kSecondsPerDay,
                          shows != Shows::kDay);
}

/// `06:30:00.5` in seconds. A closing `Z` is dropped, since a spreadsheet shows the time as it stands.
std::optional<double> iso_time_of_day(std::string_view time) {
  if (time.ends_with('Z')) time.remove_suffix(1);
  const std::optional<std::int64_t> seconds = read_time_of_day(time.substr(0, time.find('.')));
  const std::string_view fraction = time.substr(std::min(time.find('.'), time.size()));
  if (!seconds) return std::nullopt;
  if (fraction.empty()) return static_cast<double>(*seconds);
  if (fraction.size() == 1 || !std::ranges::all_of(fraction.substr(1), is_ascii_digit)) return std::nullopt;
  return static_cast<double>(*seconds) + stored_double(fraction).value_or(0);
}

}  // namespace

std::optional<std::int64_t> read_iso_day(std::string_view text) {
  if (text.size() != kIsoDayBytes || text[4] != '-' || text[7] != '-') return std::nullopt;
  const auto year = xml_index(text.substr(0, 4)), month = xml_index(text.substr(5, 2)),
             day = xml_index(text.substr(8));
  if (!year || !month || !day) return std::nullopt;
  const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(*year)),
                                         std::chrono::month(*month), std::chrono::day(*day)};
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count() * kSecondsPerDay;
}

NumberFormat built_in_format(std::uint32_t id) {
  const auto within = [id](std::uint32_t first, std::uint32_t last) { return id >= first && id <= last; };
  // From 27 on they are East Asian, and from 71 on Thai.
  if (id == 22 || id == 77) return {Shows::kMoment};
  if (id == 46 || id == 79) return {Shows::kElapsed};
  if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 80)) return {Shows::kTimeOfDay};
  if (within(14, 17) || within(27, 36) || within(50, 58) || within(71, 81)) return {Shows::kDay};
  return {};
}

NumberFormat format_of_code(std::string_view code) {
  constexpr std::size_t kMostPadding = 30;
  const std::string codes = format_codes(code);
  const auto has = [&codes](std::string_view any) { return codes.find_first_of(any) != std::string::npos; };
  if (has("[")) return {Shows::kElapsed};
  if (codes.size() > 1 && codes.size() <= kMostPadding && codes.find_first_not_of('0') == std::string::npos) {
    return {Shows::kNumber, static_cast<std::uint8_t>(codes.size()), number_type_of(code)};
  }
  // Digits make it a number with a unit, as in `0.0 h`, unless they are fractions of a second.
  const std::size_t digit = codes.find_first_of("0#?@");
  const bool in_seconds = digit != std::string::npos && digit >= 2 && codes[digit - 2] == 's';
  if ((digit != std::string::npos && !in_seconds) || codes.find("general") != std::string::npos ||
      codes.starts_with("standard")) {
    return {.number_type = number_type_of(code)};
  }
  if (has("hs")) return {has("yd") ? Shows::kMoment : Shows::kTimeOfDay};
  return {has("ymd") ? Shows::kDay : Shows::kNumber};
}

CellType append_stored_number(std::string& text, std::string_view stored, NumberFormat format,
                              DateSystem system) {
  const std::size_t begin = text.size();
  // All digits of a whole number are kept, since it may be a long id.
  if (format.shows == Shows::kNumber && !stored.starts_with('0') &&
      std::ranges::all_of(stored, is_ascii_digit)) {
    text += stored;
  } else if (const std::optional<double> value = stored_double(stored); !value) {
    return append_cell_fault(text,
                             fmt::format("the cell is stored as a number, but holds {}", in_quotes(stored)));
  } else if (format.shows != Shows::kNumber) {
    return append_serial(text, *value, format.shows, system);
  } else {
    append_without_exponent(text, *value);
  }
  const std::size_t digits = text.size() - begin;
  if (digits < format.least_digits && text.find_first_of("-.", begin) == std::string::npos) {
    text.insert(begin, format.least_digits - digits, '0');
  }
  return format.number_type;
}

CellType append_stored_date(std::string& text, std::string_view stored, NumberFormat format) {
  if (const auto time = iso_time_of_day(stored.substr(stored.starts_with('T') ? 1 : 0))) {
    return append_exact_elapsed(text, *time);
  }
  const std::optional<std::int64_t> day = read_iso_day(stored.substr(0, kIsoDayBytes));
  const bool has_time = stored.size() > kIsoDayBytes;
  const std::optional<double> time = has_time ? iso_time_of_day(stored.substr(kIsoDayBytes + 1)) : 0.0;
  if (!day || !time) {
    text += stored;  // Such as `PT90M`, or a time with an offset, which read as they would if typed.
    return CellType::kTyped;
  }
  const std::int64_t serial = *day / kSecondsPerDay + kSerialOf1970;
  if (serial == 0) return append_exact_elapsed(text, *time);
  if (format.shows == Shows::kElapsed || (format.shows == Shows::kTimeOfDay && serial < kFirstSureSerial)) {
    return append_cell_fault(text,
                             "the length is stored as a date, which programs count differently; save the "
                             "file as an ordinary .xlsx workbook, not a strict one");
  }
  return append_wall_time(text, *day + std::llround(*time), has_time && format.shows != Shows::kDay);
}

}  // namespace jobshop::io
