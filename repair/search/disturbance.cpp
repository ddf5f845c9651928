#include "repair/search/disturbance.hpp"

#include <algorithm>
#include <cmath>

#include "repair/knob.hpp"
#include "repair/search/causes.hpp"

namespace jobshop::repair {

using scheduler::Trial;
using scheduler::TrialStyle;

namespace {

// In steps, for each operation still to start: more than any plan could win by breaking a rule.
constexpr double kRulePrice = 1000;
// How much more a rule that is missed by far costs, which shows the search the way to it.
constexpr double kMissShare = 0.25;
constexpr double kMendingShare = 0.4;
constexpr int kCountedPerWork = 100;

Cost bounded_charge(double charge) {
  return std::llround(std::min(charge, static_cast<double>(kMaxCost) / 8));
}

}  // namespace

Disturbance::Disturbance(const Problem& problem)
    : problem_(problem),
      counter_(problem.ruled, problem.in_force),
      rule_price_(((kRulePrice * problem.step) + problem.price) *
                  static_cast<double>(problem.flat.order.size())) {}

Cost Disturbance::of(const scheduler::Sequence& sequence, csp::Budget& budget) {
  counter_.clear();
  for (const OperationId id : sequence.order()) counter_.add(id, sequence.draft().resources(id));
  const Cost charge = settle_account(sequence.draft(), budget);
  accepted();
  return charge;
}

std::optional<Cost> Disturbance::of(const Trial& trial, csp::Budget& budget) {
  const scheduler::Draft& draft = trial.sequence().draft();
  counter_.clear();
  trial.for_each_in_order([&](OperationId id) { counter_.add(id, draft.resources(id)); });
  return settle_account(draft, budget);
}

Cost Disturbance::settle_account(const scheduler::Draft& draft, csp::Budget& budget) {
  budget.spend(std::ssize(problem_.flat.order) / kCountedPerWork);
  tried_.changed = counter_.changed();
  tried_.broken.clear();
  double rules = 0;
  for (const Rule& rule : problem_.rules) {
    const auto miss = static_cast<double>(
        missed_by(problem_.ruled, rule, [&](OperationId id) { return draft.timing(id); }));
    if (miss == 0) continue;
    tried_.broken.push_back(rule);
    rules += 1 + (kMissShare * miss / (miss + problem_.flat.mean_work));
  }
  return charge_for(std::ssize(tried_.changed)) + bounded_charge(rules * rule_price_);
}

// The cap is the user's own word, so it outweighs all rules together.
Cost Disturbance::charge_for(std::int64_t changes) const {
  const auto excess = static_cast<double>(std::max<std::int64_t>(0, changes - problem_.cap));
  return problem_.price_of(changes) +
         bounded_charge(excess * rule_price_ * 2 * static_cast<double>(problem_.rules.size() + 1));
}

// Taken with a grain of salt: a move hardly ever spares a change of an operation that it does not lift.
Cost Disturbance::at_least(const Trial& trial) {
  return charge_for(
      std::ranges::count_if(present_.changed, [&](OperationId id) { return !trial.lifted(id); }));
}

std::optional<TrialStyle> Disturbance::propose(Trial& trial, scheduler::Moves& moves, csp::Random& random) {
  if (!present_.broken.empty() && random.chance(kMendingShare)) return mend(trial, moves, random);
  const bool any_changed = !present_.changed.empty();
  if (any_changed && random.chance(KNOB(BACK, 0.1))) return take_back(trial, random.pick(present_.changed));
  // An operation that has been paid for moves for nothing.
  const OperationId id = any_changed && random.chance(KNOB(AGAIN, 0.3))
                             ? random.pick(present_.changed)
                             : random.pick(trial.sequence().order());
  std::optional<TrialStyle> style = moves.propose_for(id);
  if (style && random.chance(KNOB(NOSWAP, 0.7))) style->swap_resources = false;
  if (style && random.chance(KNOB(NOCARRY, 0.3))) style->carry = false;
  return style;
}

// Back to its planned resources, behind the last operation that was ahead of it there and has stayed.
std::optional<TrialStyle> Disturbance::take_back(Trial& trial, OperationId id) const {
  const scheduler::Sequence& sequence = trial.sequence();
  const Slot& planned = problem_.in_force.slots[id];
  Time time = problem_.shop.now;
  for (const OperationId other : sequence.order()) {
    const auto shared = [&](ResourceId resource) { return sequence.draft().uses(other, resource); };
    if (problem_.in_force.planned(other) && problem_.in_force.slots[other].start < planned.start &&
        std::ranges::any_of(planned.resources, shared) && std::ranges::count(present_.changed, other) == 0) {
      time = sequence.draft().timing(other).start + 1;
    }
  }
  trial.lift(id, time);
  scheduler::NeedId need = problem_.flat.tasks[id].first_need;
  for (const ResourceId resource : planned.resources) {
    const bool allowed =
        std::ranges::count(problem_.flat.options[need], resource, &scheduler::Option::resource) > 0;
    if (!allowed || !trial.choose(id, need++, resource)) return std::nullopt;
  }
  return TrialStyle{.insist = true, .carry = false, .swap_resources = false};
}

std::optional<TrialStyle> Disturbance::mend(Trial& trial, scheduler::Moves& moves,
                                            csp::Random& random) const {
  const Rule& rule = random.pick(present_.broken);
  if (rule.kind == Rule::Kind::kMaxLag && random.chance(0.5) && moves.mend_lag(rule.operation)) {
    return TrialStyle{.insist = true, .carry = false, .swap_resources = false};
  }
  const OperationId late = rule.operation != kNone ? rule.operation : last_to_end(trial.sequence(), rule.job);
  if (late == kNone) return std::nullopt;
  return moves.propose_for(random_cause(trial.sequence(), late, random));
}

}  // namespace jobshop::repair
