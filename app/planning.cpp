#include "app/planning.hpp"

#include <algorithm>
#include <utility>

#include "io/yaml/yaml_shop.hpp"
#include "model/measures.hpp"
#include "model/shown_score.hpp"
#include "repair/stress/robust.hpp"

namespace jobshop::app {
namespace {

void add_consequences(RepairReport& report, const Shop& shop, const Plan& plan) {
  report.instructions = repair::instructions(shop, plan, report.changes);
  report.ends = job_ends(shop, plan);
  const auto delay = [&report](JobId job) { return report.ends[job] - report.promised_ends[job]; };
  for (JobId job = 0; job < shop.job_count(); ++job) {
    if (delay(job) > 0) report.later_jobs.push_back(job);
  }
  std::ranges::stable_sort(report.later_jobs, std::greater(), delay);
  for (const OperationChange& change : report.changes.operations) {
    const JobId job = shop.operations[change.operation].job;
    const bool listed = !report.new_jobs.empty() && report.new_jobs.back() == job;
    if (!change.before && !listed) report.new_jobs.push_back(job);
  }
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
    options.from->require_valid();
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
  const repair::RepairOptions search{.method = options.method,
                                     .limits = options.limits.for_search(kUsualRepairSeconds),
                                     .threads = options.limits.threads,
                                     .seed = options.limits.seed,
                                     .max_changes = options.max_changes,
                                     .change_price = options.change_price,
                                     .strict = options.strict};
  in_force.require_valid();
  repair::Repair mended = repair::repair(*in_force.shop, in_force.slots, events, search);

  RepairReport report{.changes = std::move(mended.changes),
                      .relaxed = std::move(mended.relaxed),
                      .change_price = mended.change_price,
                      .promised_ends = std::move(mended.promised_ends),
                      .removed_jobs = std::move(mended.removed_jobs)};
  if (mended.outcome.plan) add_consequences(report, mended.shop, *mended.outcome.plan);
  if (mended.outcome.plan && mended.shifted) {
    report.doing_nothing = {.measures = measure(mended.shop, *mended.shifted),
                            .ends = job_ends(mended.shop, *mended.shifted)};
  }
  return {.shop = SharedShop(std::move(mended.shop), in_force.shop.path())
                      .with_import_files(in_force.shop.import_files()),
          .outcome = std::move(mended.outcome),
          .origin = {.use_case = "repair",
                     .parent = in_force.stored,
                     .shop_before = in_force.shop,
                     .events = io::events_to_yaml(events)},
          .seconds = options.limits.seconds_spent(),
          .repair = std::move(report)};
}

}  // namespace jobshop::app
