#include "io/views/chart.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "model/calendar_cache.hpp"
#include "model/explain/overview.hpp"
#include "model/slots.hpp"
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
    std::vector<Holding> bars;
    for (const Holding& holding : holdings.on(id)) {
      (is_being_set_up(shop, holding) ? row.setups : bars).push_back(holding);
    }
    row.lanes = in_lanes(std::move(bars));
  }
  std::vector<Holding> unheld;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (holdings.of(id).empty()) unheld.push_back(whole_bar(id, plan[id]));
  }
  if (!unheld.empty()) rows.push_back({kNone, "(no resource)", in_lanes(std::move(unheld))});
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

std::vector<Span> pauses_in_slot(CalendarCache& calendars, const Shop& shop, const Slot& slot) {
  const CalendarId held = calendar_of(calendars, slot);
  std::vector<Span> pauses;
  const auto add_closed = [&](CalendarId calendar, Span span) {
    const Timeline& open = calendars.timeline(calendar);
    if (span.start >= span.end || end_of_stretches(open, span, kMostStretchesInBar) != span.end) return;
    for (const Span& closed : open.closed_within(span)) pauses.push_back(closed);
  };
  // Finished work may have been done in what the calendar calls closed time.
  if (calendars.timeline(held).open_between(slot.start, slot.end) == 0) return pauses;
  Time since = slot.start;
  for (const Duty& stint : duties_for(slot, Role::kAttend)) {
    const Time start = std::clamp(stint.span.start, since, slot.end);
    // Nothing may be on record of who attended started work before `now`.
    const Time unattended = since == slot.start ? std::clamp(shop.now, since, start) : since;
    add_closed(held, {since, unattended});
    if (unattended < start) pauses.push_back({unattended, start});
    since = std::clamp(stint.span.end, start, slot.end);
    add_closed(calendars.with(held, stint.resource), {start, since});
  }
  add_closed(held, {since, slot.end});
  return pauses;
}

std::vector<std::vector<Span>> pauses_in(const Shop& shop, const Plan& plan) {
  CalendarCache calendars(shop);
  std::vector<std::vector<Span>> pauses(plan.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (plan[id].end - plan[id].start > work_of(operation, plan[id]) ||
        operation.progress == Progress::kRunning) {
      pauses[id] = pauses_in_slot(calendars, shop, plan[id]);
    }
  }
  return pauses;
}

}  // namespace

std::vector<Lane> in_lanes(std::vector<Holding> bars) {
  std::ranges::sort(bars, {}, [](const Holding& bar) { return std::pair(bar.span, bar.operation); });
  using Taken = std::pair<Time, std::size_t>;
  std::priority_queue<Taken, std::vector<Taken>, std::greater<>> taken;
  std::priority_queue<std::size_t, std::vector<std::size_t>, std::greater<>> free;
  std::vector<Lane> lanes(1);
  free.push(0);
  for (const Holding& bar : bars) {
    for (; !taken.empty() && taken.top().first <= bar.span.start; taken.pop()) free.push(taken.top().second);
    if (free.empty()) {
      free.push(lanes.size());
      lanes.emplace_back();
    }
    lanes[free.top()].push_back(bar);
    taken.emplace(bar.span.end, free.top());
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
    for (const Outage& outage : shop.resources[id].outages) {
      const Span shown{std::max(outage.span.start, window.start), std::min(outage.span.end, window.end)};
      if (shown.start < shown.end) rows[id].outages.push_back({shown, outage.units});
    }
    if (!rows[id].outages.empty()) rows[id].lanes.emplace_back();
  }
}

std::vector<Span> Chart::pauses_of(const Holding& bar) const {
  std::vector<Span> within = pauses[bar.operation];
  std::erase_if(within,
                [&bar](Span pause) { return pause.start < bar.span.start || pause.end > bar.span.end; });
  return within;
}

}  // namespace jobshop::io
