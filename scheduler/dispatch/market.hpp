#pragma once

#include <vector>

#include "scheduler/csp/budget.hpp"
#include "scheduler/dispatch/capacity_grid.hpp"
#include "scheduler/dispatch/rule.hpp"
#include "scheduler/local/pricing.hpp"

namespace jobshop::scheduler {

/// A Lagrangian relaxation of the capacities. Each supplier has a price in each period; each job, on its own,
/// books the times and machines that cost it least, lateness included; prices rise where more is booked than
/// there is. What the jobs book on average says which should wait, and where each should go, with a view of
/// the whole run that no dispatching rule has.
class Market {
 public:
  /// What real queues cost beyond the work itself, and so how far the bookings should stay from the limits.
  struct Caution {
    double supply = 0.84;  ///< The part of each capacity that is for sale.
    double wait = 0.8;     ///< After each operation, in operations of mean length.
  };

  /// The grid must have periods. Both must outlive this.
  Market(const FlatShop& flat, const CapacityGrid& grid, const Pricing& pricing);

  /// One round of bookings, after which prices move by about `step` of themselves.
  void trade(const Caution& caution, double step, csp::Budget& budget);
  [[nodiscard]] const Targets& targets() const { return targets_; }

 private:
  /// One way of doing an operation, in periods.
  struct Way {
    CapacityGrid::Demand machine{kNone, 0};
    float length = 0;
    int stride = 0;  ///< Until the next operation may start.
  };

  void list_ways(OperationId id, const Caution& caution);
  void sum_what_follows(OperationId id);
  void weigh_starts(OperationId id);
  [[nodiscard]] float rent(CapacityGrid::Demand demand, int start, float length) const;
  [[nodiscard]] float cost_of(OperationId id, const Way& way, int start) const;
  void book(OperationId id, float weight);
  void reserve(CapacityGrid::Demand demand, int start, float length);
  void move_prices(std::size_t supplier, const Caution& caution, double step);
  float* cost_from(OperationId id) { return &cost_from_[static_cast<std::size_t>(id) * width_]; }

  const FlatShop& flat_;
  const CapacityGrid& grid_;
  int longest_;  ///< No way is longer.
  int width_;    ///< The periods, and room for the longest way after them.
  float least_price_ = 0;

  std::vector<std::vector<float>> prices_, price_sums_, booked_;  ///< By supplier and period.
  std::vector<std::vector<float>> job_costs_;                     ///< By job and the period of its end.
  std::vector<int> first_period_, ready_;                         ///< By OperationId.
  /// By operation and period: the least that it and all that follows it cost, if it is ready then.
  std::vector<float> cost_from_;
  std::vector<float> following_, row_;
  std::vector<Way> ways_;
  Targets targets_;
  int rounds_ = 0;
};

}  // namespace jobshop::scheduler
