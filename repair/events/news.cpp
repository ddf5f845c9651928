#include "repair/events/news.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/calendar_cache.hpp"
#include "model/decimal.hpp"
#include "model/progress.hpp"
#include "model/slots.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"
#include "repair/events/course.hpp"
#include "repair/events/event_reader.hpp"

namespace jobshop::repair {
namespace {

class NewsReader {
 public:
  NewsReader(const Shop& shop, const Plan& plan, const Events& events)
      : shop_(shop), plan_(plan), reader_(shop, events.source, diagnostics_), calendars_(shop) {
    news_.now = reader_.now(events.now);
    diagnostics_.throw_if_errors();
    for (const Event& event : events.list) std::visit([this](const auto& each) { read(each); }, event);
    diagnostics_.throw_if_errors();
    extend_reports_to_loads();
    for (auto& [id, fact] : news_.reports) add_stints(id, fact);
  }

  News result() && { return std::move(news_); }

 private:
  [[nodiscard]] std::string shown(Time point) const { return shop_.clock.show_point(point); }

  /// What is reported of one operation in a load holds for the others that nothing is said about.
  void extend_reports_to_loads() {
    for (const auto& [load, members] : planned_loads(shop_, plan_)) {
      const auto told = std::ranges::find_if(members, [&, machine = load.first](OperationId id) {
        const auto report = news_.reports.find(id);
        return report != news_.reports.end() && machine_of(report->second.slot) == machine;
      });
      if (told == members.end()) continue;
      for (const OperationId id : members) {
        if (shop_.operations[id].progress != Progress::kDone)
          news_.reports.try_emplace(id, news_.reports.at(*told));
      }
    }
  }

  /// Those of the plan, as far as they lie within the reported time on the planned machine.
  void add_stints(OperationId id, Fact& fact) const {
    if (!fact.has_begun() || !has_slot(id) || machine_of(fact.slot) != machine_of(plan_[id])) return;
    const Time end = fact.progress == Progress::kDone ? fact.slot.end : news_.now;
    for (Duty stint : duties_for(plan_[id], Role::kAttend)) {
      stint.span = {std::max(stint.span.start, fact.slot.start), std::min(stint.span.end, end)};
      if (stint.span.start < stint.span.end) fact.slot.duties.push_back(stint);
    }
  }

  /// With the machine first, and without those who only attend.
  [[nodiscard]] std::vector<ResourceId> held_of(const Operation& operation,
                                                std::vector<ResourceId> named) const {
    if (!shop_.rules.has_any(kFloorRules)) return named;
    if (!operation.needs.empty()) {
      const auto machine = std::ranges::find_first_of(named, operation.needs.front().options);
      if (machine != named.end()) std::rotate(named.begin(), machine, machine + 1);
    }
    if (const Attendance* attendance = attendance_in(operation, {.resources = named})) {
      std::erase_if(named,
                    [&](ResourceId id) { return std::ranges::count(attendance->need.options, id) > 0; });
    }
    return named;
  }

  template <class Other>
  void read(const Other& /*it edits the shop itself*/) {}

  void read(const CancelJobEvent& event) {
    const std::optional<JobId> job = reader_.job(event.job);
    if (job && std::ranges::count(news_.cancelled, *job) == 0) news_.cancelled.push_back(*job);
  }

  void read(const BreakdownEvent& event) {
    const std::optional<ResourceId> resource = reader_.resource(event.resource);
    const Span down{reader_.point(event.from, "from").value_or(news_.now),
                    reader_.point(event.to, "to", DayEdge::kEnd).value_or(kNever)};
    if (down.end <= down.start) {
      reader_.error(event.to, fmt::format("the breakdown ends at {}, which is not after its start at {}",
                                          shown(down.end), shown(down.start)));
    }
    const std::string& interrupted = event.interrupted.value;
    if (event.interrupted.given() && interrupted != "resume" && interrupted != "restart") {
      reader_.error(event.interrupted,
                    fmt::format("interrupted must be resume or restart, not {}", in_quotes(interrupted)));
    }
    if (!resource) return;
    if (event.units.given()) {
      news_.outages.push_back({*resource, down, false, units_out(event, shop_.resources[*resource])});
    } else {
      news_.breakdowns.push_back({*resource, down, interrupted == "restart"});
    }
  }

