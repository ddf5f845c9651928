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
/// broken rules and jobs that cost more than they did in the plan in force. The operations that they wait for
/// are in conflict.
class QueueConflicts {
 public:
  using Cost = double;
  struct Move {
    scheduler::NeedId need = kNone;
    ResourceId resource = kNone;
    Time time = 0;
    bool carry = false;
  };

  QueueConflicts(const Problem& problem, const Plan& start, csp::Budget& budget)
      : problem_(problem),
        budget_(budget),
        sequence_(problem.compiled),
        evaluator_(sequence_),
        pricing_(problem.compiled, 0, {}),
        disturbance_(problem) {
    sequence_.adopt(start);
    pricing_ = scheduler::Pricing(problem.compiled, 0, sequence_.measures());
    charge_ = disturbance_.of(sequence_, budget);
  }

  [[nodiscard]] Cost cost() const { return cost_; }

  std::optional<std::size_t> pick_variable(csp::Random& random) {
    if (++idle_steps_ > std::min(tuning::kStepsWithoutHeadway, 4 * sequence_.size())) return std::nullopt;
    late_.clear();
    const auto note = [&](OperationId id) {
      if (id != kNone) late_.push_back(id);
    };
    for (const HardRule& rule : disturbance_.broken())
      note(rule.operation != kNone ? rule.operation : last_to_end(sequence_, rule.job));
    // Broken rules get half of the attention.
    if (late_.empty() || random.chance(0.5)) {
      for (JobId job = 0; job < problem_.shop.job_count(); ++job) {
        if (sequence_.job_end(job) > problem_.costly_after[job]) note(last_to_end(sequence_, job));
      }
    }
    if (late_.empty()) return std::nullopt;
    return random_cause(sequence_, random.pick(late_), random);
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
    Cost best = tuning::kHopelessRise;
    for (const Move& move : moves_) {
      if (budget.exhausted()) return;
      const std::optional<Cost> change = try_move(id, move, best);
      if (change) best = std::min(best, *change);
      const std::uint64_t value = value_of(variable);
      evaluator_.undo();
      if (change && value != present) offer(move, value, *change);
    }
  }

  void apply(std::size_t variable, const Move& move) {
    cost_ +=
        try_move(static_cast<OperationId>(variable), move, std::numeric_limits<double>::infinity()).value();
    evaluator_.commit();
    disturbance_.accepted();
    charge_ = tried_charge_;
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
  void list_moves(OperationId id, csp::Random& random) {
    const scheduler::ScheduleBuilder& builder = sequence_.builder();
    const scheduler::Task& task = problem_.compiled.tasks[id];
    const bool carry = random.chance(0.5);
    moves_.clear();
    for (scheduler::NeedId need = task.first_need; need < task.end_need; ++need) {
      for (const ResourceId option : problem_.compiled.options[need]) {
        if (option != builder.chosen(need)) moves_.push_back({need, option, builder.timing(id).start, carry});
        list_places(id, {need, option, 0, carry}, -1, tuning::kPlacesAhead);
        list_places(id, {need, option, 0, carry}, 1, tuning::kPlacesBehind);
      }
    }
  }

  void list_places(OperationId id, Move move, int direction, int count) {
    for (int place = sequence_.position(id); count > 0; --count) {
      place = sequence_.next_on(move.resource, place + direction, direction);
      if (place == kNone) return;
      const scheduler::Timing& other = sequence_.builder().timing(sequence_.order()[place]);
      if (direction < 0 && other.end <= sequence_.builder().ready(id)) return;
      move.time = direction < 0 ? other.start : other.start + 1;
      moves_.push_back(move);
    }
  }

  /// Leaves the move to be committed or undone. None for a move that is worse than `hopeless`.
  std::optional<Cost> try_move(OperationId id, const Move& move, double hopeless) {
    evaluator_.lift(id, move.time);
    if (!evaluator_.choose(id, move.need, move.resource)) return std::nullopt;
    const bool mending = !disturbance_.broken().empty();
    const std::optional<double> change = evaluator_.sweep(
        pricing_, {.insist = true, .carry = move.carry, .swap_resources = false},
        mending ? std::numeric_limits<double>::infinity() : std::max(hopeless, tuning::kHopelessRise));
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
  std::vector<OperationId> late_;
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
