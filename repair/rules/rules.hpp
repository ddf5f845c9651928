#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <string>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"
#include "scheduler/diagnose/hard_rules.hpp"

// The rules that a repair may give up, because the floor needs a plan whatever happened.
namespace jobshop::repair {

using scheduler::HardRule;

/// Always sorted.
using Rules = std::vector<HardRule>;

/// The deadlines, pins and maximum lags that still bind some work. A pin goes as a whole, so it is one rule.
Rules rules_of(const Shop& shop);

/// By how long a rule is missed, with pinned resources left aside. `times(id)` has a `start` and an `end`.
template <class Times>
Time missed_by(const Shop& shop, const HardRule& rule, const Times& times) {
  Time miss = 0;
  if (rule.kind == HardRule::Kind::kDeadline) {
    const Job& job = shop.jobs[rule.job];
    for (OperationId id = job.first; id < job.end; ++id) {
      if (shop.operations[id].progress != Progress::kDone)
        miss = std::max(miss, times(id).end - job.deadline);
    }
    return miss;
  }
  const Operation& operation = shop.operations[rule.operation];
  const Time start = times(rule.operation).start;
  if (rule.is_pin()) return std::abs(start - operation.fixed_start.value_or(start));
  for (const OperationId before : operation.after)
    miss = std::max(miss, start - times(before).end - operation.max_lag);
  return miss;
}

bool has_pinned_resources(const Operation& operation, std::span<const ResourceId> resources);

Rules broken_rules(const Shop& shop, const Plan& plan);

/// The shop, rebuilt from its spec, with these pins and maximum lags dropped and these deadlines as due
/// dates. All ids stay.
Shop relaxed_shop(const Shop& shop, const Rules& rules);

/// A sentence that says what was given up, and what `plan` does instead.
std::string describe_relaxation(const Shop& shop, const Plan& plan, const HardRule& rule);

/// `the deadline of A`.
std::string rule_name(const Shop& shop, const HardRule& rule);

}  // namespace jobshop::repair
