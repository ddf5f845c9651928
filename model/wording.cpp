#include "model/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "model/decimal.hpp"
#include "model/measures.hpp"
#include "model/shop_spec.hpp"
#include "model/time/units.hpp"

namespace jobshop {
namespace {

/// A solver's copy of a shop no longer knows what was typed.
std::string show_typed_limit(const Shop& shop, JobId job, Time limit, Text JobSpec::* key) {
  if (limit == kNever) return {};
  if (shop.clock.dated() && shop.spec != nullptr && shop.spec->jobs.size() == shop.jobs.size()) {
    const Text& typed = shop.spec->jobs[job].*key;
    if (typed.given() && !shop.clock.read_day(typed.value)) return shop.clock.show_point(limit);
  }
  return show_limit(shop.clock, limit);
}

bool measures_length(Measure measure) { return measure != Measure::kLateJobs && measure != Measure::kCost; }

std::string show_units_as_work(const Clock& clock, double units) {
  if (!clock.dated()) return show_number(units);
  const double ticks = units * static_cast<double>(clock.ticks_per_unit());
  if (std::abs(ticks) > static_cast<double>(kLongestTime))
    return fmt::format("{:.0f}h", in_hours(clock, ticks));
  // A small weight must not make a late plan look punctual.
  const Time whole = std::llround(ticks);
  return whole == 0 && ticks > 0 ? "under " + show_work(clock, 1) : show_work(clock, whole);
}

}  // namespace

std::string operation_name(const Shop& shop, OperationId operation) {
  const Operation& named = shop.operations[operation];
  return shop.jobs[named.job].id + "/" + named.id;
}

std::string in_words(const std::vector<std::string>& names, std::string_view conjunction) {
  constexpr std::size_t kMostNames = 12;
  if (names.empty()) return {};
  if (names.size() == 1) return names.front();
  const std::size_t leading = std::min(names.size(), kMostNames) - 1;
  std::string text = names.front();
  for (std::size_t i = 1; i < leading; ++i) text += ", " + names[i];
  const std::size_t rest = names.size() - leading;
  return fmt::format("{} {} {}", text, conjunction, rest == 1 ? names.back() : fmt::format("{} more", rest));
}

std::string resource_names(const Shop& shop, std::span<const ResourceId> resources,
                           std::string_view conjunction) {
  std::vector<std::string> names;
  for (const ResourceId resource : resources) names.push_back(shop.resources[resource].id);
  return in_words(names, conjunction);
}

std::string job_names(const Shop& shop, std::span<const JobId> jobs) {
  std::vector<std::string> names;
  for (const JobId job : jobs) names.push_back(shop.jobs[job].id);
  return in_words(names);
}

std::size_t characters_in(std::string_view utf8) {
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
  return static_cast<std::size_t>(std::ranges::count_if(utf8, starts_character));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string show_number(double value) {
  std::string text = fmt::format("{:.3f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string show_amount(Amount amount) {
  static_assert(kAmountScale == 1'000'000);
  return show_decimal(amount, 6);
}

std::string show_day(const Clock& clock, Time point) {
  const std::string shown = clock.show_point(point);
  return shown.substr(0, shown.find(' '));
}

std::string show_limit(const Clock& clock, Time limit) {
  if (!clock.dated() || std::abs(limit) > kLongestTime) return clock.show_point(limit);
  const std::string day = show_day(clock, limit - 1);
  return day == show_day(clock, limit) ? clock.show_point(limit) : day;
}

std::string show_due(const Shop& shop, JobId job) {
  return show_typed_limit(shop, job, shop.jobs[job].due, &JobSpec::due);
}

std::string show_deadline(const Shop& shop, JobId job) {
  const Job& dated = shop.jobs[job];
  // Hard due dates are deadlines that were typed as `due`.
  if (dated.deadline == dated.due) return show_due(shop, job);
  return show_typed_limit(shop, job, dated.deadline, &JobSpec::deadline);
}

std::string deadline_in_words(const Shop& shop, JobId job) {
  const std::string shown = show_deadline(shop, job);
  return shown == shop.clock.show_point(shop.jobs[job].deadline) ? shown : "the end of " + shown;
}

std::string show_work(const Clock& clock, Time work) {
  if (!clock.dated() || std::abs(work) > kLongestTime) return clock.describe_length(work);
  if (work < 0) return '-' + show_work(clock, -work);
  const Time hour = kSecondsPerHour / clock.seconds_per_tick();
  if (work < hour) return clock.describe_length(work);
  return fmt::format("{}h{}", work / hour, work % hour == 0 ? "" : " " + clock.describe_length(work % hour));
}

double in_hours(const Clock& clock, double ticks) {
  if (!clock.dated()) return ticks / static_cast<double>(clock.ticks_per_unit());
  return ticks * clock.seconds_per_tick() / static_cast<double>(kSecondsPerHour);
}

bool is_weighted(const Shop& shop, Measure measure) {
  const bool of_all_jobs = measure == Measure::kFlowTime || measure == Measure::kLeadTime;
  const bool of_due_jobs =
      measure == Measure::kTardiness || measure == Measure::kLateJobs || measure == Measure::kEarliness;
  return (of_all_jobs || of_due_jobs) && std::ranges::any_of(shop.jobs, [&](const Job& job) {
           return job.weight != shop.weight_scale && (of_all_jobs || job.due != kNever);
         });
}

std::string measure_name(const Shop& shop, Measure measure) {
  return fmt::format("{}{}", is_weighted(shop, measure) ? "weighted " : "",
                     kMeasureNames.at(static_cast<std::size_t>(measure)));
}

std::string show_measure(const Shop& shop, Measure measure, double value) {
  return measures_length(measure) ? show_units_as_work(shop.clock, value) : show_number(value);
}

std::string level_name(const Shop& shop, const Level& level) {
  std::string name;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    if (level.weights.values[i] == 0) continue;
    const auto measure = static_cast<Measure>(i);
    const double per_tick = static_cast<double>(level.weights.values[i]) / level.divisor;
    const std::string factor = fmt::format("{:.6g}*", per_tick / in_units(shop, measure, 1));
    name.append(name.empty() ? "" : " + ").append(factor == "1*" ? "" : factor);
    name.append(measure_name(shop, measure));
  }
  return name;
}

std::string show_level(const Shop& shop, const Level& level, double value) {
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    if (level.weights.values[i] != 0 && !measures_length(static_cast<Measure>(i))) return show_number(value);
  }
  return show_units_as_work(shop.clock, value);
}

std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(result, [](unsigned char byte) { return byte < ' ' || byte == '\x7F'; }, ' ');
  return result;
}

std::string cut_to(std::string_view utf8, std::size_t most) {
  if (characters_in(utf8) <= most) return std::string(utf8);
  std::size_t bytes = 0;
  while (characters_in(utf8.substr(0, bytes + 1)) < most) ++bytes;
  return std::string(utf8.substr(0, bytes)) + "…";
}

}  // namespace jobshop