  std::int32_t units_out(const BreakdownEvent& event, const Resource& pool) {
    const std::int64_t units = parse_decimal(event.units.value).value_or(Decimal{}).scaled(0).value_or(0);
    if (pool.batch) {
      reader_.error(event.units,
                    fmt::format("units: {} runs loads, so it can only be down as a whole", pool.id));
    } else if (event.interrupted.value == "restart") {
      reader_.error(event.interrupted, "a breakdown of some units interrupts no work");
    } else if (units < 1 || units > pool.capacity) {
      reader_.error(event.units,
                    fmt::format("units must be a whole number from 1 to {}, the capacity of {}, not {}",
                                pool.capacity, pool.id, in_quotes(event.units.value)));
    } else {
      return static_cast<std::int32_t>(units);
    }
    return 1;
  }

  void read(const NotStartedEvent& event) {
    const std::optional<OperationId> id = reported(event.operation);
    if (!id) return;
    if (const Operation& operation = shop_.operations[*id]; operation.started()) {
      reader_.error(event.operation.operation,
                    fmt::format("{} is on record as having started at {}", operation_name(shop_, *id),
                                shown(*operation.fixed_start)));
    }
    news_.reports[*id] = {};
  }

  void read(const DoneEvent& event) {
    const std::optional<OperationId> id = reported(event.operation);
    if (!id) return;
    Fact fact{.progress = Progress::kDone};
    fact.slot.resources = held(*id, event.operation, event.resources);
    const Time work = expected_work(shop_.operations[*id], fact.slot.resources);
    const std::optional<Time> start = past_point(event.start, "start");
    Time expected_end = has_slot(*id) ? plan_[*id].end : kNever;
    if (start) expected_end = calendars_.open(fact.slot.resources).finish(*start, work);
    fact.slot.end = past_point(event.end, "end").value_or(std::min(expected_end, news_.now));
    fact.slot.start = start.value_or(likely_start(*id, fact.slot.resources, fact.slot.end, work));
    if (fact.slot.end < fact.slot.start && event.end.given()) {
      reader_.error(event.end,
                    fmt::format("{} ends at {}, before its start at {}", operation_name(shop_, *id),
                                shown(fact.slot.end), shown(fact.slot.start)));
    }
    news_.reports[*id] = std::move(fact);
  }

  void read(const RunningEvent& event) {
    const std::optional<OperationId> id = reported(event.operation);
    if (!id) return;
    const Operation& operation = shop_.operations[*id];
    if (operation.progress == Progress::kDone) {
      reader_.error(event.operation.operation,
                    fmt::format("{} is on record as done at {}", operation_name(shop_, *id),
                                shown(operation.fixed_end)));
    }
    Fact fact{.progress = Progress::kRunning};
    fact.slot.resources = held(*id, event.operation, event.resources);
    const Time work = expected_work(operation, fact.slot.resources);
    if (event.remaining.given() == event.pieces_done.given()) {
      reader_.error(event.operation.operation, "running work needs either 'remaining' or 'pieces_done'");
    } else if (event.remaining.given()) {
      fact.remaining = reader_.length(event.remaining, "remaining").value_or(0);
    } else {
      fact.remaining = work_left(*id, fact.slot.resources, event.pieces_done);
    }
    const Time done = std::max<Time>(0, work - fact.remaining);
    fact.slot.start =
        past_point(event.start, "start").value_or(likely_start(*id, fact.slot.resources, news_.now, done));
    news_.reports[*id] = std::move(fact);
  }

  [[nodiscard]] bool has_slot(OperationId id) const {
    return std::cmp_less(id, plan_.size()) && plan_[id].start != kNever;
  }

  std::optional<OperationId> reported(const OperationRef& name) {
    const std::optional<OperationId> id = reader_.operation(name);
    if (!id || !news_.reports.contains(*id)) return id;
    reader_.error(name.operation, fmt::format("{} is reported twice", operation_name(shop_, *id)));
    return std::nullopt;
  }

