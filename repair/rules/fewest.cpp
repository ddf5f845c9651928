#include "repair/rules/fewest.hpp"

#include <algorithm>
#include <stop_token>
#include <utility>
#include <vector>

#include "repair/shift/shifter.hpp"
#include "repair/tuning.hpp"
#include "scheduler/bounds/windows.hpp"
#include "scheduler/bounds/working_times.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/solve.hpp"

namespace jobshop::repair {
namespace {

/// Extends `chosen` by at most `room` rules until it has one of each set.
bool hit_all(const std::vector<Rules>& sets, Rules& chosen, std::size_t room, csp::Budget& budget) {
  budget.spend(1);
  const auto missed = std::ranges::find_if(
      sets, [&](const Rules& set) { return std::ranges::find_first_of(set, chosen) == set.end(); });
  if (missed == sets.end()) return true;
  if (room == 0 || budget.exhausted()) return false;
  for (const HardRule& rule : *missed) {
    chosen.push_back(rule);
    if (hit_all(sets, chosen, room - 1, budget)) return true;
    chosen.pop_back();
  }
  return false;
}

/// Rules of which one has to go: those of the jobs in conflict.
Rules rules_in_conflict(const Shop& shop, const std::optional<Conflict>& conflict) {
  Rules all = rules_of(shop);
  if (!conflict) return all;
  Rules named = all;
  std::erase_if(named,
                [&](const HardRule& rule) { return std::ranges::count(conflict->jobs, rule.job) == 0; });
  return named.empty() ? all : named;
}

}  // namespace

Rules hopeless_rules(const Shop& shop) {
  Rules rules = rules_of(shop);
  if (rules.empty() || !scheduler::coverage::kPlainCauses.covers(shop.rules)) return {};
  const Shop loose = without_upper_limits(shop);
  const auto earliest = scheduler::bounds::earliest_times(loose, scheduler::TemporalNetwork(loose));
  scheduler::bounds::WorkingTimes working(shop);
  // Work that is still to plan can always end later, to meet a lag.
  const auto times = [&](OperationId id) {
    const bool fixed = scheduler::bounds::has_fixed_end(shop.operations[id]);
    return Span{earliest.span[id].start, fixed ? earliest.span[id].end : kNever};
  };
  std::erase_if(rules, [&](const HardRule& rule) {
    if (rule.is_pin()) {
      return working.earliest(shop.operations[rule.operation], earliest.ready[rule.operation]).end < kNever;
    }
    if (rule.kind == HardRule::Kind::kMaxLag) return missed_by(shop, rule, times) == 0;
    return missed_by(shop, rule, [&](OperationId id) { return earliest.span[id]; }) == 0;
  });
  return rules;
}

Outcome first_plan(const Shop& shop, Allowance& allowance, double share, std::uint64_t seed) {
  scheduler::SolveOptions options{
      .limits = allowance.limits(share), .threads = allowance.threads(), .seed = seed};
  std::stop_source enough;
  const std::stop_callback interrupt(options.limits.stop, [&enough] { enough.request_stop(); });
  options.limits.stop = enough.get_token();
  options.on_progress = [&enough](const scheduler::ProgressReport& report) {
    if (!report.best.empty()) enough.request_stop();
  };
  Outcome outcome = scheduler::solve(shop, options);
  const std::int64_t limit = options.limits.work.value_or(csp::Budget::kUnlimitedWork);
  const std::int64_t reckoned =
      tuning::kWorkPerSolve + (tuning::kWorkPerState * outcome.states) + outcome.moves;
  allowance.spend(outcome.status == Status::kUnknown ? limit : std::min(limit, reckoned));
  return outcome;
}

// Each failure names rules of which one has to go. The next try gives up the fewest that meet all such sets,
// so the first success gives up the fewest of all.
Fewest fewest_broken_rules(const Shop& shop, const Rules& hopeless, std::size_t known, Allowance& allowance,
                           std::uint64_t seed) {
  std::vector<Rules> conflicts;
  for (std::size_t count = 0; count < known;) {
    Rules given_up;
    csp::Budget budget = allowance.budget(tuning::kShareOfOneProof);
    const bool found = hit_all(conflicts, given_up, count, budget);
    allowance.spend(budget.spent());
    if (budget.exhausted()) return {};
    if (!found) {
      ++count;
      continue;
    }
    given_up.insert(given_up.end(), hopeless.begin(), hopeless.end());
    std::ranges::sort(given_up);
    const Shop relaxed = relaxed_shop(shop, given_up);
    Outcome outcome = first_plan(relaxed, allowance, tuning::kShareOfOneProof, seed);
    if (outcome.plan) return {std::move(outcome.plan), true};
    if (outcome.status != Status::kInfeasible) return {};
    conflicts.push_back(rules_in_conflict(relaxed, outcome.conflict));
  }
  return {.proved = true};
}

}  // namespace jobshop::repair
