#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/bounds/lagrangian/forest.hpp"
#include "scheduler/bounds/lagrangian/prices.hpp"

namespace jobshop::scheduler::lagrangian {

/// What a job adds to a level through tardiness, lateness and flow time. It never falls with `end`.
Cost job_cost(const Level& level, const Job& job, Time end);

/// A tree that finds the times and modes that cost it least: its resources' prices, and what its jobs cost
/// beyond their earliest ends. It may use what others use, too.
class JobSubproblem {
 public:
  /// Scratch space, which subproblems share.
  struct Rows {
    explicit Rows(int periods) : ready(periods), sum(periods) {}

    /// By step and period: the least that it and all before it cost, if its lag is over in that period or
    /// sooner.
    std::vector<std::vector<float>> by_step;
    std::vector<float> ready, sum;
  };

  /// The tree and the grid must outlive it. Both functions add their work to `effort`, in cells of a row.
  JobSubproblem(const Shop& shop, const Level& level, const Tree& tree, ResourceClasses& classes,
                TimeGrid& grid, std::int64_t& effort);

  /// Books the cheapest. In no plan does it pay less than the result, rounding allowed for.
  double book(Prices& prices, Rows& rows, std::int64_t& effort);

 private:
  struct TimedMode {
    std::vector<Usage> usages;
    std::span<const Stride> strides;
  };

  struct TimedStep {
    int first = 0;                 ///< The period of its earliest start.
    std::vector<TimedMode> modes;  ///< None but for an operation.
    std::vector<float> job_costs;  ///< By period, for the end of a job.
    std::span<const std::int32_t> waits_for;
  };

  const float* cost_when_ready(const TimedStep& step, Rows& rows) const;
  void weigh_mode(const TimedMode& mode, int first, const float* ready, const Prices& prices, float* sum,
                  float* costs) const;
  void weigh(const TimedStep& step, const Prices& prices, Rows& rows, float* costs) const;
  int book_step(const TimedStep& step, int passed, Prices& prices, Rows& rows) const;
  void book_steps(Prices& prices, Rows& rows) const;
  void move_last(float cost);

  std::vector<TimedStep> steps_;
  int roundings_ = 0;  ///< No result has been rounded more often.
  /// From this period on all is free and takes no time. That never raises the result, and lowers it only if
  /// the subproblem goes so far.
  int last_;
};

}  // namespace jobshop::scheduler::lagrangian
