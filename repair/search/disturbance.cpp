#include "repair/search/disturbance.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "repair/search/causes.hpp"

namespace jobshop::repair {

using scheduler::Trial;
using scheduler::TrialStyle;

namespace {

// In steps, for each operation still to start: more than any plan could win by breaking a rule.
constexpr double kRulePrice = 1000;
// How much more a rule that is missed by far costs, which shows the search the way to it.
constexpr double kMissShare = 0.25;
// Each is a share of the moves that those before it leave: against a broken rule, back to the plan in force,
// of an operation that has changed, and of one that a costly job waits for.
constexpr double kMendingShare = 0.4;
constexpr double kTakingBackShare = 0.1;
constexpr double kChangedShare = 0.4;
constexpr double kAimedShare = 0.5;
constexpr int kTriesForLateJob = 5;
// How often the work that a move delays must keep its resources, and how often its place: both save changes.
constexpr double kRestrainedShare = 0.35;
constexpr int kCountedPerWork = 30;

Cost bounded_charge(double charge) {
  return std::llround(std::min(charge, static_cast<double>(kMaxCost) / 8));
}

}  // namespace

Disturbance::Disturbance(const Problem& problem)
    : problem_(problem),
      counter_(problem.ruled, problem.in_force),
      rule_price_(((kRulePrice * problem.step) + problem.price) *
                  static_cast<double>(problem.flat.order.size())),
      planned_queues_(problem.shop.resources.size()) {
  const Plan& slots = problem.in_force.slots;
  std::vector<OperationId> planned = problem.flat.order;
  std::erase_if(planned, [&](OperationId id) { return !problem.in_force.planned(id); });
  std::ranges::stable_sort(planned, {}, [&](OperationId id) { return slots[id].start; });
  for (const OperationId id : planned) {
    for (const ResourceId resource : slots[id].resources) planned_queues_[resource].push_back(id);
  }
}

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
  const int certain = std::exchange(moved_, kNone) == kNone ? 0 : 1;
  return charge_for(
      certain + std::ranges::count_if(present_.changed, [&](OperationId id) { return !trial.lifted(id); }));
}

std::optional<TrialStyle> Disturbance::propose(Trial& trial, scheduler::Moves& moves, csp::Random& random) {
  if (!present_.broken.empty() && random.chance(kMendingShare)) return mend(trial, moves, random);
  if (!present_.changed.empty() && random.chance(kTakingBackShare))
    return take_back(trial, random.pick(present_.changed));
  const OperationId id = pick_operation(trial.sequence(), random);
  std::optional<TrialStyle> style = moves.propose_for(id);
  if (style) style->give_way = false;  // Each operation that did would count as a change.
  if (style && random.chance(kRestrainedShare)) style->swap_resources = false;
  if (style && random.chance(kRestrainedShare)) style->carry = false;
  const auto ordered = [&](ResourceId resource) { return problem_.shop.resources[resource].capacity == 1; };
  if (style && problem_.in_force.planned(id) &&
      std::ranges::all_of(problem_.in_force.slots[id].resources, ordered) &&
      std::ranges::count(present_.changed, id) == 0)
    moved_ = id;
  return style;
}

OperationId Disturbance::pick_operation(const scheduler::Sequence& sequence, csp::Random& random) const {
  // An operation that has been paid for moves for nothing.
  if (!present_.changed.empty() && random.chance(kChangedShare)) return random.pick(present_.changed);
  if (random.chance(kAimedShare)) {
    for (int tries = 0; tries < kTriesForLateJob; ++tries) {
      const JobId job = random.below(problem_.shop.job_count());
      const OperationId late =
          sequence.job_end(job) > problem_.costly_after[job] ? last_to_end(sequence, job) : kNone;
      if (late != kNone) return random_cause(sequence, late, random);
    }
  }
  return random.pick(sequence.order());
}

// Back to its planned resources, behind the last operation that was ahead of it there and has stayed.
std::optional<TrialStyle> Disturbance::take_back(Trial& trial, OperationId id) const {
  const scheduler::Sequence& sequence = trial.sequence();
  const Slot& planned = problem_.in_force.slots[id];
  Time time = problem_.shop.now;
  const auto stayed = [&](OperationId other) { return std::ranges::count(present_.changed, other) == 0; };
  for (const ResourceId resource : planned.resources) {
    const std::vector<OperationId>& queue = planned_queues_[resource];
    const auto ahead =
        std::find_if(std::make_reverse_iterator(std::ranges::find(queue, id)), queue.rend(), stayed);
    if (ahead != queue.rend()) time = std::max(time, sequence.draft().timing(*ahead).start + 1);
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
