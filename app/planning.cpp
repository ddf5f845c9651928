#include "app/planning.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "app/consequences.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/measures.hpp"
#include "model/shown_score.hpp"
#include "model/time/exact_length.hpp"
#include "repair/events/forgotten.hpp"
#include "repair/stress/robust.hpp"

namespace jobshop::app {
namespace {

constexpr const char* kReplanAdvice =
    "If the shop has changed since, 'jobshop replan' carries the plan over.";

Time frozen_length(const TextOption& freeze, const Clock& clock) try {
  return freeze.text.empty() ? 0 : read_lag(clock, freeze.text);
} catch (const ValueError& error) {
  throw InputError(freeze.name, error.what());
}

repair::RepairOptions mending_options(const RepairOptions& options, const Clock& clock,
                                      double usual_seconds) {
  return {.method = options.method,
          .limits = options.limits.for_search(usual_seconds),
          .threads = options.limits.threads,
          .seed = options.limits.seed,
          .max_changes = options.max_changes,
          .change_price = options.change_price,
          .strict = options.strict,
          .freeze = frozen_length(options.freeze, clock),
          .searches_without_events = options.searches_without_events};
}

/// A cancelled job has no promise either, but may stay on record.
std::vector<JobId> added_jobs(const Shop& shop, const RepairReport& report) {
  const std::unordered_set<std::string_view> removed(report.removed_jobs.begin(), report.removed_jobs.end());
  std::vector<JobId> added;
  for (JobId job = 0; std::cmp_less(job, report.promised_ends.size()); ++job) {
    if (report.promised_ends[job] == kNever && !removed.contains(shop.jobs[job].id)) added.push_back(job);
  }
  return added;
}

PlanResult result_of_mending(repair::Repair mended, Origin origin, const RepairOptions& options) {
  const SharedShop before = *origin.shop_before;
  RepairReport report{.changes = std::move(mended.changes),
                      .relaxed = std::move(mended.relaxed),
                      .change_price = mended.change_price,
                      .promised_ends = std::move(mended.promised_ends),
                      .removed_jobs = std::move(mended.removed_jobs)};
  report.added_jobs = added_jobs(mended.shop, report);
  if (mended.outcome.plan) add_consequences(report, *before, mended.shop, *mended.outcome.plan);
  if (mended.outcome.plan && mended.shifted) {
    report.doing_nothing = {.measures = measure(mended.shop, *mended.shifted),
                            .ends = job_ends(mended.shop, *mended.shifted)};
  }
  return {.shop = SharedShop(std::move(mended.shop), before.path()).with_import_files(before.import_files()),
          .outcome = std::move(mended.outcome),
          .origin = std::move(origin),
          .seconds = options.limits.seconds_spent(),
          .repair = std::move(report)};
}

}  // namespace

std::optional<CheckedPlan> plan_of(PlanResult result) {
  if (!result.outcome.plan) return std::nullopt;
  return CheckedPlan{.shop = std::move(result.shop),
                     .slots = std::move(*result.outcome.plan),
                     .origin = std::move(result.origin)};
}

PlanResult result_of(CheckedPlan plan) {
  plan.require_valid();
  Score score = score_of(*plan.shop, plan.slots);
  return {.shop = std::move(plan.shop),
          .outcome = {.status = Status::kFeasible, .plan = std::move(plan.slots), .score = std::move(score)},
          .origin = std::move(plan.origin)};
}

PlanResult solve(const SharedShop& given, SolveOptions options) {
  if (options.from && !options.from->shop.same_as(given))
    throw InputError("the plan to start from is for another Shop");
  const SharedShop& shop = options.from ? options.from->shop : given;
  scheduler::SolveOptions search{.method = options.method,
                                 .limits = options.limits.for_search(kUsualSeconds),
                                 .threads = options.limits.threads,
                                 .seed = options.limits.seed,
                                 .max_states = options.max_states,
                                 .operation_order = options.operation_order,
                                 .reservation_order = options.reservation_order};
  Origin origin{.use_case = "solve"};
  if (options.from) {
    options.from->require_valid(kReplanAdvice);
    search.from = std::move(options.from->slots);
    origin.parent = options.from->stored;
  }
  if (options.on_progress) {
    search.on_progress = [&](const scheduler::ProgressReport& report) {
      options.on_progress({.seconds = report.seconds,
                           .objective = score_in_units(*shop, report.best),
                           .bound = score_in_units(*shop, report.bound)});
    };
  }
  Outcome outcome = options.robust ? repair::solve_robust(*shop, search, options.robust->read(shop->clock))
                                   : scheduler::solve(*shop, search);
  return {.shop = shop,
          .outcome = std::move(outcome),
          .origin = std::move(origin),
          .seconds = options.limits.seconds_spent()};
}

PlanResult repair(const CheckedPlan& in_force, const Events& events, const RepairOptions& options) {
  const repair::RepairOptions search = mending_options(options, in_force.shop->clock, kUsualRepairSeconds);
  in_force.require_valid(kReplanAdvice);
  return result_of_mending(repair::repair(*in_force.shop, in_force.slots, events, search),
                           {.use_case = "repair",
                            .parent = in_force.stored,
                            .shop_before = in_force.shop,
                            .events = io::events_to_yaml(events)},
                           options);
}

PlanResult replan(const GuidedShop& guided, const Events& events, const RepairOptions& options) {
  const repair::RepairOptions search = mending_options(options, guided.shop->clock, kUsualReplanSeconds);
  repair::Repair mended = repair::replan(*guided.shop, guided.guide, events, search);
  if (const auto note =
          guided.earlier ? repair::forgotten_events(**guided.earlier, mended.shop) : std::nullopt)
    mended.outcome.notes.push_back(*note);
  return result_of_mending(std::move(mended),
                           {.use_case = "replan",
                            .parent = guided.stored,
                            .shop_before = guided.shop,
                            .events = events.list.empty() ? "" : io::events_to_yaml(events)},
                           options);
}

}  // namespace jobshop::app
