#include "io/views/chart.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "model/calendar_cache.hpp"
#include "model/explain/overview.hpp"
#include "model/time/spans.hpp"

namespace jobshop::io {
namespace {

/// These keep the size of a picture independent of the length of the plan.
constexpr int kMostStretchesInRow = 4000;
constexpr int kMostStretchesInBar = 200;

/// The end of `window`, or of its first `count` open stretches.
Time end_of_stretches(const Timeline& open, Span window, int count) {
  Time time = window.start;
  for (int i = 0; i < count && time < window.end; ++i) time = open.stretch_from(time).end;
  return std::min(time, window.end);
}

std::vector<ChartRow> rows_by_resource(const Shop& shop, const Plan& plan, const Holdings& holdings) {
  std::vector<ChartRow> rows;
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    ChartRow& row = rows.emplace_back(ChartRow{id, shop.resources[id].id});
    std::vector<OperationId> users;
    for (const Holding& holding : holdings.on(id)) {
      if (holding.role == Role::kSetup) {
        row.setups.push_back(holding);
      } else {
        users.push_back(holding.operation);
      }
    }
    row.lanes = in_lanes(std::move(users), plan);
  }
  std::vector<OperationId> unheld;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (holdings.of(id).empty()) unheld.push_back(id);
  }
  if (!unheld.empty()) rows.push_back({kNone, "(no resource)", in_lanes(std::move(unheld), plan)});
  return rows;
}

Span window_around(const PlanReport& report, const std::vector<ChartRow>& rows) {
  if (report.plan.empty()) return {0, 1};
  Span window{kNever, -kNever};
  const auto include = [&window](Time start, Time end) {
    window = {std::min(window.start, start), std::max(window.end, end < kNever ? end : start)};
  };
  for (const Slot& slot : report.plan) include(slot.start, slot.end);
  for (const ChartRow& row : rows) {
    for (const Holding& setup : row.setups) include(setup.span.start, setup.span.end);
  }
  if (report.changes != nullptr) {
    for (const OperationChange& change : report.changes->operations) {
      if (change.before) include(change.before->start, change.before->end);
    }
  }
  // The shop's start, `now` and the due dates are worth showing unless they would crowd out the work.
  const Time length = window.end - window.start;
  const Span near{window.start - length, window.end + length / 4};
  const auto include_if_near = [&](Time point) {
    if (point >= near.start && point <= near.end) include(point, point);
  };
  include_if_near(0);
  include_if_near(report.shop.now);
  for (const Job& job : report.shop.jobs) {
    if (job.due > window.end) include_if_near(job.due);
  }
  if (window.start == window.end) window.end += report.shop.clock.ticks_per_unit();
  return window;
}

std::vector<std::vector<Span>> pauses_in(const Shop& shop, const Plan& plan) {
  CalendarCache calendars(shop);
  std::vector<std::vector<Span>> pauses(plan.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Span slot{plan[id].start, plan[id].end};
    const Operation& operation = shop.operations[id];
    if (slot.end - slot.start <= work_of(operation, plan[id]) && operation.progress != Progress::kRunning)
      continue;
    const Timeline open = calendars.open(plan[id].resources);
    // Finished work may have been done in what the calendar calls closed time.
    if (open.open_between(slot.start, slot.end) == 0) continue;
    if (end_of_stretches(open, slot, kMostStretchesInBar) == slot.end) pauses[id] = open.closed_within(slot);
  }
  return pauses;
}

}  // namespace

std::vector<Lane> in_lanes(std::vector<OperationId> operations, const Plan& plan) {
  std::ranges::sort(operations, {},
                    [&](OperationId id) { return std::tuple(plan[id].start, plan[id].end, id); });
  using Taken = std::pair<Time, std::size_t>;
  std::priority_queue<Taken, std::vector<Taken>, std::greater<>> taken;
  std::priority_queue<std::size_t, std::vector<std::size_t>, std::greater<>> free;
  std::vector<Lane> lanes(1);
  free.push(0);
  for (const OperationId id : operations) {
    for (; !taken.empty() && taken.top().first <= plan[id].start; taken.pop()) free.push(taken.top().second);
    if (free.empty()) {
      free.push(lanes.size());
      lanes.emplace_back();
    }
    lanes[free.top()].push_back(id);
    taken.emplace(plan[id].end, free.top());
    free.pop();
  }
  return lanes;
}

Chart::Chart(const PlanReport& report)
    : shop(report.shop),
      plan(report.plan),
      holdings(shop, plan),
      ends(job_ends(shop, plan)),
      finish(ends.empty() ? 0 : std::ranges::max(ends)),
      rows(rows_by_resource(shop, plan, holdings)),
      pauses(pauses_in(shop, plan)) {
  window = window_around(report, rows);
  closed_known_until = window.end;
  for (const Resource& resource : shop.resources) {
    closed_known_until =
        end_of_stretches(resource.open, {window.start, closed_known_until}, kMostStretchesInRow);
  }
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    rows[id].closed = shop.resources[id].open.closed_within({window.start, closed_known_until});
    rows[id].down = gaps_within(window, gaps_within(window, shop.resources[id].down));
  }
}

std::vector<Span> Chart::working(OperationId operation) const {
  return gaps_within({plan[operation].start, plan[operation].end}, pauses[operation]);
}

}  // namespace jobshop::io
