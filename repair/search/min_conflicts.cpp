#include "repair/search/min_conflicts.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "repair/search/causes.hpp"
#include "repair/search/disturbance.hpp"
#include "repair/tuning.hpp"
#include "scheduler/csp/min_conflicts/min_conflicts.hpp"

namespace jobshop::repair {
namespace {

/// A variable is an operation, and its value is its resources and its place in their queues. Timing the
/// queues turns every overlap, broken order and closed time into delay, so the conflicts that are left are
/// broken rules, a broken freeze, and jobs that cost more than they did in the plan in force. The operations
/// that these wait for are in conflict.
class QueueConflicts {
 public:
  using Cost = double;
  struct Move {
    /// What goes with it: nothing, what it then delays, what it waits for, or its whole job.
    enum class Company : std::uint8_t { kNobody, kSuccessors, kPredecessors, kJob };

    scheduler::NeedId need = kNone;
    ResourceId resource = kNone;
    Time time = 0;
    Company company = Company::kNobody;
    Time margin = 0;        ///< How much sooner than just in time each predecessor comes.
    bool quickest = false;  ///< Whether the predecessors take the resources on which they end soonest.
  };

  QueueConflicts(const Problem& problem, const Plan& start, csp::Budget& budget)
      : problem_(problem),
        budget_(budget),
        sequence_(problem.compiled),
        evaluator_(sequence_),
        pricing_(problem.compiled, 0, {}),
        disturbance_(problem),
        failures_(problem.shop.operations.size()) {
    sequence_.adopt(start);
    pricing_ = scheduler::Pricing(problem.compiled, 0, sequence_.measures());
    charge_ = disturbance_.of(sequence_, budget);
  }

  [[nodiscard]] Cost cost() const { return cost_; }

  std::optional<std::size_t> pick_variable(csp::Random& random) {
    if (++idle_steps_ > std::min(tuning::kStepsWithoutHeadway, 4 * sequence_.size())) return std::nullopt;
    list_conflicts();
    if (conflicts_.empty()) return std::nullopt;
    const double draw = random.fraction() * conflicts_.back().first;
    conflict_ = std::ranges::lower_bound(conflicts_, draw, {}, &Conflict::first)->second;
    ++failures_[conflict_];
    if (due_by(conflict_) < kNever && random.chance(tuning::kOwnCauseShare)) return conflict_;
    return random.chance(tuning::kNearCauseShare) ? near_cause(sequence_, conflict_, random)
                                                  : random_cause(sequence_, conflict_, random);
  }

  [[nodiscard]] std::uint64_t value_of(std::size_t variable) const {
    const auto id = static_cast<OperationId>(variable);
    auto value = static_cast<std::uint64_t>(sequence_.builder().timing(id).start);
    for (const ResourceId resource : sequence_.builder().resources(id)) value = (value * 0x10001) + resource;
    return value;
  }

  template <class Offer>
  void offer_moves(std::size_t variable, csp::Random& random, csp::Budget& budget, Offer&& offer) {
    const auto id = static_cast<OperationId>(variable);
    const std::uint64_t present = value_of(variable);
    list_moves(id, random);
    Cost best = 0;
    for (const Move& move : moves_) {
      if (budget.exhausted()) return;
      const std::optional<Cost> change = try_move(id, move, best);
      if (change) best = std::min(best, *change);
      const std::uint64_t value = value_of(variable);
      evaluator_.undo();
      if (change && (value != present || *change < 0)) offer(move, value, *change);
    }
  }

  void apply(std::size_t variable, const Move& move) {
    const Cost change =
        try_move(static_cast<OperationId>(variable), move, std::numeric_limits<double>::infinity()).value();
    cost_ += change;
    evaluator_.commit();
    disturbance_.accepted();
    charge_ = tried_charge_;
    if (change < 0) failures_[conflict_] = 0;
  }

  void visited() {
    const std::pair value(sequence_.violation(), problem_.level().value(sequence_.measures()) + charge_);
    if (value >= best_value_) return;
    best_value_ = value;
    idle_steps_ = 0;
    sequence_.builder().save(best_);
  }

  [[nodiscard]] Plan best_plan() const { return sequence_.builder().plan(best_); }

 private:
  using Company = Move::Company;
  /// A running total of weights, and the operation that starts or ends too late.
  using Conflict = std::pair<double, OperationId>;

