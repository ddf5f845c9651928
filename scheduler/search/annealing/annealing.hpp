#pragma once

#include <cstdint>
#include <optional>

#include "scheduler/csp/budget.hpp"
#include "scheduler/search/annealing/moves.hpp"
#include "scheduler/search/annealing/pressure.hpp"

namespace jobshop::scheduler {

/// An addition to the objective's first level that depends on the queues, such as a price for each change.
class Surcharge {
 public:
  Surcharge() = default;
  Surcharge(const Surcharge&) = delete;
  Surcharge& operator=(const Surcharge&) = delete;
  Surcharge(Surcharge&&) = delete;
  Surcharge& operator=(Surcharge&&) = delete;
  virtual ~Surcharge() = default;

  /// For a sequence as it stands.
  virtual Cost of(const Sequence& sequence, csp::Budget& budget) = 0;
  /// After a move's sweep; none forbids the move.
  virtual std::optional<Cost> of(const MoveEvaluator& evaluator, csp::Budget& budget) = 0;
  /// The least that it can be after a move whose operations are lifted, which spares most calls of `of`.
  virtual Cost at_least(const MoveEvaluator& evaluator) = 0;
  /// The move last given to `of` has been committed.
  virtual void accepted() = 0;
  /// The next move: one of `moves`, or its own.
  virtual std::optional<SweepStyle> propose(MoveEvaluator& evaluator, Moves& moves, csp::Random& random) = 0;
};

/// Simulated annealing on the full shop model. It passes through plans that miss hard dates, at a price, and
/// keeps the best valid plan that it has met. For one thread.
class Annealing {
 public:
  /// The shop must be `staffed`. The surcharge, if any, must outlive this.
  Annealing(const CompiledShop& compiled, std::uint64_t seed, Surcharge* surcharge = nullptr);

  /// Goes on from that plan (see Sequence::adopt), keeping the best so far.
  void adopt(const Plan& plan, csp::Budget& budget, bool stay_put = false);
  /// The same, but it forgets the best so far.
  void start_over(const Plan& plan, csp::Budget& budget);
  void return_to_best(csp::Budget& budget);
  /// Which level of the objective to work on; see Pricing.
  void focus_on(std::size_t level);
  /// See Pricing. It holds until the focus is set or a plan is taken up.
  void set_thrift(double thrift) { pricing_.set_thrift(thrift); }

  /// Tries moves until the budget ends. The temperature is in the units of Pricing.
  void run(double temperature, csp::Budget& budget);

  /// With the surcharge; empty before the first valid plan.
  [[nodiscard]] const Score& best_score() const { return best_score_; }
  [[nodiscard]] Plan best_plan() const { return sequence_.builder().plan(best_); }
  [[nodiscard]] const Sequence& sequence() const { return sequence_; }
  [[nodiscard]] std::int64_t moves_tried() const { return moves_tried_; }

 private:
  std::optional<SweepStyle> propose(csp::Budget& budget);
  void step(double temperature, csp::Budget& budget);
  void look_afresh(csp::Budget& budget);
  void keep_if_best(csp::Budget& budget);

  csp::Random random_;
  Sequence sequence_;
  MoveEvaluator evaluator_;
  Moves moves_;
  Surcharge* surcharge_;
  Cost surcharge_now_ = 0;
  std::size_t focus_ = 0;
  Pricing pricing_;
  Pressure pressure_;
  std::int64_t effort_since_pressure_ = 0;
  std::int64_t effort_since_measures_ = 0;
  double above_lowest_ = 0;  ///< The price, against its lowest since the last fresh start.
  bool valid_ = false;

  ScheduleBuilder::Snapshot best_;
  Score best_score_;
  Measures best_measures_;
  std::int64_t moves_tried_ = 0;
};

}  // namespace jobshop::scheduler
