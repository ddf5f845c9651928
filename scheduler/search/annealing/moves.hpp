#pragma once

#include <optional>
#include <vector>

#include "scheduler/csp/random.hpp"
#include "scheduler/search/annealing/move_evaluator.hpp"

namespace jobshop::scheduler {

/// The random moves of local search. Each lifts operations in a MoveEvaluator that is empty, and says in
/// which style to sweep; a move that comes to nothing says none, and the evaluator is still to be undone.
class Moves {
 public:
  Moves(MoveEvaluator& evaluator, csp::Random& random)
      : evaluator_(evaluator),
        sequence_(evaluator.sequence()),
        builder_(sequence_.builder()),
        compiled_(sequence_.compiled()),
        random_(random) {}

  /// Any move. The sequence must not be empty.
  std::optional<SweepStyle> propose();
  /// A move that centres on that operation.
  std::optional<SweepStyle> propose_for(OperationId id);
  /// A move against a missed pin, maximum lag or deadline, where there is one.
  std::optional<SweepStyle> propose_mending();
  /// Lifts the predecessors that end too long before the operation, and holds them back. False if none can
  /// be.
  bool mend_lag(OperationId id);

 private:
  bool shift(OperationId id, int direction);
  bool reassign(OperationId id);
  bool exchange(OperationId id);
  bool move_job(OperationId id, int direction);
  bool exchange_jobs(OperationId id);
  bool regroup_load(OperationId id);
  bool pass_rival(OperationId id);
  [[nodiscard]] std::vector<OperationId> load_of(OperationId id) const;

  [[nodiscard]] Time start(OperationId id) const { return builder_.timing(id).start; }
  NeedId any_need(OperationId id);
  [[nodiscard]] bool has_choice(OperationId id) const;
  int queue_steps();
  OperationId neighbour(OperationId id, ResourceId resource, int direction, int steps);
  void pull(OperationId id, Time time);
  void pull_predecessors(OperationId id, Time time, int depth);
  void pull_successors(OperationId id, Time gain, int depth);
  void lift_job(JobId job, Time time);

  MoveEvaluator& evaluator_;
  const Sequence& sequence_;
  const ScheduleBuilder& builder_;
  const CompiledShop& compiled_;
  csp::Random& random_;
};

}  // namespace jobshop::scheduler
