#include "io/views/page_data.hpp"

#include <nlohmann/json.hpp>
#include <unordered_map>

#include "io/json_values.hpp"
#include "io/views/page_load.hpp"
#include "model/explain/load_figures.hpp"
#include "model/explain/overview.hpp"
#include "model/shop_spec.hpp"
#include "model/slots.hpp"
#include "model/time/shifts.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

Json page_point(Time point) { return point >= kNever ? Json() : Json(point); }

/// The first is the lowest bit.
unsigned page_bits(std::initializer_list<bool> flags) {
  unsigned bits = 0;
  unsigned bit = 1;
  for (const bool flag : flags) {
    bits |= flag ? bit : 0U;
    bit *= 2;
  }
  return bits;
}

/// Start, end, start, end and so on.
Json page_spans(const std::vector<Span>& spans) {
  Json edges = Json::array();
  for (const Span& span : spans) {
    edges.push_back(span.start);
    edges.push_back(span.end);
  }
  return edges;
}

Json page_clock(const Clock& clock) {
  Json result = {{"ticksPerUnit", clock.ticks_per_unit()}, {"dated", clock.dated()}};
  if (!clock.dated()) return result;
  Json offsets = Json::array({Json::array({-kNever, clock.utc_offset(-kNever)})});
  for (const Time change : clock.changes())
    offsets.push_back(Json::array({change, clock.utc_offset(change)}));
  result["origin"] = clock.unix_seconds(0);
  result["secondsPerTick"] = clock.seconds_per_tick();
  result["offsets"] = std::move(offsets);
  return result;
}

/// A bar from an operation's start to its end is only that operation's number.
Json page_lanes(const std::vector<Lane>& lanes) {
  Json result = Json::array();
  for (const Lane& lane : lanes) {
    Json& bars = result.emplace_back(Json::array());
    for (const Holding& bar : lane) {
      bars.push_back(bar.role == Role::kWork
                         ? Json(bar.operation)
                         : Json::array({bar.operation, role_name(bar.role), bar.span.start, bar.span.end,
                                        bar.units, bar.work}));
    }
  }
  return result;
}

/// Pairs of a key and its text.
Json page_info(const Info& info) {
  Json pairs = Json::array();
  for (const auto& [key, text] : info) pairs.push_back(Json::array({key, text}));
  return pairs;
}

Json page_jobs(const Chart& chart) {
  const Shop& shop = chart.shop;
  Json jobs = Json::array();
  for (JobId id = 0; id < shop.job_count(); ++id) {
    const Job& job = shop.jobs[id];
    std::vector<Holding> bars;
    for (OperationId each = job.first; each < job.end; ++each)
      bars.push_back(whole_bar(each, chart.plan[each]));
    const bool due_by_day = job.due != kNever && show_due(shop, id) != shop.clock.show_point(job.due);
    const bool deadline_by_day =
        job.deadline != kNever && show_deadline(shop, id) != shop.clock.show_point(job.deadline);
    const double weight = static_cast<double>(job.weight) / static_cast<double>(shop.weight_scale);
    jobs.push_back(
        Json::array({job.id, job.release, page_point(job.due), page_point(job.deadline), chart.ends[id],
                     json_number(weight), job.after, page_lanes(in_lanes(std::move(bars))),
                     page_bits({due_by_day, deadline_by_day}), Json::parse(show_amount(job.quantity)),
                     page_info(job.info)}));
  }
  return jobs;
}

Json page_operations(const Chart& chart) {
  Json operations = Json::array();
  for (OperationId id = 0; id < chart.shop.operation_count(); ++id) {
    const Operation& operation = chart.shop.operations[id];
    const Slot& slot = chart.plan[id];
    Json resources = Json::array();
    Json units = Json::array();
    for (const Holding& holding : chart.holdings.of(id)) {
      resources.push_back(holding.resource);
      units.push_back(holding.units);
    }
    const bool pinned = !operation.started() && (operation.fixed_start || !operation.pinned.empty());
    operations.push_back(
        Json::array({operation.id, operation.job, slot.start, slot.end, work_of(operation, slot),
                     std::move(resources), std::move(units), operation.after, page_spans(chart.pauses[id]),
                     operation.family, static_cast<int>(operation.progress),
                     page_bits({pinned, operation.assumed, operation.details->resumes})}));
    if (!operation.details->info.empty()) operations.back().push_back(page_info(operation.details->info));
  }
  return operations;
}

/// For each resource, whether it is a person or a tool: most of its work in the plan is on another's machine.
/// One without any is judged by what it could be asked for.
std::vector<bool> serving_resources(const Chart& chart) {
  const Shop& shop = chart.shop;
  std::vector<bool> serves(shop.resources.size());
  const auto mark = [&serves](const Need& need) {
    for (const ResourceId option : need.options) serves[option] = true;
  };
  for (const Operation& operation : shop.operations) {
    for (std::size_t need = 1; need < operation.needs.size(); ++need) mark(operation.needs[need]);
    for (const OnMachine& machine : operation.details->machines) {
      std::ranges::for_each(machine.needs, mark);
      if (machine.attendance) mark(machine.attendance->need);
    }
  }
  for (const Resource& resource : shop.resources) {
    if (resource.setups) std::ranges::for_each(resource.setups->needs, mark);
  }
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const auto held = chart.holdings.on(id);
    const auto as_machine = std::ranges::count_if(
        held, [&](const Holding& holding) { return machine_of(chart.plan[holding.operation]) == id; });
    if (!held.empty()) serves[id] = 2 * as_machine < std::ssize(held);
  }
  return serves;
}

