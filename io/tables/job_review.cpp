#include "io/tables/job_review.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "model/decimal.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

using ProgressCell = Text OperationDetailsSpec::*;

/// The jobs of which one warning speaks.
struct JobsToTell {
  Place place{};
  std::string first{};
  std::size_t count = 0;

  void add(const JobSpec& job, Place at) {
    if (count++ > 0) return;
    place = at;
    first = job.id.value;
  }

  void warn(const ShopSpec& spec, std::string_view cause, Diagnostics& diagnostics) const {
    if (count == 0) return;
    diagnostics.warn(
        spec.sources.at(place.source), place,
        fmt::format("job {} {}{}", in_quotes(first), cause,
                    count > 1 ? fmt::format("; likewise {}", counted(count - 1, "other job")) : ""));
  }
};

double number_or(const Text& text, double otherwise) {
  const std::optional<Decimal> number = parse_decimal(text.value);
  return number ? number->to_double() : otherwise;
}

bool is_alike_on_all_steps(const JobSpec& job, ProgressCell cell) {
  return std::ranges::all_of(job.operations, [&](const OperationSpec& step) {
    return (*step.details).*cell == (*job.operations.front().details).*cell;
  });
}

/// Whether the pieces show that each step has begun, and how far it has come.
bool has_own_counts(const JobSpec& job) {
  return !is_alike_on_all_steps(job, &OperationDetailsSpec::pieces_done) &&
         std::ranges::all_of(job.operations, [](const OperationSpec& step) {
           return number_or(step.details->pieces_done, 0) > 0;
         });
}

bool may_run_at_once(const JobSpec& job) {
  return std::ranges::any_of(
      job.operations, [](const OperationSpec& step) { return step.after || step.details->transfer.given(); });
}

void take_off_steps(JobSpec& job, ProgressCell cell, JobsToTell& told) {
  told.add(job, ((*job.operations.front().details).*cell).place);
  for (OperationSpec& step : job.operations) step.details.edit().*cell = {};
}

void review_progress(ShopSpec& spec, std::size_t first_export, Diagnostics& diagnostics) {
  constexpr ProgressCell kStatus = &OperationDetailsSpec::status,
                         kPieces = &OperationDetailsSpec::pieces_done;
  const bool is_booked_by_step = std::ranges::any_of(spec.jobs, [&](const JobSpec& job) {
    return !is_alike_on_all_steps(job, kStatus) || !is_alike_on_all_steps(job, kPieces);
  });
  JobsToTell running, counted_alike;
  for (JobSpec& job : spec.jobs) {
    if (job.operations.size() < 2 || (is_booked_by_step && may_run_at_once(job))) continue;
    const OperationDetailsSpec& first = *job.operations.front().details;
    if (first.status.value == "running" && first.status.place.source >= first_export &&
        is_alike_on_all_steps(job, kStatus) && !has_own_counts(job))
      take_off_steps(job, kStatus, running);
    const double pieces = number_or(first.pieces_done, 0);
    const bool is_finished =
        pieces >= number_or(job.quantity, 1) || job.operations.back().details->status.value == "done";
    if (pieces > 0 && !is_finished && first.pieces_done.place.source >= first_export &&
        is_alike_on_all_steps(job, kPieces))
      take_off_steps(job, kPieces, counted_alike);
  }
  running.warn(
      spec,
      "is running on all of its steps, which is taken for the status of the order, and starts none of them",
      diagnostics);
  counted_alike.warn(
      spec,
      "has the same pieces done on all of its steps, which is taken for the count of the order, and neither "
      "starts nor shortens them",
      diagnostics);
}

bool has_time_per_piece(const std::vector<OperationSpec>& steps) {
  return std::ranges::any_of(steps, [](const OperationSpec& step) {
    return (step.per_piece.length.given() && step.per_piece.length.value != "0") ||
           !step.per_piece.by_resource.empty();
  });
}

void warn_of_empty_quantities(const ShopSpec& spec, std::size_t first_export, Diagnostics& diagnostics) {
  if (std::ranges::none_of(spec.jobs, [](const JobSpec& job) { return job.quantity.given(); })) return;
  std::unordered_set<std::string_view> by_piece;
  for (const RoutingSpec& routing : spec.routings) {
    if (has_time_per_piece(routing.operations)) by_piece.insert(routing.id.value);
  }
  JobsToTell empty;
  for (const JobSpec& job : spec.jobs) {
    if (!job.quantity.given() && job.place.source >= first_export &&
        (by_piece.contains(job.routing.value) || has_time_per_piece(job.operations)))
      empty.add(job, job.place);
  }
  empty.warn(spec, "has times for each piece but no quantity, so it counts as one piece", diagnostics);
}

}  // namespace

void review_exported_jobs(ShopSpec& spec, std::size_t first_export, Diagnostics& diagnostics) {
  review_progress(spec, first_export, diagnostics);
  warn_of_empty_quantities(spec, first_export, diagnostics);
}

}  // namespace jobshop::io
