#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "repair/shift/shifter.hpp"
#include "repair/stress/failures.hpp"
#include "scheduler/search/annealing/annealing.hpp"

namespace jobshop::repair {

/// What a fixed set of random futures adds to a level on average. As a surcharge it lets the annealing
/// minimise the expected value. For one thread.
class ExpectedDamage final : public scheduler::Surcharge {
 public:
  /// `flat` is of a shop `without_upper_limits`, and must outlive this.
  ExpectedDamage(const scheduler::CompiledShop& compiled, const Level& level, const FailureModel& failures,
                 std::uint64_t seed, int samples);

  Cost of(const Plan& plan, csp::Budget& budget);
  Cost of(const scheduler::Sequence& sequence, csp::Budget& budget) override;
  std::optional<Cost> of(const scheduler::MoveEvaluator& evaluator, csp::Budget& budget) override;
  Cost at_least(const scheduler::MoveEvaluator& /*evaluator*/) override { return 0; }
  void accepted() override {}
  std::optional<scheduler::SweepStyle> propose(scheduler::MoveEvaluator& /*evaluator*/,
                                               scheduler::Moves& moves, csp::Random& /*random*/) override {
    return moves.propose();
  }

  /// How much later a job ended on average in the plan that was last looked at.
  [[nodiscard]] double mean_delay() const { return mean_delay_; }

 private:
  Cost play(csp::Budget& budget);

  Level level_;
  Shifter shifter_;
  std::vector<Outages> futures_;
  std::vector<Time> planned_ends_;
  double mean_delay_ = 0;
};

}  // namespace jobshop::repair
