#pragma once

#include <vector>

#include "scheduler/bounds/lagrangian/resource_classes.hpp"
#include "scheduler/bounds/lagrangian/time_grid.hpp"

namespace jobshop::scheduler::lagrangian {

/// What a unit of each resource class costs in each period. It is due from work that starts in that period or
/// before and ends in a later one, so all who pay hold it at the period's last tick, and capacity limits
/// them.
class Prices {
 public:
  /// All 0. `usual_price` is for a unit and a period; prices leave 0 in steps of that order.
  Prices(const Shop& shop, const ResourceClasses& classes, const TimeGrid& grid, double usual_price);

  /// Takes over the prices of a grid with longer periods.
  void continue_from(const Prices& coarse, const TimeGrid& coarse_grid, const TimeGrid& grid);

  /// By period, the price of a unit in all before it.
  [[nodiscard]] const float* sums(std::int32_t resource_class) const {
    return accounts_[resource_class].sums.data();
  }
  /// No plan pays more than this.
  [[nodiscard]] double worth_of_supply() const;

  void book(Usage usage, int first, int end);
  /// Raises prices where more is booked than there is and lowers them elsewhere, by up to the part `step` of
  /// each. It clears the bookings.
  void follow_bookings(float step);

 private:
  /// All by period.
  struct Account {
    std::vector<bool> open;      ///< While it is closed, the price is 0.
    std::vector<double> supply;  ///< What running work leaves.
    std::vector<double> booking_changes;
    std::vector<float> prices;
    std::vector<float> sums;
    std::vector<float> trend;  ///< Of the excess of bookings, as a part of `units`.
    double units = 0;
  };

  static void add_up(Account& account);

  std::vector<Account> accounts_;
  float usual_price_;
};

}  // namespace jobshop::scheduler::lagrangian
