#pragma once

#include <optional>
#include <vector>

#include "repair/change_counter.hpp"
#include "repair/freeze.hpp"
#include "repair/search/problem.hpp"
#include "scheduler/search/annealing/annealing.hpp"

namespace jobshop::repair {

/// What a repair pays beside the objective: for its changes, for exceeding their cap, for broken rules and
/// for a broken freeze. It also knows the moves that lower these. For one thread.
class Disturbance final : public scheduler::Surcharge {
 public:
  explicit Disturbance(const Problem& problem);

  Cost of(const scheduler::Sequence& sequence, csp::Budget& budget) override;
  std::optional<Cost> of(const scheduler::MoveEvaluator& evaluator, csp::Budget& budget) override;
  Cost at_least(const scheduler::MoveEvaluator& evaluator) override;

  void accepted() override { present_ = tried_; }
  std::optional<scheduler::SweepStyle> propose(scheduler::MoveEvaluator& evaluator, scheduler::Moves& moves,
                                               csp::Random& random) override;

  [[nodiscard]] const std::vector<OperationId>& changed() const { return present_.changed; }
  [[nodiscard]] const Rules& broken() const { return present_.broken; }
  /// Frozen work that is delayed, and work that is out of its place in the freeze.
  [[nodiscard]] const std::vector<OperationId>& thawed() const { return present_.thawed; }

 private:
  struct Account {
    std::vector<OperationId> changed;
    std::vector<double> weights;  ///< Of those.
    Rules broken;
    std::vector<OperationId> thawed;
  };

  void count(OperationId id, const scheduler::ScheduleBuilder& builder) {
    counter_.add(id, builder.resources(id));
    if (watch_.active()) watch_.add(id, builder.resources(id), builder.timing(id).start);
  }
  Cost settle_account(const scheduler::ScheduleBuilder& builder, csp::Budget& budget);
  [[nodiscard]] OperationId pick_operation(const scheduler::Sequence& sequence, csp::Random& random) const;
  [[nodiscard]] Cost charge_for(std::int64_t changes, double weight) const;
  std::optional<scheduler::SweepStyle> move_job(scheduler::MoveEvaluator& evaluator, OperationId id,
                                                csp::Random& random) const;
  std::optional<scheduler::SweepStyle> take_back(scheduler::MoveEvaluator& evaluator, OperationId id) const;
  std::optional<scheduler::SweepStyle> mend(scheduler::MoveEvaluator& evaluator, scheduler::Moves& moves,
                                            csp::Random& random) const;

  const Problem& problem_;
  ChangeCounter counter_;
  FreezeWatch watch_;
  double rule_price_;
  Account present_, tried_;
  std::vector<std::vector<OperationId>> planned_queues_;  ///< By resource.

  OperationId moved_ = kNone;  ///< What the move under evaluation is about, if that will count as a change.
};

}  // namespace jobshop::repair
