#pragma once

#include <vector>

#include "scheduler/csp/budget.hpp"
#include "scheduler/schedule/pricing.hpp"
#include "scheduler/search/dispatch/capacity_grid.hpp"
#include "scheduler/search/dispatch/rule.hpp"

namespace jobshop::scheduler {

/// A Lagrangian relaxation of the capacities. Each resource class has a price in each period; each job,
/// alone, books the times and machines that cost it least, lateness included; prices rise where more is
/// booked than there is. What the jobs book on average says which should wait, and where each should go, with
/// a view of the whole run that no dispatching rule has.
class LagrangianHeuristic {
 public:
  /// What real queues cost beyond the work itself, and so how far the bookings should stay from the limits.
  struct Caution {
    double supply = 0.86;  ///< The part of each capacity that may be booked.
    double wait = 0.4;     ///< After each operation, in operations of mean length.
  };

  /// The grid must have periods. Both must outlive this.
  LagrangianHeuristic(const CompiledShop& compiled, const CapacityGrid& grid, const Pricing& pricing,
                      Caution caution, std::uint64_t seed);

  /// One round, in which every job books anew and prices move. Whether it was the last.
  bool iterate(csp::Budget& budget);
  [[nodiscard]] const Targets& targets() const { return targets_; }

 private:
  /// A Mode in periods.
  struct GridMode {
    CapacityGrid::Demand machine;  ///< Of no units, for an operation that needs nothing.
    float length = 0;
    int stride = 0;  ///< Until the next operation may start.
  };

  struct Booking {
    int start = kNone;
    GridMode mode;
  };

  void find_subproblems();
  [[nodiscard]] double setup_on(OperationId id, ResourceId machine) const;
  void list_modes();
  const float* sum_what_follows(OperationId id);
  void weigh_starts(OperationId id);
  [[nodiscard]] float charge(CapacityGrid::Demand demand, int start, float length) const;

  void book(OperationId id, float weight);
  void reserve(OperationId id, float sign);
  void move_prices(std::size_t resource_class, double step);
  float* cost_from(OperationId id) { return &cost_from_[static_cast<std::size_t>(rows_[id]) * width_]; }

  const CompiledShop& compiled_;
  const CapacityGrid& grid_;
  Caution caution_;
  int longest_;  ///< No mode is longer.
  int width_;    ///< The periods, and room for the longest mode after them.
  float least_price_ = 0;
  csp::Random random_;

  /// The operations of jobs that wait for each other, and so book together. Each comes after its
  /// predecessors.
  std::vector<std::vector<OperationId>> subproblems_;

  std::vector<std::vector<float>> prices_, price_sums_, booked_;  ///< By class and period.
  std::vector<std::vector<float>> job_costs_;                     ///< By job and the period of its end.
  std::vector<int> first_period_, ready_, rows_;                  ///< By OperationId.
  std::vector<Booking> bookings_;                                 ///< By OperationId.
  /// A row for each operation of the subproblem at hand: the least that it and all that follows it cost, by
  /// the period in which it is ready.
  std::vector<float> cost_from_;
  std::vector<float> following_, row_;
  Lists<GridMode> modes_;
  Targets targets_;
  int rounds_ = 0;
};

}  // namespace jobshop::scheduler
