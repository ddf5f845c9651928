#include "model/time/zone_file.hpp"

#include <cctz/civil_time.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

#include "model/time/units.hpp"

namespace jobshop {
namespace {

constexpr std::int64_t kBeginningOfTime = std::numeric_limits<std::int64_t>::min();

class UnsoundZoneFile : public std::exception {};

void require_of_zone(bool holds) {
  if (!holds) throw UnsoundZoneFile();
}

/// Takes binary and textual values from the front of a file's bytes.
class ZoneBytes {
 public:
  explicit ZoneBytes(std::string_view bytes) : rest_(bytes) {}

  std::string_view take(std::size_t count) {
    require_of_zone(count <= rest_.size());
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  /// Signed, with the highest byte first.
  std::int64_t binary(std::size_t width) {
    const std::string_view bytes = take(width);
    std::uint64_t value = static_cast<signed char>(bytes.front()) < 0 ? ~std::uint64_t{0} : 0;
    for (const char byte : bytes) value = value << 8U | static_cast<unsigned char>(byte);
    return static_cast<std::int64_t>(value);
  }

  [[nodiscard]] bool at(char mark) const { return rest_.starts_with(mark); }
  bool skip(char mark) { return at(mark) && !take(1).empty(); }
  void expect(char mark) { require_of_zone(skip(mark)); }

  int number(int least, int most) {
    const std::string_view digits = take(rest_.find_first_not_of("0123456789"));
    require_of_zone(!digits.empty() && digits.size() <= 3);
    const int value = std::stoi(std::string(digits));
    require_of_zone(value >= least && value <= most);
    return value;
  }

  /// `[+-]h[:mm[:ss]]`, in seconds.
  int duration() {
    constexpr int kMostHours = 167;
    const bool negative = !skip('+') && skip('-');
    std::int64_t seconds = number(0, kMostHours) * kSecondsPerHour;
    if (skip(':')) seconds += number(0, 59) * kSecondsPerMinute;
    if (skip(':')) seconds += number(0, 59);
    return static_cast<int>(negative ? -seconds : seconds);
  }

  /// `CET` or `<+01>`.
  void skip_abbreviation() {
    const bool quoted = skip('<');
    take(rest_.find_first_of(quoted ? ">" : "+-0123456789,\n"));
    if (quoted) expect('>');
  }

 private:
  std::string_view rest_;
};

/// When the clocks change each year, as in `M3.5.0/1`: the last Sunday of March at 01:00.
class YearlyChange {
 public:
  explicit YearlyChange(ZoneBytes& text) {
    text.expect(',');
    if (text.skip('M')) {
      month_ = text.number(1, 12);
      text.expect('.');
      week_ = text.number(1, 5);
      text.expect('.');
      day_ = text.number(0, 6);
    } else {
      skips_leap_day_ = text.skip('J');
      day_ = text.number(0, 365);
    }
    if (text.skip('/')) time_ = text.duration();
  }

  [[nodiscard]] std::int64_t wall_time(std::int64_t year) const {
    return ((day_in(year) - cctz::civil_day()) * kSecondsPerDay) + time_;
  }

 private:
  [[nodiscard]] cctz::civil_day day_in(std::int64_t year) const {
    if (skips_leap_day_) {
      const cctz::civil_day in_common_year(1970, 1, day_);
      return cctz::civil_day(year, in_common_year.month(), in_common_year.day());
    }
    if (month_ == 0) return cctz::civil_day(year, 1, 1 + day_);
    const cctz::civil_day first(year, month_, 1);
    const cctz::civil_day sunday(1970, 1, 4);
    const cctz::civil_day day = first + wrap_into(day_ - (first - sunday), 7) + (std::int64_t{week_ - 1} * 7);
    return day.month() == month_ ? day : day - 7;
  }

