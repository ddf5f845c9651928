#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/boxed.hpp"
#include "model/diagnostics.hpp"

// A shop as it was written: every value is still text, with its place. All readers fill this, all shop
// writers print it, events edit a copy of it, and `build_shop` alone gives it meaning. Each key has a row in
// fields.hpp.
namespace jobshop {

struct TimeSpec {
  Text start, zone, unit;
};

struct PeriodSpec {
  Text from;
  Text to;  ///< Left out: for good. A date that stands alone has the same `from` and `to`.
};

struct DownSpec : PeriodSpec {
  Text units{};  ///< Left out: the resource is closed.
};

struct ShiftSpec {
  std::vector<Text> days;  ///< Each a day or a range of days; none means every day.
  Text from, to;
};

struct CalendarSpec {
  Text id;
  std::vector<ShiftSpec> shifts;
  std::vector<PeriodSpec> closed, open;
};

struct KeyedText {
  Text key, value;
};

struct AttendanceSpec {
  Text length, handover;
};

struct NeedSpec {
  std::vector<Text> any_of;  ///< Resources and groups.
  Text units;
  Boxed<AttendanceSpec> attendance{};
};

struct SetupTimeSpec {
  Text from, to, time;
};

struct UnderwaySpec {
  Text to, remaining;
};

struct SetupsSpec {
  Text initial, default_time;
  std::vector<SetupTimeSpec> times;
  UnderwaySpec underway;
  std::vector<NeedSpec> needs{};
};

struct FailuresSpec {
  Text every, lasts;
};

struct ResourceSpec {
  Text id, capacity, cost, calendar;
  std::vector<DownSpec> down;
  std::optional<SetupsSpec> setups;
  FailuresSpec failures;
  std::vector<NeedSpec> needs{};
  Text batch{};
  std::vector<KeyedText> info{};
};

struct ReceiptSpec {
  Text at, quantity;
};

struct MaterialSpec {
  Text id, stock;
  std::vector<ReceiptSpec> receipts;
};

struct GroupSpec {
  Text id;
  std::vector<Text> members;
  Boxed<ResourceSpec> each{};  ///< The `down`, `setups` and `needs` of every member; nothing else is set.
};

/// One length, or a length for each resource.
struct LengthSpec {
  Text length;
  std::vector<KeyedText> by_resource;
};

struct OperationRef {
  Text job;  ///< Left out in `after`: the operation's own job.
  Text operation;
};

struct PinSpec {
  Text start;
  std::vector<Text> resources;
};

struct StintSpec {
  Text resource, from, to;
};

struct ActualSpec {
  Text start, end, remaining;
  std::vector<Text> resources;
  std::vector<StintSpec> stints{};
  Text assumed{};
};

struct OperationDetailsSpec {
  LengthSpec setup;
  Text keeps_until, transfer;
  std::vector<KeyedText> uses, makes, info;
  Text status{}, pieces_done{};
};

struct OperationSpec {
  Place place{};
  Text id;
  LengthSpec duration, per_piece;
  std::vector<NeedSpec> needs;
  std::optional<std::vector<OperationRef>> after;  ///< Left out: the operation listed before.
  Text family, pausable, min_lag, max_lag;
  // Few operations have these, and a shop may have a million operations.
  std::shared_ptr<const PinSpec> pin;
  std::shared_ptr<const ActualSpec> actual;
  Boxed<OperationDetailsSpec> details{};
};

struct RoutingSpec {
  Text id;
  std::vector<OperationSpec> operations;
};

struct JobSpec {
  Place place{};
  Text id, routing, quantity, release, due, deadline, weight;
  std::vector<Text> after;
  std::vector<OperationSpec> operations;
  std::vector<KeyedText> info{};
  std::vector<Text> feeds{};
};

/// One level of the objective: measures (keys) and their weights (values; left out is 1).
using LevelSpec = std::vector<KeyedText>;

struct ShopSpec {
  std::vector<std::string> sources;  ///< The files or tables that `Place::source` counts.
  std::uint64_t revision = 0;        ///< A hash of the database rows it came from, to notice other writers.
  Text name;
  std::optional<TimeSpec> time;
  Text now, due_dates;
  std::vector<LevelSpec> objective;
  std::vector<CalendarSpec> calendars;
  std::vector<ResourceSpec> resources;  ///< None: naming a resource declares it.
  std::vector<GroupSpec> groups;
  std::vector<RoutingSpec> routings;
  std::vector<JobSpec> jobs;
  Text min_run{};
  std::vector<MaterialSpec> materials{};
};

}  // namespace jobshop
