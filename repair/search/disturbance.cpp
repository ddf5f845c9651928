#include "repair/search/disturbance.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>

#include "repair/search/causes.hpp"
#include "repair/tuning.hpp"

namespace jobshop::repair {

using scheduler::MoveEvaluator;
using scheduler::SweepStyle;

namespace {

Cost bounded_charge(double charge) {
  return std::llround(std::min(charge, static_cast<double>(kMaxCost) / 8));
}

}  // namespace

Disturbance::Disturbance(const Problem& problem)
    : problem_(problem),
      counter_(problem.ruled, problem.in_force),
      watch_(problem.ruled, problem.in_force),
      rule_price_(((tuning::kRulePrice * problem.step) + problem.price) *
                  static_cast<double>(problem.compiled.order.size())),
      planned_queues_(problem.shop.resources.size()) {
  const Plan& slots = problem.in_force.slots;
  std::vector<OperationId> planned = problem.compiled.order;
  std::erase_if(planned, [&](OperationId id) { return !problem.in_force.planned(id); });
  std::ranges::stable_sort(planned, {}, [&](OperationId id) { return slots[id].start; });
  for (const OperationId id : planned) {
    for (const ResourceId resource : slots[id].resources) planned_queues_[resource].push_back(id);
  }
}

Cost Disturbance::of(const scheduler::Sequence& sequence, csp::Budget& budget) {
  counter_.clear();
  watch_.clear();
  for (const OperationId id : sequence.order()) count(id, sequence.builder());
  const Cost charge = settle_account(sequence.builder(), budget);
  accepted();
  return charge;
}

std::optional<Cost> Disturbance::of(const MoveEvaluator& evaluator, csp::Budget& budget) {
  const scheduler::ScheduleBuilder& builder = evaluator.sequence().builder();
  counter_.clear();
  watch_.clear();
  evaluator.for_each_in_order([&](OperationId id) { count(id, builder); });
  return settle_account(builder, budget);
}

Cost Disturbance::settle_account(const scheduler::ScheduleBuilder& builder, csp::Budget& budget) {
  budget.spend(std::ssize(problem_.compiled.order) / tuning::kCountedPerWork);
  tried_.changed = counter_.changed();
  tried_.weights.clear();
  for (const OperationId id : tried_.changed)
    tried_.weights.push_back(problem_.weight_of(id, builder.timing(id).start));
  tried_.thawed = watch_.intruders();
  tried_.thawed.insert(tried_.thawed.end(), watch_.delayed().begin(), watch_.delayed().end());
  tried_.broken.clear();
  // In the order of a Verdict.
  double rules = tuning::kIntruderInRules * static_cast<double>(watch_.intruders().size());
  for (const HardRule& rule : problem_.rules) {
    const auto miss = static_cast<double>(
        missed_by(problem_.ruled, rule, [&](OperationId id) { return builder.timing(id); }));
    if (miss == 0) continue;
    tried_.broken.push_back(rule);
    const double rank =
        rule.is_pin() && watch_.active() ? tuning::kIntruderInRules * tuning::kIntruderInRules : 1;
    rules += rank * (1 + (tuning::kMissShare * miss / (miss + problem_.compiled.mean_work)));
  }
  const double delay = tuning::kFrozenDelayPrice * (problem_.step + problem_.price) *
                       static_cast<double>(watch_.delay()) / problem_.compiled.mean_work;
  return charge_for(std::ssize(tried_.changed), std::reduce(tried_.weights.begin(), tried_.weights.end())) +
         bounded_charge((rules * rule_price_) + delay);
}

// The cap is the user's own word, so it outweighs all rules together.
Cost Disturbance::charge_for(std::int64_t changes, double weight) const {
  const auto excess = static_cast<double>(std::max<std::int64_t>(0, changes - problem_.cap));
  return problem_.price_of(weight) +
         bounded_charge(excess * rule_price_ * 2 * static_cast<double>(problem_.rules.size() + 1));
}

// Taken with a grain of salt: a move hardly ever spares a change of an operation that it does not lift.
Cost Disturbance::at_least(const MoveEvaluator& evaluator) {
  const OperationId moved = std::exchange(moved_, kNone);
  std::int64_t changes = moved == kNone ? 0 : 1;
  double weight = moved == kNone ? 0 : problem_.weight_of(moved, kNever);
  for (std::size_t i = 0; i < present_.changed.size(); ++i) {
    if (evaluator.lifted(present_.changed[i])) continue;
    ++changes;
    weight += present_.weights[i];
  }
  return charge_for(changes, weight);
}

std::optional<SweepStyle> Disturbance::propose(MoveEvaluator& evaluator, scheduler::Moves& moves,
                                               csp::Random& random) {
  if (!present_.broken.empty() && random.chance(tuning::kMendingShare)) return mend(evaluator, moves, random);
  if (!present_.changed.empty() && random.chance(tuning::kTakingBackShare))
    return take_back(evaluator, random.pick(present_.changed));
  const OperationId id = pick_operation(evaluator.sequence(), random);
  if (problem_.in_force.frozen(id) && random.chance(tuning::kSkipFrozen)) return std::nullopt;
  std::optional<SweepStyle> style =
      random.chance(tuning::kJobMoveShare) ? move_job(evaluator, id, random) : moves.propose_for(id);

  if (style && !random.chance(tuning::kGiveWayShare)) style->give_way = false;
  if (style && random.chance(tuning::kRestrainedShare)) style->swap_resources = false;
  if (style && random.chance(tuning::kRestrainedShare)) style->carry = false;
  const auto ordered = [&](ResourceId resource) { return problem_.shop.resources[resource].capacity == 1; };
  if (style && problem_.in_force.planned(id) &&
      std::ranges::all_of(problem_.in_force.slots[id].resources, ordered) &&
      std::ranges::count(present_.changed, id) == 0)
    moved_ = id;
  return style;
}

OperationId Disturbance::pick_operation(const scheduler::Sequence& sequence, csp::Random& random) const {
  // An operation that has been paid for moves for nothing.
  if (!present_.changed.empty() && random.chance(tuning::kChangedShare)) return random.pick(present_.changed);
  if (random.chance(tuning::kAimedShare)) {
    for (int tries = 0; tries < tuning::kTriesForLateJob; ++tries) {
      const JobId job = random.below(problem_.shop.job_count());
      const OperationId late =
          sequence.job_end(job) > problem_.costly_after[job] ? last_to_end(sequence, job) : kNone;
      if (late != kNone) return random_cause(sequence, late, random);
    }
  }
  return random.pick(sequence.order());
}

// The rest of a job goes as one, which costs the same changes however far that is.
std::optional<SweepStyle> Disturbance::move_job(MoveEvaluator& evaluator, OperationId id,
                                                csp::Random& random) const {
  const scheduler::Sequence& sequence = evaluator.sequence();
  const scheduler::CompiledShop& compiled = problem_.compiled;
  const JobId job = compiled.tasks[id].job;
  const bool sooner =
      sequence.job_end(job) > problem_.costly_after[job] && random.chance(tuning::kJobSoonerShare);
  const auto step =
      static_cast<Time>(compiled.mean_work * std::exp2(tuning::kJobMoveOctaves * random.fraction()));
  const Time start = sequence.builder().timing(id).start;
  const Time time =
      sooner ? compiled.main_calendar.latest_start(start, step) : compiled.main_calendar.finish(start, step);
  const Job& whole = problem_.shop.jobs[job];
  for (OperationId each = sooner ? whole.first : id; each < whole.end; ++each) {
    if (sequence.position(each) == kNone || (sooner && sequence.builder().timing(each).start < time))
      continue;
    if (!sooner && sequence.builder().timing(each).start > time && each != id) break;
    evaluator.lift_to_quickest(each, std::clamp(time, problem_.shop.now, problem_.shop.horizon));
  }
  return SweepStyle{.give_way = true};
}

// Back to its planned resources, behind the last operation that was ahead of it there and has stayed.
std::optional<SweepStyle> Disturbance::take_back(MoveEvaluator& evaluator, OperationId id) const {
  const scheduler::Sequence& sequence = evaluator.sequence();
  const Slot& planned = problem_.in_force.slots[id];
  Time time = problem_.shop.now;
  const auto stayed = [&](OperationId other) { return std::ranges::count(present_.changed, other) == 0; };
  for (const ResourceId resource : planned.resources) {
    const std::vector<OperationId>& queue = planned_queues_[resource];
    const auto ahead =
        std::find_if(std::make_reverse_iterator(std::ranges::find(queue, id)), queue.rend(), stayed);
    if (ahead != queue.rend()) time = std::max(time, sequence.builder().timing(*ahead).start + 1);
  }
  evaluator.lift(id, time);
  scheduler::NeedId need = problem_.compiled.tasks[id].first_need;
  for (const ResourceId resource : planned.resources) {
    const bool allowed = std::ranges::count(problem_.compiled.options[need], resource) > 0;
    if (!allowed || !evaluator.choose(id, need++, resource)) return std::nullopt;
  }
  return SweepStyle{.insist = true, .carry = false, .swap_resources = false};
}

std::optional<SweepStyle> Disturbance::mend(MoveEvaluator& evaluator, scheduler::Moves& moves,
                                            csp::Random& random) const {
  const HardRule& rule = random.pick(present_.broken);
  if (rule.kind == HardRule::Kind::kMaxLag && random.chance(0.5) && moves.mend_lag(rule.operation)) {
    return SweepStyle{.insist = true, .carry = false, .swap_resources = false};
  }
  const OperationId late =
      rule.operation != kNone ? rule.operation : last_to_end(evaluator.sequence(), rule.job);
  if (late == kNone) return std::nullopt;
  return moves.propose_for(random_cause(evaluator.sequence(), late, random));
}

}  // namespace jobshop::repair