Json page_groups(const Shop& shop) {
  Json groups = Json::array();
  for (const NamedGroup& group : named_groups(shop)) groups.push_back(Json::array({group.id, group.members}));
  return groups;
}

/// The shifts of the calendars in use as they were written, which a resource's open time no longer shows.
Json page_calendars(const Shop& shop) {
  Json calendars = Json::array();
  if (shop.spec == nullptr || !shop.clock.dated()) return calendars;
  std::unordered_map<std::string_view, int> users;
  for (const ResourceSpec& resource : shop.spec->resources) ++users[resource.calendar.value];
  for (const CalendarSpec& calendar : shop.spec->calendars) {
    const int resources = users[calendar.id.value];
    if (resources == 0) continue;
    // The shop was built from them, so they have no faults.
    const Shifts shifts(calendar.shifts, shop.clock, [](Place, const std::string&) {});
    Json week = Json::array();
    for (const std::vector<Span>& day : shifts.by_weekday()) week.push_back(page_spans(day));
    calendars.push_back({{"name", calendar.id.value}, {"resources", resources}, {"week", std::move(week)}});
  }
  return calendars;
}

Json page_rows(const Chart& chart) {
  const std::vector<bool> serves = serving_resources(chart);
  const std::vector<Load> loads = resource_loads(chart.shop, chart.plan, chart.holdings);
  Json rows = Json::array();
  for (const ChartRow& row : chart.rows) {
    Json setups = Json::array();
    for (const Holding& setup : row.setups) {
      setups.push_back(Json::array({setup.span.start, setup.span.end, setup.operation, setup.work}));
    }
    Json entry = {{"label", row.label},
                  {"lanes", page_lanes(row.lanes)},
                  {"setups", std::move(setups)},
                  {"closed", page_spans(row.closed)},
                  {"down", page_spans(row.down)}};
    for (const Outage& outage : row.outages) {
      entry["outages"].push_back(Json::array({outage.span.start, outage.span.end, outage.units}));
    }
    if (row.resource != kNone) {
      entry["serves"] = serves[row.resource];
      entry["batch"] = chart.shop.resources[row.resource].batch;
      entry["info"] = page_info(chart.shop.resources[row.resource].info);
      entry["capacity"] = chart.shop.resources[row.resource].capacity;
      entry["heldShare"] = loads[row.resource].work;
      entry["setupShare"] = loads[row.resource].setup;
    }
    rows.push_back(std::move(entry));
  }
  return rows;
}

Json page_changes(const Changes& changes) {
  Json list = Json::array();
  for (const OperationChange& change : changes.operations) {
    const char* const kind = !change.before       ? "new"
                             : change.restarted   ? "restarted"
                             : change.held_up     ? "heldUp"
                             : change.reassigned  ? "reassigned"
                             : change.resequenced ? "resequenced"
                             : change.restaffed   ? "restaffed"
                                                  : "retimed";
    Json entry = Json::array({change.operation, kind});
    if (const auto& before = change.before)
      entry.push_back(Json::array({before->start, before->end, held_throughout(*before)}));
    list.push_back(std::move(entry));
  }
  Json totals = {{"changed", changes.changed},       {"retimed", changes.retimed},
                 {"movedDay", changes.moved_day},    {"endsLater", changes.ends_later},
                 {"heldUp", changes.held_up},        {"restarted", changes.restarted},
                 {"totalDelay", changes.total_delay}};
  return {{"totals", std::move(totals)}, {"operations", std::move(list)}};
}

}  // namespace

std::string page_data(const Chart& chart, const PlanReport& report) {
  const Shop& shop = chart.shop;
  Json data = measures_json(shop, measure(shop, chart.plan));
  for (const Measure each : {Measure::kEarliness, Measure::kLeadTime}) {
    if (!shop.objective.uses(each))
      data["measures"].erase(std::string(kMeasureNames[static_cast<std::size_t>(each)]));
  }
  data["weighted"] = Json::array();
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    if (is_weighted(shop, static_cast<Measure>(i))) data["weighted"].push_back(kMeasureNames[i]);
  }
  data["title"] = chart.title();
  data["optimal"] = report.outcome != nullptr && report.outcome->status == Status::kOptimal;
  data["clock"] = page_clock(shop.clock);
  data["window"] = page_spans({chart.window});
  data["closedKnownUntil"] = chart.closed_known_until;
  data["finish"] = chart.finish;
  data["now"] = shop.under_way ? Json(shop.now) : Json();
  data["colours"] = kJobColours;
  data["families"] = shop.families;
  data["changes"] = report.changes != nullptr ? page_changes(*report.changes) : Json();
  data["groups"] = page_groups(shop);
  data["calendars"] = page_calendars(shop);
  data["loads"] = page_loads(chart);
  data["rows"] = page_rows(chart);
  data["jobs"] = page_jobs(chart);
  data["operations"] = page_operations(chart);
  return data.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace jobshop::io
