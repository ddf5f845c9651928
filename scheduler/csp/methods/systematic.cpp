#include "scheduler/csp/methods/systematic.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/csp/encoding/presolve.hpp"
#include "scheduler/csp/orders/learning_brancher.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

constexpr std::int64_t kNeverRestart = std::int64_t{1} << 40;

}  // namespace

SystematicSearch::SystematicSearch(const Network& network, Strategy strategy, Goal goal, Run& run)
    : strategy_(std::move(strategy)), goal_(goal), run_(run), encoding_(network, strategy_.style) {
  if (strategy_.style == Style::kFastest) exploit_cliques(encoding_, goal == Goal::kAny);
  if (goal == Goal::kCheapest) cost_ = encoding_.add_cost();
  if (run.options.trace) tracer_.emplace(encoding_, run.options.trace);
}

Propagation SystematicSearch::start(Budget& budget) {
  Propagation root = encoding_.settle(budget);
  if (root == Propagation::kDone && strategy_.path_consistency)
    root = enforce_path_consistency(encoding_, budget);
  if (tracer_) tracer_->report(root);
  if (root != Propagation::kDone) return root;

  const bool learning = strategy_.retreat == Retreat::kLearning;
  if (strategy_.variable_order) {
    auto order = std::make_unique<OrderBrancher>(encoding_, *strategy_.variable_order, strategy_.value_order,
                                                 std::move(strategy_.sequence));
    if (strategy_.weighs_dead_ends) order->weigh_dead_ends();
    if (strategy_.restarts && !learning && goal_ <= Goal::kCheapest) restarted_order_ = order.get();
    brancher_ = std::move(order);
  } else {
    brancher_ = std::make_unique<LearningBrancher>(encoding_, run_.random);
  }
  SearchOptions options{.retreat = strategy_.retreat, .observer = tracer_ ? &*tracer_ : nullptr};
  if (!strategy_.restarts) options.restart_unit = kNeverRestart;
  search_.emplace(encoding_.engine(), *brancher_, std::move(options));
  return root;
}

Finding SystematicSearch::proceed(Budget& budget) {
  if (!search_) {
    const Propagation root = start(budget);
    if (root != Propagation::kDone) return {.complete = root == Propagation::kContradiction};
  }
  Verdict verdict = Verdict::kInterrupted;
  if (goal_ == Goal::kAny) {
    verdict = next(budget);
    if (verdict == Verdict::kSolution) keep_solution();
  } else if (goal_ == Goal::kCheapest) {
    verdict = encoding_.engine().size(cost_) > tuning::kMostCostsInTurn ? close_in(budget) : descend(budget);
  } else {
    verdict = enumerate(budget);
  }
  const Statistics& total = search_->statistics();
  run_.states += total.states - reported_.states;
  run_.backtracks += total.backtracks - reported_.backtracks;
  reported_ = total;
  finding_.complete = verdict != Verdict::kInterrupted;
  return finding_;
}

// A restart comes after ever more dead ends, so the search stays complete.
Verdict SystematicSearch::next(Budget& budget) {
  while (restarted_order_ != nullptr) {
    Budget part = budget.part(tuning::kWorkBetweenRestartChecks);
    const Verdict verdict = search_->next(part);
    budget.spend(part.spent());
    if (verdict != Verdict::kInterrupted || budget.exhausted()) return verdict;
    const std::int64_t dead_ends = search_->statistics().backtracks;
    if (dead_ends < restart_at_) continue;
    restart_at_ = dead_ends + tuning::kFirstRestart + dead_ends / 2;
    if (tracer_) tracer_->on_restart(encoding_.engine());
    search_->restart();
    restarted_order_->shuffle(run_.random);
  }
  return search_->next(budget);
}

void SystematicSearch::keep_solution() {
  encoding_.read_values(present_.values);
  present_.cost = encoding_.network().cost_of(present_.values);
  if (tracer_) tracer_->on_solution(present_);
  if (!finding_.solution || present_.cost < finding_.solution->cost) finding_.solution = present_;
}

Verdict SystematicSearch::enumerate(Budget& budget) {
  while (true) {
    const Verdict verdict = search_->next(budget);
    if (verdict != Verdict::kSolution) return verdict;
    finding_.count += 1;
    if (goal_ == Goal::kAll || tracer_ || !finding_.solution) keep_solution();
    if (goal_ == Goal::kAll && !run_.visit(present_)) return Verdict::kInterrupted;
  }
}

// Branch and bound.
Verdict SystematicSearch::descend(Budget& budget) {
  while (true) {
    const Verdict verdict = next(budget);
    if (verdict != Verdict::kSolution) return verdict;
    keep_solution();
    search_->require(at_most(cost_, present_.cost - 1));
  }
}

// Asks for an improvement that doubles while it is granted, and so takes a few steps for each digit.
Verdict SystematicSearch::close_in(Budget& budget) {
  Value floor = encoding_.engine().lower(cost_), step = 1;
  Verdict verdict = next(budget);
  if (verdict != Verdict::kSolution) return verdict;
  keep_solution();
  while (finding_.solution->cost > floor) {
    const Value best = finding_.solution->cost, target = std::max(floor, best - step);
    search_->assume({at_most(cost_, target)});
    search_->require(at_most(cost_, best - 1));
    verdict = next(budget);
    if (verdict == Verdict::kInterrupted) return verdict;
    if (verdict == Verdict::kSolution) {
      keep_solution();
      step = std::min(2 * step, best - floor);
    } else {
      floor = target + 1;
      step = 1;
    }
  }
  return Verdict::kExhausted;
}

}  // namespace jobshop::csp