  /// One that resists loses attention, since events force some of them.
  void list_conflicts() {
    conflicts_.clear();
    const auto note = [&](OperationId id, double weight) {
      if (id == kNone) return;
      const double share = weight / (1 + failures_[id]);
      conflicts_.emplace_back(share + (conflicts_.empty() ? 0 : conflicts_.back().first), id);
    };
    for (JobId job = 0; job < problem_.shop.job_count(); ++job) {
      const Time end = sequence_.job_end(job);
      if (end <= problem_.costly_after[job]) continue;
      const double excess = pricing_.of_job(job, end) - pricing_.of_job(job, problem_.costly_after[job]);
      note(last_to_end(sequence_, job), std::max(excess, tuning::kLeastPrice));
    }
    const double hard = tuning::kHardConflictWeight * (conflicts_.empty() ? 1 : conflicts_.back().first);
    for (const HardRule& rule : disturbance_.broken())
      note(rule.operation != kNone ? rule.operation : last_to_end(sequence_, rule.job), hard);
    for (const OperationId id : disturbance_.thawed()) note(id, hard);
    budget_.spend(1 + (problem_.shop.job_count() / tuning::kCountedPerWork));
  }

  /// When a rule that is broken wants it to start; kNever if none does.
  [[nodiscard]] Time due_by(OperationId id) const {
    const scheduler::ScheduleBuilder& builder = sequence_.builder();
    const Operation& operation = problem_.ruled.operations[id];
    const Time deadline = problem_.ruled.jobs[operation.job].deadline;
    Time start = operation.fixed_start.value_or(kNever);
    if (builder.timing(id).end > deadline)
      start = std::min(start, builder.timeline(id).latest_start(deadline, builder.allocation(id).work));
    return start < builder.timing(id).start ? std::max(start, problem_.compiled.tasks[id].earliest) : kNever;
  }

  /// Straight to where its rule wants it, with all that it waits for.
  void list_remedies(OperationId id, csp::Random& random) {
    const Time due = due_by(id);
    const scheduler::Task& task = problem_.compiled.tasks[id];
    if (due == kNever || task.first_need == task.end_need) return;
    for (const double operations : tuning::kMargins) {
      const auto margin =
          static_cast<Time>(operations * problem_.compiled.mean_work * (0.5 + random.fraction()));
      const Time time =
          std::max(problem_.shop.now, problem_.compiled.main_calendar.latest_start(due, margin));
      for (const bool quickest : {false, true}) {
        moves_.push_back({task.first_need, sequence_.builder().machine(id), time, Company::kPredecessors,
                          margin, quickest});
      }
    }
  }

  void list_moves(OperationId id, csp::Random& random) {
    const scheduler::ScheduleBuilder& builder = sequence_.builder();
    const scheduler::Task& task = problem_.compiled.tasks[id];
    const Time start = builder.timing(id).start;
    const Company behind = random.chance(tuning::kCarryShare) ? Company::kSuccessors : Company::kNobody;
    moves_.clear();
    list_remedies(id, random);
    if (id == conflict_ && !moves_.empty() && random.chance(0.5)) return;
    for (scheduler::NeedId need = task.first_need; need < task.end_need; ++need) {
      const bool has_queue = need == task.first_need || !problem_.compiled.needs[need].swappable;
      for (const ResourceId option : problem_.compiled.options[need]) {
        if (option != builder.chosen(need)) moves_.push_back({need, option, start, behind});
        if (!has_queue && option != builder.chosen(need)) continue;
        list_places(id, {need, option, 0, Company::kPredecessors}, -1, tuning::kPlacesAhead);
        list_places(id, {need, option, 0, behind}, 1, tuning::kPlacesBehind);
      }
    }
    // People share no queue, so only the list says who has the first call on them.
    if (conflict_ != id && task.first_need < task.end_need)
      moves_.push_back({task.first_need, builder.machine(id), builder.timing(conflict_).start + 1, behind});
    if (task.job != problem_.compiled.tasks[conflict_].job || problem_.in_force.planned(id)) return;
    for (int part = 0; part < tuning::kPlacesForWholeJob; ++part) {
      const double share = (part + random.fraction()) / tuning::kPlacesForWholeJob;
      const auto lead = static_cast<Time>(share * share * static_cast<double>(start - task.earliest));
      moves_.push_back({.time = task.earliest + lead, .company = Company::kJob});
    }
  }