  std::optional<Time> past_point(const Text& typed, std::string_view key) {
    const std::optional<Time> point = reader_.point(typed, key);
    if (point > news_.now) {
      reader_.error(typed,
                    fmt::format("{} is {}, which is after now ({})", key, shown(*point), shown(news_.now)));
    }
    return point;
  }

  /// The planned start if that lies before `end`, else the start from which `work` was done by then.
  Time likely_start(OperationId id, const std::vector<ResourceId>& resources, Time end, Time work) {
    if (has_slot(id) && plan_[id].start < end) return plan_[id].start;
    return std::min(end, std::max<Time>(0, calendars_.open(resources).latest_start(end, work)));
  }

  std::vector<ResourceId> held(OperationId id, const OperationRef& name, const std::vector<Text>& typed) {
    if (typed.empty() && has_slot(id) && plan_[id].resources.size() >= shop_.operations[id].needs.size())
      return held_throughout(plan_[id]);
    std::vector<ResourceId> resources;
    for (const Text& each : typed) {
      if (const std::optional<ResourceId> resource = reader_.resource(each)) resources.push_back(*resource);
    }
    if (!typed.empty()) {
      resources = held_of(shop_.operations[id], std::move(resources));
      return resources.empty() && has_slot(id) ? held_throughout(plan_[id]) : resources;
    }
    for (const Need& need : shop_.operations[id].needs) {
      if (need.options.size() > 1) {
        reader_.error(name.operation, fmt::format("{} {}: name its 'resources'", operation_name(shop_, id),
                                                  has_slot(id) ? "was planned on resources that no longer do"
                                                               : "was never planned"));
        break;
      }
      resources.push_back(need.options.front());
    }
    return resources;
  }

  Time work_left(OperationId id, const std::vector<ResourceId>& resources, const Text& typed) {
    const Operation& operation = shop_.operations[id];
    const JobSpec& job = shop_.spec->jobs[operation.job];
    const std::string ordered = job.quantity.given() ? job.quantity.value : "1";
    const Decimal quantity = parse_decimal(ordered).value_or(Decimal{});
    const Decimal done = parse_decimal(typed.value).value_or(Decimal{.digits = -1});
    const int places = std::max(quantity.places, done.places);
    const std::optional<std::int64_t> all = quantity.scaled(places);
    const std::optional<std::int64_t> made = done.scaled(places);
    if (!all || !made || *made < 0 || *made > *all) {
      reader_.error(typed,
                    fmt::format("pieces_done must be a number from 0 to the job's quantity of {}, not {}",
                                ordered, in_quotes(typed.value)));
      return 0;
    }
    const auto machine = operation.needs.empty()
                             ? resources.end()
                             : std::ranges::find_first_of(resources, operation.needs.front().options);
    return work_after_pieces(shop_, id, machine == resources.end() ? kNone : *machine,
                             expected_work(operation, resources), done);
  }

  const Shop& shop_;
  const Plan& plan_;
  Diagnostics diagnostics_;
  EventReader reader_;
  CalendarCache calendars_;
  News news_;
};

}  // namespace

Time expected_work(const Operation& operation, const std::vector<ResourceId>& resources) {
  if (operation.work.size() > 1) {
    for (const ResourceId resource : resources) {
      if (std::ranges::count(operation.needs.front().options, resource) > 0)
        return operation.work_on(resource);
    }
  }
  return std::ranges::max(operation.work);
}

PlannedLoads planned_loads(const Shop& shop, const Plan& plan) {
  PlannedLoads loads;
  if (!shop.rules.has(Feature::kLoads)) return loads;
  for (OperationId id = 0; std::cmp_less(id, plan.size()); ++id) {
    const std::vector<Need>& needs = shop.operations[id].needs;
    // A guide may have it on a machine that it can no longer use.
    if (needs.empty() || std::ranges::count(needs.front().options, machine_of(plan[id])) == 0) continue;
    if (in_load(shop, id, plan[id])) loads[{machine_of(plan[id]), plan[id].start}].push_back(id);
  }
  return loads;
}

News read_news(const Shop& shop, const Plan& plan, const Events& events) {
  return NewsReader(shop, plan, events).result();
}

}  // namespace jobshop::repair
