#include "scheduler/solve.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "model/checker.hpp"
#include "scheduler/bounds/lower_bound.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/diagnose/conflict.hpp"
#include "scheduler/diagnose/probe.hpp"
#include "scheduler/schedule/duties.hpp"
#include "scheduler/schedule/sequence.hpp"
#include "scheduler/search/annealing/just_in_time_searcher.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/dispatch/dispatcher.hpp"
#include "scheduler/search/portfolio/portfolio.hpp"
#include "scheduler/search/portfolio/tuning.hpp"
#include "scheduler/search/portfolio/worker_pool.hpp"

namespace jobshop::scheduler {
namespace {

/// Where dispatching locks up, jobs that pass through the shop one behind the other mostly do not.
std::optional<Plan> job_by_job(const CompiledShop& compiled, Plan plan) {
  const Shop& shop = compiled.shop;
  std::vector<JobId> jobs(shop.jobs.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  std::ranges::stable_sort(jobs, {},
                           [&](JobId job) { return std::pair(shop.jobs[job].release, shop.jobs[job].due); });
  Time rank = -shop.job_count();
  for (const JobId job : jobs) {
    for (OperationId id = shop.jobs[job].first; id < shop.jobs[job].end; ++id)
      plan[id] = {rank, rank, plan[id].resources};
    ++rank;
  }
  Sequence sequence(compiled);
  sequence.adopt(plan);
  if (sequence.violation() > 0) return std::nullopt;
  return sequence.builder().plan();
}

std::optional<Plan> dispatched_plan(const CompiledShop& compiled, const RoundClock& rounds) {
  if (!coverage::kBuilder.covers(compiled.shop.features()) || !compiled.staffed) return std::nullopt;
  Dispatcher dispatcher(compiled, default_rule(compiled), 0);
  csp::Budget grace = csp::Budget::of_work(tuning::kWorkOfGrace);
  const csp::Budget rest = rounds.rest();
  csp::Budget in_time(rest.deadline(), csp::Budget::kUnlimitedWork, rest.stop_token());
  if (!dispatcher.run(grace) && !dispatcher.run(in_time)) return std::nullopt;
  if (dispatcher.violation() == 0) return dispatcher.builder().plan();
  if (!compiled.shop.rules.has(Feature::kKeptMachines)) return std::nullopt;
  return job_by_job(compiled, dispatcher.builder().plan());
}

void open_incumbent(const CompiledShop& compiled, const SolveOptions& options, const RoundClock& rounds,
                    Incumbent& incumbent) {
  const int threads =
      compiled.shop.operation_count() >= tuning::kOperationsForTwoThreads && thread_count(options.threads) > 1
          ? 2
          : 1;
  Score bound;
  WorkerPool(threads).run([&](int thread) {
    if (thread == 0 && options.method != Method::kSadehFox) {
      std::optional<Plan> plan = dispatched_plan(compiled, rounds);
      if (plan) plan = just_in_time(compiled, std::move(*plan));
      incumbent.add({.plan = std::move(plan)}, rounds.seconds());
    }
    if (thread == threads - 1) bound = lower_bound(compiled.shop);
  });
  incumbent.add({.bound = std::move(bound)}, rounds.seconds());
  if (options.on_progress) options.on_progress({rounds.seconds(), incumbent.score(), incumbent.bound()});
}

// A method that cannot handle the shop alone hands over, and says so.
Method usable_method(const Shop& shop, Method asked, Incumbent& incumbent) {
  if ((asked == Method::kExact || asked == Method::kSadehFox) &&
      !coverage::kEncoding.covers(shop.features())) {
    const std::string lacked = shop.rules.has(Feature::kHandover) ? "handover" : "a rule of this shop";
    incumbent.note("Constraint search lacks " + lacked + ", so the other methods took over.");
    return Method::kAuto;
  }
  if (asked == Method::kExact && encoding_size(shop) > kLargestEncoding) {
    incumbent.note("The shop is too large for exact search, so the other methods took over.");
    return Method::kAuto;
  }
  if ((asked == Method::kDispatch || asked == Method::kTabu) && !incumbent.known().best) {
    incumbent.note("Dispatching missed a hard date, so the other methods looked for a first plan.");
  }
  return asked;
}

// No searcher can prove such a shop impossible, but an easier one that the encoding covers may be.
void probe_without_encoding(const Shop& shop, const RoundClock& rounds, Incumbent& incumbent) {
  if (incumbent.known().best || coverage::kEncoding.covers(shop.features())) return;
  csp::Budget budget = rounds.rest();
  const std::int64_t work = std::min(tuning::kWorkToProbe, budget.work_left() / 2);
  incumbent.add({.impossible = probe(shop, budget, work) == Feasibility::kImpossible}, rounds.seconds());
}

void confirm(const Shop& shop, const Plan& plan) {
  const std::vector<std::string> faults = check_plan(shop, plan);
  if (!faults.empty()) throw std::logic_error("the search made a plan that breaks a rule: " + faults.front());
}

}  // namespace

Outcome solve(const Shop& shop, const SolveOptions& options) {
  RoundClock rounds(options.limits, shop.operation_count());
  if (!options.from) {
    if (std::optional<Conflict> conflict = obvious_conflict(shop)) {
      return {.status = Status::kInfeasible, .conflict = std::move(conflict)};
    }
  }
  const CoarseShop coarse(shop, options.from ? &*options.from : nullptr);
  Incumbent incumbent(coarse);
  if (options.from) incumbent.add({.plan = coarse.coarsen(*options.from)}, rounds.seconds());
  {
    const CompiledShop compiled(coarse.shop());
    open_incumbent(compiled, options, rounds, incumbent);
    probe_without_encoding(compiled.shop, rounds, incumbent);
    const bool dispatched = options.method == Method::kDispatch && incumbent.known().best;
    if (!dispatched && !incumbent.proved() && !rounds.over()) {
      Portfolio(compiled, options, usable_method(compiled.shop, options.method, incumbent), incumbent, rounds)
          .run();
    }
  }
  Outcome outcome = incumbent.close();
  if (outcome.plan) {
    postpone_setups(shop, *outcome.plan);
    confirm(shop, *outcome.plan);
  }
  if (outcome.status == Status::kInfeasible) {
    csp::Budget budget = rounds.rest();
    outcome.conflict = find_conflict(shop, budget);
  }
  return outcome;
}

}  // namespace jobshop::scheduler
