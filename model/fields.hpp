#pragma once

#include <array>
#include <string_view>
#include <tuple>

#include "model/field.hpp"
#include "model/job_fields.hpp"
#include "model/shop.hpp"
#include "model/shop_spec.hpp"

// The field tables: a row for each key of a shop. The YAML and table readers and writers, the SQL schema, the
// JSON Schema, `build_shop`, time scaling and sub-shops all walk them. Stored files depend on the names and
// their order: add, but never rename, reorder or remove.
namespace jobshop::fields {

inline constexpr std::array<std::string_view, 3> kUnitWords = {"s", "min", "h"};
inline constexpr std::array<std::string_view, 2> kDueDateWords = {"soft", "hard"};

// clang-format off

template <>
struct Section<ShopSpec> {
  static constexpr Heading kHeading{.name = "shop", .what = "the shop"};
  static constexpr std::tuple kFields{
      plain<kName>(&ShopSpec::name, &Shop::name,
          {.name = "name", .column = "name", .help = "A title for reports."}),
      custom<kNested>(&ShopSpec::time,
          {.name = "time", .help = "Makes it a dated shop."}),
      plain<kPoint>(&ShopSpec::now, &Shop::now,
          {.name = "now", .column = "now", .help = "No new work lies before this."}),
      custom<kNested>(&ShopSpec::objective,
          {.name = "objective", .table = "objective",
           .help = "What to minimise, the most important first. Default: [tardiness, makespan]."}),
      custom<kWord>(&ShopSpec::due_dates,
          {.name = "due_dates", .column = "due_dates", .words = kDueDateWords,
           .help = "hard: every due date is also a deadline."}),
      custom<kNested>(&ShopSpec::calendars,
          {.name = "calendars", .table = "calendars", .help = "Working time, by name."}),
      custom<kNested>(&ShopSpec::resources, &Shop::resources,
          {.name = "resources", .table = "resources",
           .help = "Without this list, naming a resource declares it."}),
      custom<kNested>(&ShopSpec::groups,
          {.name = "groups", .table = "resource_groups", .help = "Names for lists of resources."}),
      custom<kNested>(&ShopSpec::routings,
          {.name = "routings", .table = "operations",
           .help = "Lists of operations that several jobs follow."}),
      custom<kNested>(&ShopSpec::jobs, &Shop::jobs,
          {.name = "jobs", .table = "jobs", .required = true, .help = "The work to plan."}),
      plain<kLength>(&ShopSpec::min_run, &Shop::min_run,
          {.name = "min_run", .column = "min_run", .since = 2,
           .help = "An operation starts only if it then runs this long without a pause, or to its end."}),
      custom<kNested>(&ShopSpec::materials, &Shop::materials,
          {.name = "materials", .table = "materials", .since = 2, .help = "What operations use and make."}),
  };
};

template <>
struct Section<TimeSpec> {
  static constexpr Heading kHeading{.name = "time"};
  static constexpr std::tuple kFields{
      custom<kPoint>(&TimeSpec::start,
          {.name = "start", .column = "start", .required = true, .help = "No work starts earlier."}),
      custom<kWord>(&TimeSpec::zone,
          {.name = "zone", .column = "zone", .help = "Such as Europe/Berlin. Default: UTC."}),
      custom<kWord>(&TimeSpec::unit,
          {.name = "unit", .column = "unit", .words = kUnitWords,
           .help = "Of lengths that are plain numbers. Default: min."}),
  };
};

template <>
struct Section<CalendarSpec> {
  static constexpr Heading kHeading{.name = "calendar", .what = "a calendar"};
  static constexpr std::tuple kFields{
      custom<kNested>(&CalendarSpec::shifts,
          {.name = "shifts", .table = "shifts", .help = "The open time of each week."}),
      custom<kNested>(&CalendarSpec::closed,
          {.name = "closed", .table = "closures",
           .help = "A date drops the shifts that start on it; a period with times cuts them."}),
      custom<kNested>(&CalendarSpec::open,
          {.name = "open", .table = "overtime", .help = "Overtime, which wins over 'closed'."}),
  };
};

template <>
struct Section<ShiftSpec> {
  static constexpr Heading kHeading{.name = "shift", .what = "a shift"};
  static constexpr std::tuple kFields{
      custom<kDays>(&ShiftSpec::days,
          {.name = "days", .column = "days", .help = "Default: every day."}),
      custom<kTimeOfDay>(&ShiftSpec::from,
          {.name = "from", .column = "start_time", .required = true, .help = "On the local clock."}),
      custom<kTimeOfDay>(&ShiftSpec::to,
          {.name = "to", .column = "end_time", .required = true,
           .help = "Not after 'from': on the next day."}),
  };
};

template <>
struct Section<PeriodSpec> {
  static constexpr Heading kHeading{.name = "period", .shorthand = "from"};
  static constexpr std::tuple kFields{
      custom<kPoint>(&PeriodSpec::from,
          {.name = "from", .column = "start", .required = true, .help = "When it begins."}),
      custom<kEndPoint>(&PeriodSpec::to,
          {.name = "to", .column = "end", .help = "A date alone includes that day. Left out: for good."}),
  };
};

template <>
struct Section<DownSpec> {
  static constexpr Heading kHeading{.name = "downtime", .shorthand = "from"};
  static constexpr std::tuple kFields = std::tuple_cat(Section<PeriodSpec>::kFields, std::tuple{
      custom<kCount>(&DownSpec::units,
          {.name = "units", .column = "units", .since = 2,
           .help = "Only so many are out, and nothing pauses for it."})});
};

template <>
struct Section<ResourceSpec> {
  static constexpr Heading kHeading{.name = "resource", .what = "a resource", .shorthand = "id"};
  static constexpr std::tuple kFields{
      plain<kName>(&ResourceSpec::id, &Resource::id,
          {.name = "id", .column = "resource", .required = true,
           .help = "No other resource or group has it."}),
      plain<kCount>(&ResourceSpec::capacity, &Resource::capacity,
          {.name = "capacity", .column = "capacity", .help = "The units that can be held at once. Default: 1."}),
      custom<kAmount>(&ResourceSpec::cost, &Resource::cost,
          {.name = "cost", .column = "cost", .help = "For each unit held and each unit of work."}),
      custom<kName>(&ResourceSpec::calendar,
          {.name = "calendar", .column = "calendar", .help = "When it is open. Default: always."}),
      custom<kPoint>(&ResourceSpec::down, &Resource::down,
          {.name = "down", .table = "downtime", .help = "Periods in which it is closed."}),
      custom<kNested>(&ResourceSpec::setups, &Resource::setups,
          {.name = "setups", .table = "setups", .help = "Its changeovers between families."}),
      custom<kNested>(&ResourceSpec::failures, &Resource::failures,
          {.name = "failures", .help = "For stress tests and robust plans."}),
      custom<kNested>(&ResourceSpec::needs,
          {.name = "needs", .table = "machine_needs", .since = 2,
           .help = "Added to the needs of each operation whose machine it is."}),
      plain<kFlag>(&ResourceSpec::batch, &Resource::batch,
          {.name = "batch", .column = "batch", .since = 2,
           .help = "Work that overlaps on it is one load, with one family, start and end."}),
      custom<kName>(&ResourceSpec::info, kInfoKey),
  };
};

template <>
struct Section<SetupsSpec> {
  static constexpr Heading kHeading{.name = "setups"};
  static constexpr std::tuple kFields{
      plain<kFamily>(&SetupsSpec::initial, &Setups::current,
          {.name = "initial", .column = "initial", .help = "The family before the first operation."}),
      plain<kLength>(&SetupsSpec::default_time, &Setups::default_time,
          {.name = "default", .column = "default_time", .label = "default setup",
           .help = "Between different families that 'times' does not list."}),
      custom<kLength>(&SetupsSpec::times, &Setups::times,
          {.name = "times", .table = "setup_times", .help = "For pairs of families."}),
      custom<kNested>(&SetupsSpec::underway,
          {.name = "underway", .help = "A setup that has begun by 'now'."}),
      custom<kNested>(&SetupsSpec::needs,
          {.name = "needs", .table = "setup_needs", .since = 2, .help = "What each setup holds too."}),
  };
};

template <>
struct Section<SetupTimeSpec> {
  static constexpr Heading kHeading{.name = "setupTime", .what = "a setup time"};
  static constexpr std::tuple kFields{
      custom<kFamily>(&SetupTimeSpec::from,
          {.name = "from", .column = "from_family", .required = true, .help = "The family before."}),
      custom<kFamily>(&SetupTimeSpec::to,
          {.name = "to", .column = "to_family", .required = true, .help = "The family after."}),
      custom<kLength>(&SetupTimeSpec::time,
          {.name = "time", .column = "time", .required = true, .help = "The open time that it takes."}),
  };
};

template <>
struct Section<UnderwaySpec> {
  static constexpr Heading kHeading{.name = "underway"};
  static constexpr std::tuple kFields{
      custom<kFamily>(&UnderwaySpec::to,
          {.name = "to", .column = "underway_to", .required = true, .help = "The family that it leads to."}),
      plain<kLength>(&UnderwaySpec::remaining, &Setups::remaining,
          {.name = "remaining", .column = "underway_remaining", .required = true,
           .help = "What is left of it at 'now'."}),
  };
};

template <>
struct Section<FailuresSpec> {
  static constexpr Heading kHeading{.name = "failures"};
  static constexpr std::tuple kFields{
      plain<kMean>(&FailuresSpec::every, &Failures::every,
          {.name = "every", .column = "fails_every", .required = true,
           .help = "Mean time between breakdowns."}),
      plain<kMean>(&FailuresSpec::lasts, &Failures::lasts,
          {.name = "lasts", .column = "failure_lasts", .required = true, .help = "Their mean length."}),
  };
};

template <>
struct Section<MaterialSpec> {
  static constexpr Heading kHeading{.name = "material", .what = "a material", .shorthand = "id"};
  static constexpr std::tuple kFields{
      plain<kName>(&MaterialSpec::id, &Material::id,
          {.name = "id", .column = "material", .required = true, .since = 2,
           .help = "No other material has it."}),
      custom<kAmount>(&MaterialSpec::stock, &Material::stock,
          {.name = "stock", .column = "stock", .since = 2, .help = "Its level at 'now'. Default: 0."}),
      custom<kNested>(&MaterialSpec::receipts, &Material::receipts,
          {.name = "receipts", .table = "receipts", .since = 2, .help = "Deliveries that are not in stock."}),
  };
};

template <>
struct Section<ReceiptSpec> {
  static constexpr Heading kHeading{.name = "receipt", .what = "a receipt"};
  static constexpr std::tuple kFields{
      plain<kPoint>(&ReceiptSpec::at, &Receipt::at,
          {.name = "at", .column = "arrival", .required = true, .since = 2, .help = "When it can be used."}),
      custom<kAmount>(&ReceiptSpec::quantity, &Receipt::quantity,
          {.name = "quantity", .column = "quantity", .required = true, .since = 2, .help = "How much comes."}),
  };
};

// clang-format on

/// Calls `visit(field, member)` for each member of a built shop that a row names.
template <class AnyShop, class Visit>
void for_each_member(AnyShop& shop, const Visit& visit) {
  for_each_member_within<ShopSpec>(shop, visit);
  for (auto& operation : shop.operations) for_each_member_within<OperationSpec>(operation, visit);
}

}  // namespace jobshop::fields