  int month_ = 0;  ///< With 0, `day_` is a day of the year. Otherwise it is one of the week, from Sunday.
  int week_ = 0;
  int day_ = 0;
  bool skips_leap_day_ = false;
  std::int64_t time_ = 2 * kSecondsPerHour;
};

std::int64_t year_of_moment(std::int64_t moment) { return (cctz::civil_second() + moment).year(); }

/// Goes on after the listed transitions by a POSIX rule, such as `CET-1CEST,M3.5.0,M10.5.0/3`.
void follow_closing_rule(ZoneBytes& text, std::int64_t until, std::vector<ZoneTransition>& transitions) {
  text.expect('\n');
  if (text.at('\n')) return;
  text.skip_abbreviation();
  const int standard = -text.duration();
  if (text.at('\n')) return;
  text.skip_abbreviation();
  const int summer = text.at(',') ? standard + static_cast<int>(kSecondsPerHour) : -text.duration();
  const YearlyChange start(text);
  const YearlyChange end(text);
  text.expect('\n');

  constexpr std::int64_t kBeforeSummerTime = -70 * kSecondsPerYear;
  const std::int64_t listed = std::max(transitions.back().moment, kBeforeSummerTime);
  if (listed > until) return;
  for (std::int64_t year = year_of_moment(listed) - 1; year <= year_of_moment(until) + 1; ++year) {
    std::array<ZoneTransition, 2> changes = {{{.moment = start.wall_time(year) - standard, .offset = summer},
                                              {.moment = end.wall_time(year) - summer, .offset = standard}}};
    std::ranges::sort(changes, {}, &ZoneTransition::moment);
    for (const ZoneTransition& change : changes) {
      if (change.moment <= listed) continue;
      // Summer time that lasts all year ends as the next begins.
      if (change.moment <= transitions.back().moment) transitions.pop_back();
      transitions.push_back(change);
    }
  }
}

/// A header with its data, in which a moment has `width` bytes.
std::vector<ZoneTransition> read_zone_block(ZoneBytes& bytes, std::size_t width) {
  constexpr std::size_t kVersionAndPadding = 16;
  require_of_zone(bytes.take(4) == "TZif");
  bytes.take(kVersionAndPadding);
  std::array<std::size_t, 6> counts{};
  for (std::size_t& count : counts) count = static_cast<std::uint32_t>(bytes.binary(4));
  const auto [utc_flags, standard_flags, leap_seconds, times, types, letters] = counts;
  require_of_zone(leap_seconds == 0);  // Our minutes all have 60 seconds.

  ZoneBytes moments(bytes.take(times * width));
  const std::string_view type_numbers = bytes.take(times);
  std::vector<int> offsets;
  while (offsets.size() < types) {
    const std::int64_t offset = bytes.binary(4);
    require_of_zone(std::abs(offset) < kSecondsPerDay);
    offsets.push_back(static_cast<int>(offset));
    bytes.take(2);
  }
  require_of_zone(!offsets.empty());
  bytes.take(letters + standard_flags + utc_flags);

  std::vector<ZoneTransition> transitions = {{.moment = kBeginningOfTime, .offset = offsets.front()}};
  for (const char number : type_numbers) {
    const std::size_t type = static_cast<unsigned char>(number);
    const std::int64_t moment = moments.binary(width);
    require_of_zone(type < types && moment >= transitions.back().moment);
    transitions.push_back({.moment = moment, .offset = offsets[type]});
  }
  return transitions;
}

std::string zone_file_bytes(std::string_view name) {
  constexpr std::size_t kMostBytes = std::size_t{1} << 16;  // The largest zone has under 4 KiB.
  const char* folder = std::getenv("TZDIR");
  const std::filesystem::path root = folder != nullptr && *folder != '\0' ? folder : "/usr/share/zoneinfo";
  std::ifstream file(root / name, std::ios::binary);
  std::string bytes(kMostBytes, '\0');
  bytes.resize(static_cast<std::size_t>(file.read(bytes.data(), kMostBytes).gcount()));
  return bytes;
}

}  // namespace

std::optional<std::vector<ZoneTransition>> read_zone_file(std::string_view name, std::int64_t until) try {
  const std::string content = zone_file_bytes(name);
  ZoneBytes bytes(content);
  std::vector<ZoneTransition> transitions = read_zone_block(bytes, 4);
  const bool is_first_version = content[4] == '\0';
  if (is_first_version) return transitions;
  transitions = read_zone_block(bytes, 8);
  follow_closing_rule(bytes, until, transitions);
  return transitions;
} catch (const UnsoundZoneFile&) {
  return std::nullopt;
}

}  // namespace jobshop
