#include "app/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <ranges>
#include <tuple>
#include <utility>

#include "io/files/input.hpp"
#include "io/plan_reader.hpp"
#include "model/measures.hpp"
#include "model/progress.hpp"
#include "model/slots.hpp"
#include "model/suggestion.hpp"
#include "model/time/units.hpp"

namespace jobshop::app {
namespace {

/// What a report is narrowed to.
struct ReportScope {
  Span window{-kNever, kNever};
  std::vector<ResourceId> resources;  ///< Ascending.
  std::vector<std::int32_t> groups;
  bool whole = true;

  [[nodiscard]] bool has(ResourceId resource) const {
    return std::ranges::binary_search(resources, resource);
  }
  /// Work of no length is in the window in which it starts.
  [[nodiscard]] bool meets(Span span) const {
    return span.start < window.end && std::max(span.end, span.start + 1) > window.start;
  }
};

Time report_edge(const Clock& clock, const TextOption& option, DayEdge edge, Time otherwise) try {
  return option.text.empty() ? otherwise : clock.read_point(option.text, edge);
} catch (const ValueError& error) {
  throw InputError(fmt::format("{}: {}", option.name, error.what()));
}

ReportScope report_scope(const Shop& shop, const ReportOptions& options) {
  ReportScope scope;
  scope.window = {report_edge(shop.clock, options.from, DayEdge::kStart, -kNever),
                  report_edge(shop.clock, options.to, DayEdge::kEnd, kNever)};
  if (scope.window.start >= scope.window.end) {
    throw InputError(
        fmt::format("{}: {} is not after {}", options.to.name, options.to.text, options.from.text));
  }
  const std::string& name = options.resource.text;
  scope.whole = name.empty() && scope.window == Span{-kNever, kNever};
  const std::vector<NamedGroup> groups = named_groups(shop);
  std::vector<std::string_view> names;
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    names.emplace_back(shop.resources[id].id);
    if (name.empty() || names.back() == name) scope.resources.push_back(id);
  }
  for (std::int32_t id = 0; id < std::ssize(groups); ++id) {
    names.emplace_back(groups[id].id);
    if (name.empty() || names.back() == name) scope.groups.push_back(id);
    if (names.back() == name) scope.resources = groups[id].members;
  }
  if (name.empty() || !scope.resources.empty()) return scope;
  throw InputError(fmt::format("{}: there is no resource or group {}{}", options.resource.name,
                               in_quotes(name), did_you_mean(name, names)));
}

/// For the reports that look ahead.
ReportResult report_on(CheckedPlan plan, const ReportScope& scope, const ReportOptions& options) {
  const Shop& shop = *plan.shop;
  if (scope.window.end <= shop.now) {
    throw InputError(fmt::format("{}: {} is past; this report begins at {}", options.to.name, options.to.text,
                                 shop.clock.show_point(shop.now)));
  }
  return {
      plan.shop, std::move(plan.slots), plan.stored ? std::optional(plan.stored->number) : std::nullopt, {}};
}

bool operation_in_window(const Shop& booked, const ProgressReport& report, const ReportScope& scope,
                         OperationId id) {
  const AgainstPlan& against = report.progress.operations[id];
  const Span actual{against.actual.start, std::min(against.actual.end, booked.now)};
  const bool any_time = scope.window == Span{-kNever, kNever};
  return any_time || scope.meets(against.planned) || scope.meets(actual);
}

bool operation_on_resources(const Shop& booked, const ProgressReport& report, const ReportScope& scope,
                            OperationId id) {
  const Slot& planned = report.guide.slots[id];
  const auto is_named = [&scope](ResourceId resource) { return scope.has(resource); };
  return std::ranges::any_of(planned.resources, is_named) ||
         std::ranges::any_of(planned.duties, is_named, &Duty::resource) ||
         (report.progress.operations[id].actual.start != kNever &&
          std::ranges::any_of(booked.operations[id].needs, is_named,
                              [](const Need& need) { return need.options.front(); }));
}

void sort_by_standing(std::vector<std::int32_t>& ids, const std::vector<AgainstPlan>& all) {
  std::ranges::stable_sort(ids, {}, [&all](std::int32_t id) {
    return std::tuple(all[id].standing, -std::abs(all[id].behind.value_or(0)), all[id].planned.start);
  });
}

/// A plan that was made for this very moment agrees with all that has happened.
std::optional<int> last_plan_before_now(const std::filesystem::path& database, const Shop& shop) {
  const auto is_earlier = [&shop](const PlanSummary& plan) {
    try {
      return (plan.now.empty() ? 0 : shop.clock.read_point(plan.now)) < shop.now;
    } catch (const ValueError&) {
      return false;
    }
  };
  std::optional<int> number;
  for (const PlanSummary& plan : list_plans(database)) {
    if (is_earlier(plan)) number = plan.number;
  }
  return number;
}

const Shop& as_stated(const SharedShop& shop) { return shop.booked() ? *shop.booked() : *shop; }

}  // namespace

std::string_view topic_name(ReportTopic topic) {
  constexpr std::array<std::string_view, 3> kNames = {"load", "lists", "progress"};
  return kNames.at(static_cast<std::size_t>(topic));
}

std::vector<ReportTable> ReportResult::tables() const {
  if (const auto* const load = std::get_if<LoadReport>(&content))
    return {io::load_table(*shop, load->figures, load->groups, load->resources)};
  if (const auto* const lists = std::get_if<ListsReport>(&content))
    return {io::work_list_table(*shop, lists->items, lists->ends, lists->since)};
  return io::progress_tables(as_stated(shop), std::get<ProgressReport>(content));
}

