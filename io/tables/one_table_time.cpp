#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "io/tables/cell_text.hpp"
#include "io/tables/one_table.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

template <class Test>
const Text* first_job_point(const ShopSpec& spec, Test test) {
  for (const JobSpec& job : spec.jobs) {
    for (const Text* point : {&job.release, &job.due, &job.deadline}) {
      if (point->given() && test(point->value)) return point;
    }
  }
  return nullptr;
}

/// A date that has lost its format is the number of days since 1900, or its digits run together.
bool is_date_as_number(std::string_view text) {
  const std::optional<Decimal> number = parse_decimal(text);
  const double value = number ? number->to_double() : 0;
  return (value > 43'830 && value < 54'789) || (value > 2020'00'00 && value < 2050'00'00);  // 2020 to 2049.
}

void warn_of_undated(const ShopSpec& spec, const ReadOptions& options, Diagnostics& diagnostics) {
  const std::string& source = spec.sources.front();
  if (!options.zone.empty()) {
    diagnostics.warn(source, {}, "the table has no dates, so --zone does nothing without --start");
  }
  const Text* number = first_job_point(spec, is_date_as_number);
  const auto is_ordinary = [](std::string_view text) { return !is_date_as_number(text); };
  if (number == nullptr || first_job_point(spec, is_ordinary) != nullptr) return;
  diagnostics.warn(
      source, number->place,
      fmt::format("{} is read as a plain number; if it is a date, say when the shop starts with --start",
                  in_quotes(number->value)));
}

/// A release that cannot be read stands in if there is no other, so that `build_shop` names its fault.
const Text* earliest_release(const ShopSpec& spec, const Clock& clock) {
  const Text* earliest = nullptr;
  Time best = kNever;
  for (const JobSpec& job : spec.jobs) {
    if (!job.release.given()) continue;
    try {
      const Time release = clock.read_point(job.release.value);
      if (release < best) earliest = &job.release;
      best = std::min(best, release);
    } catch (const ValueError&) {
      if (earliest == nullptr) earliest = &job.release;
    }
  }
  return earliest;
}

void note_guessed_start(const Text& release, const Clock& clock, const std::string& source,
                        Diagnostics& diagnostics) try {
  const Time start = clock.read_point(release.value);
  const std::chrono::sys_seconds moment{std::chrono::seconds(clock.unix_seconds(start))};
  const bool is_past =
      moment < std::chrono::time_point_cast<std::chrono::seconds>(std::chrono::system_clock::now());
  diagnostics.warn(
      source, release.place,
      fmt::format("note: the shop starts at its earliest release, {}{}; --start names another moment",
                  clock.show_point(start), is_past ? ", which is in the past" : ""));
} catch (const ValueError&) {
  return;  // `build_shop` names the fault.
}

/// Flags have no place in the file, so their faults are named here.
Clock clock_of_flags(const ReadOptions& options) {
  const std::string_view any_start = "2000-01-01 12:00";
  std::string_view flag;
  try {
    flag = "--unit";
    Clock clock(any_start, "", options.unit);
    flag = "--zone";
    clock = Clock(any_start, options.zone, options.unit);
    flag = "--start";
    return options.start.empty() ? clock
                                 : Clock(options.start, options.zone, options.unit, options.date_order);
  } catch (const ValueError& error) {
    throw InputError(fmt::format("{}: {}", flag, error.what()));
  }
}

}  // namespace

std::optional<TimeSpec> one_table_time(const ShopSpec& spec, const ReadOptions& options,
                                       Diagnostics& diagnostics) {
  const Text* date = first_job_point(spec, is_typed_like_date);
  if (date == nullptr && options.start.empty()) {
    warn_of_undated(spec, options, diagnostics);
    return std::nullopt;
  }
  const Clock clock = clock_of_flags(options);
  TimeSpec time{.zone = {options.zone}, .unit = {options.unit}};
  if (!options.start.empty()) {
    time.start.value = clock.show_point(0);
  } else if (const Text* release = earliest_release(spec, clock)) {
    time.start = *release;
    note_guessed_start(*release, clock, spec.sources.front(), diagnostics);
  } else {
    diagnostics.error(spec.sources.front(), date->place,
                      fmt::format("{} is a date, but no job has a release; say when the shop starts, as in "
                                  "--start '2027-03-22 06:00'",
                                  in_quotes(date->value)));
    diagnostics.throw_if_errors();
  }
  return time;
}

void warn_of_unused_time_flags(std::string_view source, const ReadOptions& options,
                               Diagnostics& diagnostics) {
  if (options.start.empty() && options.zone.empty() && options.unit.empty()) return;
  diagnostics.warn(source, {}, "--start, --zone and --unit are ignored: the table shop has columns for them");
}

}  // namespace jobshop::io
