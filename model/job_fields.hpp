#pragma once

#include <array>
#include <string_view>
#include <tuple>

#include "model/field.hpp"
#include "model/shop.hpp"
#include "model/shop_spec.hpp"

// The field tables of jobs and their operations. Include fields.hpp, which has all of them.
namespace jobshop::fields {

using enum Kind;

inline constexpr std::array<std::string_view, 5> kMainOperationKeys = {"id", "duration", "needs", "after",
                                                                       "family"};

/// In the order of Progress.
inline constexpr std::array<std::string_view, 3> kStatusWords = {"open", "running", "done"};

inline constexpr Key kInfoKey{
    .name = "info", .table = "info", .since = 2, .help = "Your own keys and texts. They change no plan."};

// clang-format off

template <>
struct Section<JobSpec> {
  static constexpr Heading kHeading{.name = "job", .what = "a job"};
  static constexpr std::tuple kFields{
      plain<kName>(&JobSpec::id, &Job::id,
          {.name = "id", .column = "job", .required = true, .help = "No other job has it."}),
      custom<kNested>(&JobSpec::operations,
          {.name = "operations", .table = "operations", .help = "Its own, in place of a routing."}),
      custom<kName>(&JobSpec::routing,
          {.name = "routing", .column = "routing", .help = "The routing that it follows."}),
      custom<kAmount>(&JobSpec::quantity,
          {.name = "quantity", .column = "quantity", .help = "The pieces, for 'per_piece'. Default: 1."}),
      plain<kPoint>(&JobSpec::release, &Job::release,
          {.name = "release", .column = "release", .help = "Nothing of the job starts earlier."}),
      plain<kEndPoint>(&JobSpec::due, &Job::due,
          {.name = "due", .column = "due", .help = "Ending later counts as tardiness."}),
      plain<kEndPoint>(&JobSpec::deadline, &Job::deadline,
          {.name = "deadline", .column = "deadline", .help = "The job must end by then."}),
      custom<kAmount>(&JobSpec::weight, &Job::weight,
          {.name = "weight", .column = "weight",
           .help = "How much its lateness and flow time count. Default: 1."}),
      custom<kJob>(&JobSpec::after, &Job::after,
          {.name = "after", .table = "job_predecessors", .help = "Jobs that must end first."}),
      custom<kJob>(&JobSpec::feeds,
          {.name = "feeds", .column = "feeds", .since = 2, .help = "Jobs that wait for this one to end."}),
      custom<kName>(&JobSpec::info, kInfoKey),
  };
};

template <>
struct Section<OperationSpec> {
  static constexpr Heading kHeading{.name = "operation", .what = "an operation",
                                    .listed_first = kMainOperationKeys};
  static constexpr std::tuple kFields{
      plain<kName>(&OperationSpec::id, &Operation::id,
          {.name = "id", .column = "operation", .help = "Default: its position, from 1."}),
      custom<kLength>(&OperationSpec::duration, &Operation::work,
          {.name = "duration", .column = "duration", .table = "durations",
           .help = "Its work, whatever the job's quantity."}),
      custom<kLength>(&OperationSpec::per_piece,
          {.name = "per_piece", .column = "per_piece", .table = "durations",
           .help = "Added for each piece of the job's quantity."}),
      plain<kFamily>(&OperationSpec::family, &Operation::family,
          {.name = "family", .column = "family", .help = "Decides the setups."}),
      custom<kNested>(&OperationSpec::needs, &Operation::needs,
          {.name = "needs", .help = "One resource for each entry, each a different one."}),
      custom<kOperation>(&OperationSpec::after, &Operation::after,
          {.name = "after", .table = "predecessors",
           .help = "Default: the operation listed before. [] is none."}),
      plain<kFlag>(&OperationSpec::pausable, &Operation::pausable,
          {.name = "pausable", .column = "pausable",
           .help = "Whether it may pause over closed time. Default: true."}),
      plain<kLag>(&OperationSpec::min_lag, &Operation::min_lag,
          {.name = "min_lag", .column = "min_lag",
           .help = "The least time from each predecessor's end to its start."}),
      plain<kLag>(&OperationSpec::max_lag, &Operation::max_lag,
          {.name = "max_lag", .column = "max_lag",
           .help = "The most time from each predecessor's end to its start."}),
      custom<kNested>(&OperationSpec::pin,
          {.name = "pin", .help = "Decisions that the plan must keep."}),
      custom<kNested>(&OperationSpec::actual,
          {.name = "actual", .help = "What has happened to it."}),
      custom<kNested>(&OperationSpec::details, {.since = 2}),
  };
};

template <>
struct Section<NeedSpec> {
  static constexpr Heading kHeading{.name = "need", .what = "an entry of needs", .shorthand = "resource"};
  static constexpr std::tuple kFields{
      custom<kChoice>(&NeedSpec::any_of, &Need::options,
          {.name = "resource", .column = "resource", .required = true, .help = "What can serve it."}),
      plain<kCount>(&NeedSpec::units, &Need::units,
          {.name = "units", .column = "units", .help = "Of that one resource. Default: 1."}),
      custom<kNested>(&NeedSpec::attendance, {.since = 2}),
  };
};

template <>
struct Section<OperationRef> {
  static constexpr Heading kHeading{.name = "predecessor", .shorthand = "operation"};
  static constexpr std::tuple kFields{
      custom<kJob>(&OperationRef::job,
          {.name = "job", .column = "after_job", .help = "Default: the same job."}),
      custom<kOperation>(&OperationRef::operation,
          {.name = "operation", .column = "after_operation", .required = true, .help = "Its id in that job."}),
  };
};

template <>
struct Section<PinSpec> {
  static constexpr Heading kHeading{.name = "pin"};
  static constexpr std::tuple kFields{
      plain<kPoint>(&PinSpec::start, &Operation::fixed_start,
          {.name = "start", .column = "pin_start", .label = "pin", .help = "It starts just then."}),
      custom<kName>(&PinSpec::resources, &Operation::pinned,
          {.name = "resources", .column = "pin_resources", .help = "These are among its resources."}),
  };
};

template <>
struct Section<ActualSpec> {
  static constexpr Heading kHeading{.name = "actual"};
  static constexpr std::tuple kFields{
      custom<kPoint>(&ActualSpec::start,
          {.name = "start", .column = "actual_start", .required = true, .help = "When it began."}),
      custom<kPoint>(&ActualSpec::end, &Operation::fixed_end,
          {.name = "end", .column = "actual_end", .help = "It is done."}),
      custom<kLength>(&ActualSpec::remaining, &Operation::remaining,
          {.name = "remaining", .column = "actual_remaining",
           .help = "It is running, with this much work left at 'now'."}),
      custom<kName>(&ActualSpec::resources,
          {.name = "resources", .column = "actual_resources",
           .help = "What it really has. Required if it had a choice."}),
      custom<kNested>(&ActualSpec::stints,
          {.name = "stints", .table = "stints", .since = 2, .help = "Who has attended it, for the record."}),
      plain<kFlag>(&ActualSpec::assumed, &Operation::assumed,
          {.name = "assumed", .column = "actual_assumed", .since = 2,
           .help = "Nobody booked these times. They follow from a plan or a status."}),
  };
};

template <>
struct Section<StintSpec> {
  static constexpr Heading kHeading{.name = "stint", .what = "a stint"};
  static constexpr std::tuple kFields{
      custom<kName>(&StintSpec::resource,
          {.name = "resource", .column = "resource", .required = true, .help = "Who attended."}),
      custom<kPoint>(&StintSpec::from,
          {.name = "from", .column = "start", .required = true, .help = "When the stint began."}),
      custom<kPoint>(&StintSpec::to,
          {.name = "to", .column = "end", .required = true, .help = "When it ended, by 'now'."}),
  };
};

template <>
struct Section<AttendanceSpec> {
  static constexpr Heading kHeading{.name = "attendance"};
  static constexpr std::tuple kFields{
      custom<kLength>(&AttendanceSpec::length,
          {.name = "for", .column = "needed_for", .since = 2,
           .help = "Held only until this much of the work is done."}),
      custom<kFlag>(&AttendanceSpec::handover,
          {.name = "handover", .column = "handover", .since = 2,
           .help = "Served in stints, by any of its resources."}),
  };
};

template <>
struct Section<OperationDetailsSpec> {
  static constexpr Heading kHeading{.name = "details"};
  static constexpr std::tuple kFields{
      custom<kLength>(&OperationDetailsSpec::setup,
          {.name = "setup", .column = "setup", .table = "operation_setups", .since = 2,
           .help = "Its own setup on its machine, which is saved after work of the same family."}),
      custom<kName>(&OperationDetailsSpec::keeps_until,
          {.name = "keeps_until", .column = "keeps_until", .since = 2,
           .help = "Its machine stays held until this later operation of the job starts."}),
      custom<kAmount>(&OperationDetailsSpec::transfer,
          {.name = "transfer", .column = "transfer", .since = 2,
           .help = "Its successors in the job may start once this many pieces are done."}),
      custom<kAmount>(&OperationDetailsSpec::uses,
          {.name = "uses", .table = "material_uses", .since = 2,
           .help = "Materials for each piece, taken at its start."}),
      custom<kAmount>(&OperationDetailsSpec::makes,
          {.name = "makes", .table = "material_makes", .since = 2,
           .help = "Materials for each piece, given at its end."}),
      custom<kWord>(&OperationDetailsSpec::status,
          {.name = "status", .column = "status", .since = 2, .words = kStatusWords,
           .help = "How far it has come, where no times were booked. Default: open."}),
      custom<kAmount>(&OperationDetailsSpec::pieces_done,
          {.name = "pieces_done", .column = "pieces_done", .since = 2,
           .help = "How many of the job's pieces it has finished."}),
      custom<kName>(&OperationDetailsSpec::info, kInfoKey),
  };
};

// clang-format on

}  // namespace jobshop::fields