  void list_places(OperationId id, Move move, int direction, int count) {
    for (int place = sequence_.position(id); count > 0; --count) {
      place = sequence_.next_on(move.resource, place + direction, direction);
      if (place == kNone) return;
      const scheduler::Timing& other = sequence_.builder().timing(sequence_.order()[place]);
      if (direction < 0 && other.end <= problem_.compiled.tasks[id].earliest) return;
      move.time = direction < 0 ? other.start : other.start + 1;
      moves_.push_back(move);
    }
  }

  /// Brings forward all that would keep it from starting then.
  void lift_predecessors(OperationId id, Time start, const Move& move) {
    const scheduler::ScheduleBuilder& builder = sequence_.builder();
    for (const scheduler::Arc& arc : problem_.compiled.predecessors[id]) {
      const OperationId before = arc.from;
      if (sequence_.position(before) == kNone || evaluator_.lifted(before) ||
          builder.timing(before).end + arc.min <= start)
        continue;
      const Time latest = builder.timeline(before).latest_start(
          start - arc.min, builder.allocation(before).work + move.margin);
      const Time wanted = std::max(latest, problem_.compiled.tasks[before].earliest);
      if (move.quickest) {
        evaluator_.lift_to_quickest(before, wanted);
      } else {
        evaluator_.lift(before, wanted);
      }
      lift_predecessors(before, wanted, move);
    }
  }

  bool lift(OperationId id, const Move& move) {
    if (move.company == Company::kJob) {
      const Job& job = problem_.shop.jobs[problem_.compiled.tasks[id].job];
      for (OperationId each = job.first; each < job.end; ++each) {
        if (sequence_.position(each) != kNone) evaluator_.lift_to_quickest(each, move.time);
      }
      return true;
    }
    evaluator_.lift(id, move.time);
    if (move.company == Company::kPredecessors) lift_predecessors(id, move.time, move);
    return evaluator_.choose(id, move.need, move.resource);
  }

  /// Leaves the move to be committed or undone. None for a move that is worse than `hopeless`.
  std::optional<Cost> try_move(OperationId id, const Move& move, double hopeless) {
    if (!lift(id, move)) return std::nullopt;
    const double at_least = price_of(disturbance_.at_least(evaluator_));
    const std::optional<double> change =
        evaluator_.sweep(pricing_,
                         {.insist = move.company == Company::kNobody || move.margin > 0,
                          .carry = move.company != Company::kNobody,
                          .swap_resources = move.quickest},
                         hopeless - at_least + tuning::kHopelessRise);
    budget_.spend(1 + (evaluator_.effort() / tuning::kSweptPerWork));
    // Counting the changes takes as long as the sweep.
    if (!change || *change + price_of(disturbance_.at_least(evaluator_)) > hopeless) return std::nullopt;
    tried_charge_ = disturbance_.of(evaluator_, budget_).value();
    return *change + price_of(tried_charge_);
  }

  [[nodiscard]] Cost price_of(jobshop::Cost charge) const {
    return pricing_.per_score() * static_cast<double>(charge - charge_);
  }

  const Problem& problem_;
  csp::Budget& budget_;
  scheduler::Sequence sequence_;
  scheduler::MoveEvaluator evaluator_;
  scheduler::Pricing pricing_;
  Disturbance disturbance_;

  Cost cost_ = 0;  ///< From that of the start.
  jobshop::Cost charge_ = 0;
  jobshop::Cost tried_charge_ = 0;
  std::vector<Conflict> conflicts_;
  OperationId conflict_ = kNone;  ///< The one that this step is about.
  std::vector<int> failures_;     ///< By operation: the steps about it since one helped.
  std::vector<Move> moves_;

  std::pair<Time, jobshop::Cost> best_value_{kNever, 0};
  scheduler::ScheduleBuilder::Snapshot best_;
  int idle_steps_ = 0;
};

}  // namespace

Searched mend_conflicts(const Problem& problem, const Plan& start, csp::Random& random, csp::Budget& budget) {
  QueueConflicts conflicts(problem, start, budget);
  const csp::MinConflictsOutcome outcome =
      csp::min_conflicts(conflicts, tuning::kRepairSettings, random, budget);
  return {conflicts.best_plan(), outcome.steps};
}

}  // namespace jobshop::repair
