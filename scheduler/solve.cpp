#include "scheduler/solve.hpp"

#include <stdexcept>
#include <utility>

#include "model/checker.hpp"
#include "scheduler/bounds/lower_bound.hpp"
#include "scheduler/diagnose/conflict.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/dispatch/dispatcher.hpp"
#include "scheduler/search/portfolio/portfolio.hpp"
#include "scheduler/search/portfolio/worker_pool.hpp"

namespace jobshop::scheduler {
namespace {

// From here on, the first plan and the bound take long enough to be worth a thread each.
constexpr OperationId kOperationsForTwoThreads = 2000;
// A plan is worth more than a time limit that is kept to the millisecond, so the first one may overrun it by
// about this much work.
constexpr std::int64_t kWorkOfGrace = 50'000;

std::optional<Plan> dispatched_plan(const FlatShop& flat, const Pace& pace) {
  if (!flat.staffed) return std::nullopt;
  Dispatcher dispatcher(flat, default_rule(flat), 0);
  csp::Budget grace = csp::Budget::of_work(kWorkOfGrace);
  const csp::Budget rest = pace.rest();
  csp::Budget in_time(rest.deadline(), csp::Budget::kUnlimitedWork, rest.stop_token());
  if (!dispatcher.run(grace) && !dispatcher.run(in_time)) return std::nullopt;
  if (dispatcher.violation() > 0) return std::nullopt;
  return dispatcher.draft().plan();
}

void open_record(const FlatShop& flat, const SolveOptions& options, const Pace& pace, Record& record) {
  const int threads =
      flat.shop.operation_count() >= kOperationsForTwoThreads && thread_count(options.threads) > 1 ? 2 : 1;
  Score bound;
  Crew(threads).run([&](int thread) {
    if (thread == 0 && options.method != Method::kSadehFox) {
      std::optional<Plan> plan = dispatched_plan(flat, pace);
      record.add({.plan = std::move(plan)}, pace.seconds());
    }
    if (thread == threads - 1) bound = lower_bound(flat.shop);
  });
  record.add({.bound = std::move(bound)}, pace.seconds());
  if (options.on_progress) options.on_progress({pace.seconds(), record.score(), record.bound()});
}

// A method that cannot handle the shop alone hands over, and says so.
Method usable_method(const Shop& shop, Method asked, Record& record) {
  if (asked == Method::kExact && encoding_size(shop) > kLargestEncoding) {
    record.note("The shop is too large for exact search, so the other methods took over.");
    return Method::kAuto;
  }
  if ((asked == Method::kDispatch || asked == Method::kTabu) && !record.known().best) {
    record.note("Dispatching missed a hard date, so the other methods looked for a first plan.");
  }
  return asked;
}

void confirm(const Shop& shop, const Plan& plan) {
  const std::vector<std::string> faults = check_plan(shop, plan);
  if (!faults.empty()) throw std::logic_error("the search made a plan that breaks a rule: " + faults.front());
}

}  // namespace

Outcome solve(const Shop& shop, const SolveOptions& options) {
  Pace pace(options.limits, shop.operation_count());
  if (!options.from) {
    if (std::optional<Conflict> conflict = obvious_conflict(shop)) {
      return {.status = Status::kInfeasible, .conflict = std::move(conflict)};
    }
  }
  const CoarseShop coarse(shop);
  Record record(coarse);
  if (options.from) record.add({.plan = coarse.coarsen(*options.from)}, pace.seconds());
  {
    const FlatShop flat(coarse.shop());
    open_record(flat, options, pace, record);
    const bool dispatched = options.method == Method::kDispatch && record.known().best;
    if (!dispatched && !record.proved() && !pace.over()) {
      Portfolio(flat, options, usable_method(flat.shop, options.method, record), record, pace).run();
    }
  }
  Outcome outcome = record.close();
  if (outcome.plan) confirm(shop, *outcome.plan);
  if (outcome.status == Status::kInfeasible) {
    csp::Budget budget = pace.rest();
    outcome.conflict = find_conflict(shop, budget);
  }
  return outcome;
}

}  // namespace jobshop::scheduler