ReportResult report_load(CheckedPlan plan, const ReportOptions& options) {
  plan.require_valid();
  ReportScope scope = report_scope(*plan.shop, options);
  ReportResult result = report_on(std::move(plan), scope, options);
  const Shop& shop = *result.shop;
  Span window{std::max(scope.window.start, shop.now), scope.window.end};
  if (window.end == kNever) {
    window.end = window.start;
    for (const Slot& slot : result.plan) window.end = std::max(window.end, slot.end);
  }
  std::optional<PeriodLength> by;
  if (shop.clock.dated()) {
    const bool is_short = window.end - window.start <= 2 * kSecondsPerWeek / shop.clock.seconds_per_tick();
    by = options.by.value_or(is_short ? PeriodLength::kDay : PeriodLength::kWeek);
  } else if (options.by) {
    result.notes.emplace_back("an undated shop has no days or weeks, so its periods are of one round length");
  }
  std::vector<Span> periods = periods_within(shop, window, by.value_or(PeriodLength::kDay));
  if (periods.back().end < window.end) {
    result.notes.push_back(fmt::format("a report has at most {} periods, so this one ends at {}",
                                       kMostPeriods, shop.clock.show_point(periods.back().end)));
  }
  result.content =
      LoadReport{load_figures(shop, result.plan, Holdings(shop, result.plan), std::move(periods)), by,
                 std::move(scope.groups), std::move(scope.resources)};
  return result;
}

ReportResult report_lists(CheckedPlan plan, const ReportOptions& options) {
  plan.require_valid();
  const ReportScope scope = report_scope(*plan.shop, options);
  ReportResult result = report_on(std::move(plan), scope, options);
  const Shop& shop = *result.shop;
  std::vector<io::WorkItem> items = io::work_lists(shop, result.plan);
  std::erase_if(items, [&scope](const io::WorkItem& item) {
    return !scope.has(item.resource) ||
           !scope.meets({item.setup > 0 ? item.setup_start : item.span.start, item.span.end});
  });
  CalendarCache calendars(shop);
  const Time since = scope.window.start;
  for (io::WorkItem& item : items) {
    if (since <= std::max(item.span.start, shop.now)) continue;
    const Time left = item.role == Role::kWork
                          ? work_left_at(shop, calendars, item.operation, result.plan[item.operation], since)
                          : shop.resources[item.resource].open.open_between(since, item.span.end);
    item.work = std::min(item.work, left);
  }
  result.content =
      ListsReport{std::move(items), job_ends(shop, result.plan), std::max(scope.window.start, shop.now)};
  return result;
}

ReportResult report_progress(const SharedShop& shop, Guide guide, const ReportOptions& options) {
  const Shop& booked = as_stated(shop);
  const ReportScope scope = report_scope(booked, options);
  // Loading the shop has already given these warnings.
  Diagnostics repeated;
  PlanProgress progress =
      shop.booked()
          ? plan_progress(booked, settle_progress(booked, guide, GuideAge::kEarlier, repeated), guide)
          : plan_progress(booked, booked, guide);
  ProgressReport report{std::move(guide), std::move(progress), {}, {}, {}};
  for (OperationId id = 0; id < booked.operation_count(); ++id) {
    if (!operation_in_window(booked, report, scope, id)) continue;
    if (!options.resource.text.empty() && !operation_on_resources(booked, report, scope, id)) continue;
    report.operations.push_back(id);
    report.jobs.push_back(booked.operations[id].job);
  }
  sort_without_repeats(report.jobs);
  sort_by_standing(report.operations, report.progress.operations);
  sort_by_standing(report.jobs, report.progress.jobs);
  if (scope.whole) report.gone_jobs = report.guide.gone_jobs;
  ReportResult result{shop, {}, std::nullopt, std::move(report)};
  if (!booked.under_way) {
    result.notes.push_back("the shop has no 'now', so it is taken as it stands at its start, " +
                           booked.clock.show_point(booked.now));
  }
  return result;
}

ReportResult report(ReportTopic topic, const ShopSource& shop, const PlanSource& plan,
                    const ReportOptions& options, const Warn& warn) {
  if (topic == ReportTopic::kLoad) return report_load(load_plan_and_shop(shop, plan, warn), options);
  if (options.by)
    throw InputError(fmt::format("only the load is counted by day or week, not the {}", topic_name(topic)));
  if (topic == ReportTopic::kLists) return report_lists(load_plan_and_shop(shop, plan, warn), options);
  const SharedShop today = load_shop(shop, warn);
  if (!plan.path && !io::is_sqlite_file(shop.path))
    throw PlanNotNamed(shop.path.string(), "only a database holds plans");
  const std::filesystem::path path = plan.path.value_or(shop.path);
  const std::optional<int> number =
      plan.number || !io::is_sqlite_file(path) ? plan.number : last_plan_before_now(path, *today);
  Diagnostics diagnostics;
  const io::PlanReader reader(path, number, as_stated(today), io::PlanReader::Ends::kRead, shop.reading,
                              diagnostics);
  Guide guide = reader.guide(as_stated(today), diagnostics);
  pass_warnings(diagnostics, warn);
  ReportResult result = report_progress(today, std::move(guide), options);
  if (reader.stored()) result.number = reader.stored()->number;
  return result;
}

}  // namespace jobshop::app
