#include "io/views/page_data.hpp"

#include <nlohmann/json.hpp>

#include "io/json_values.hpp"
#include "model/explain/overview.hpp"
#include "model/slots.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

Json page_point(Time point) { return point >= kNever ? Json() : Json(point); }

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
    const double weight = static_cast<double>(job.weight) / static_cast<double>(shop.weight_scale);
    jobs.push_back(
        Json::array({job.id, job.release, page_point(job.due), page_point(job.deadline), chart.ends[id],
                     json_number(weight), job.after, page_lanes(in_lanes(std::move(bars))),
                     due_by_day ? 1 : 0, Json::parse(show_amount(job.quantity)), page_info(job.info)}));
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
                     operation.family, static_cast<int>(operation.progress), pinned ? 1 : 0}));
    if (!operation.details->info.empty()) operations.back().push_back(page_info(operation.details->info));
  }
  return operations;
}

Json page_rows(const Chart& chart) {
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
                             : change.reassigned  ? "reassigned"
                             : change.resequenced ? "resequenced"
                             : change.restaffed   ? "restaffed"
                                                  : "retimed";
    Json entry = Json::array({change.operation, kind});
    if (const auto& before = change.before)
      entry.push_back(Json::array({before->start, before->end, held_throughout(*before)}));
    list.push_back(std::move(entry));
  }
  return {{"changed", changes.changed},
          {"retimed", changes.retimed},
          {"totalDelay", changes.total_delay},
          {"operations", std::move(list)}};
}

}  // namespace

std::string page_data(const Chart& chart, const PlanReport& report) {
  const Shop& shop = chart.shop;
  Json data = measures_json(shop, measure(shop, chart.plan));
  for (const Measure each : {Measure::kEarliness, Measure::kLeadTime}) {
    if (!shop.objective.uses(each))
      data["measures"].erase(std::string(kMeasureNames[static_cast<std::size_t>(each)]));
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
  data["rows"] = page_rows(chart);
  data["jobs"] = page_jobs(chart);
  data["operations"] = page_operations(chart);
  return data.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace jobshop::io
