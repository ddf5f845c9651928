#include "cli/library/access.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/measures.hpp"
#include "model/shown_score.hpp"
#include "repair/repair.hpp"
#include "scheduler/limits.hpp"
#include "scheduler/solve.hpp"

namespace jobshop::api {
namespace {

/// Copies what the options of both searches have in common. `inner` comes with its default time limit.
template <class Inner, class Options>
Inner with_limits(Inner inner, const Options& options) {
  if (options.time_limit && !(*options.time_limit >= 0)) throw Error("the time limit must be 0 or more");
  if (options.work_limit && *options.work_limit < 1) throw Error("the work limit must be 1 or more");
  if (options.threads < 0 || options.threads > scheduler::kMostThreads) {
    throw Error("the threads must be from 0 to " + std::to_string(scheduler::kMostThreads));
  }
  inner.limits.seconds =
      scheduler::seconds_allowed(options.time_limit, options.work_limit, *inner.limits.seconds);
  inner.limits.work = options.work_limit;
  inner.limits.stop = options.stop;
  inner.threads = options.threads;
  inner.seed = options.seed;
  return inner;
}

Status public_status(jobshop::Status status) {
  switch (status) {
    case jobshop::Status::kOptimal:
      return Status::kOptimal;
    case jobshop::Status::kFeasible:
      return Status::kFeasible;
    case jobshop::Status::kInfeasible:
      return Status::kInfeasible;
    case jobshop::Status::kUnknown:
      break;
  }
  return Status::kUnknown;
}

/// `data` lacks only the slots.
Result public_result(Outcome outcome, Access::PlanData data) {
  const jobshop::Shop& shop = Access::of(data.shop).shop;
  Result result{.status = public_status(outcome.status),
                .objective = score_in_units(shop, outcome.score),
                .bound = score_in_units(shop, outcome.bound),
                .conflict = outcome.conflict ? outcome.conflict->text : ""};
  if (outcome.plan) {
    data.loaded.plan = std::move(*outcome.plan);
    result.plan = Access::make(std::move(data));
  }
  return result;
}

}  // namespace

Result solve(const Shop& shop, const SolveOptions& options) {
  const Access::ShopData& inner = Access::of(shop);
  scheduler::SolveOptions search = with_limits(scheduler::SolveOptions{}, options);
  io::PlanOrigin origin{.command = "solve", .shop_path = inner.path};
  if (options.from) {
    const Access::PlanData& from = Access::of(*options.from);
    if (&Access::of(from.shop) != &inner) throw Error("the plan to start from is for another Shop");
    search.from = valid_slots(*options.from);
    origin.parent = from.loaded.stored;
  }
  if (options.on_progress) {
    search.on_progress = [&](const scheduler::ProgressReport& report) {
      options.on_progress({.seconds = report.seconds,
                           .objective = score_in_units(inner.shop, report.best),
                           .bound = score_in_units(inner.shop, report.bound)});
    };
  }
  return with_public_errors(
      [&] { return public_result(scheduler::solve(inner.shop, search), {.shop = shop, .origin = origin}); });
}

RepairResult repair(const Plan& in_force, std::string_view events, const RepairOptions& options) {
  const Access::PlanData& before = Access::of(in_force);
  const Access::ShopData& shop_before = Access::of(before.shop);
  auto search = with_limits(
      jobshop::repair::RepairOptions{.max_changes = options.max_changes, .strict = options.strict}, options);
  return with_public_errors([&] {
    Diagnostics diagnostics;
    const Events happened = io::read_yaml_events(events, "events", diagnostics);
    diagnostics.throw_if_errors();
    auto mended = jobshop::repair::repair(shop_before.shop, valid_slots(in_force), happened, search);
    const double total_delay = in_units(mended.shop, Measure::kMakespan, mended.changes.total_delay);
    Access::PlanData data{.shop = Access::make({.shop = std::move(mended.shop), .path = shop_before.path}),
                          .origin = {.command = "repair",
                                     .shop_path = shop_before.path,
                                     .shop_before = &shop_before.shop,
                                     .parent = before.loaded.stored,
                                     .events = std::string(events)},
                          .shop_before = before.shop};
    return RepairResult{public_result(std::move(mended.outcome), std::move(data)), mended.changes.changed,
                        mended.changes.retimed, total_delay, std::move(mended.relaxed)};
  });
}

}  // namespace jobshop::api
