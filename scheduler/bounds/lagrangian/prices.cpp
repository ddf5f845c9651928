#include "scheduler/bounds/lagrangian/prices.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "scheduler/bounds/lagrangian/tuning.hpp"
#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::lagrangian {
namespace {

// More than any plan costs, and no sum of such prices overflows.
constexpr auto kHighestPrice = static_cast<float>(kMaxCost);

// By resource, the running work on it: its end and its units.
std::vector<std::vector<std::pair<Time, std::int32_t>>> running_work(const Shop& shop) {
  std::vector<std::vector<std::pair<Time, std::int32_t>>> result(shop.resources.size());
  for (const Operation& operation : shop.operations) {
    if (operation.progress != Progress::kRunning || bounds::least_work(operation) == 0) continue;
    for (const Need& need : operation.needs)
      result[need.options.front()].emplace_back(operation.fixed_end, need.units);
  }
  return result;
}

}  // namespace

Prices::Prices(const Shop& shop, const ResourceClasses& classes, const TimeGrid& grid, double usual_price)
    : usual_price_(static_cast<float>(usual_price)) {
  const auto running = running_work(shop);
  const std::vector<float> zeros(grid.periods());
  const std::vector<double> no_units(grid.periods());
  for (const std::vector<ResourceId>& members : classes.members()) {
    Account& account = accounts_.emplace_back(
        Account{std::vector<bool>(grid.periods()), no_units, no_units, zeros, zeros, zeros});
    for (const ResourceId id : members) {
      const Resource& resource = shop.resources[id];
      account.units += resource.capacity;
      for (int period = 0; period + 1 < grid.periods(); ++period) {
        const Time last_tick = grid.start_of(period + 1) - 1;
        if (resource.open.next_open(last_tick) != last_tick) continue;
        account.open[period] = true;
        std::int64_t free = resource.capacity;
        for (const auto& [end, units] : running[id]) free -= end > last_tick ? units : 0;
        account.supply[period] += static_cast<double>(std::max<std::int64_t>(0, free));
      }
    }
  }
}

void Prices::add_up(Account& account) {
  std::exclusive_scan(account.prices.begin(), account.prices.end(), account.sums.begin(), 0.0F);
}

void Prices::continue_from(const Prices& coarse, const TimeGrid& coarse_grid, const TimeGrid& grid) {
  const float scale = usual_price_ / coarse.usual_price_;
  for (int period = 0; period + 1 < grid.periods(); ++period) {
    const int around = coarse_grid.period_of(grid.start_of(period));
    for (std::size_t resource_class = 0; resource_class < accounts_.size(); ++resource_class) {
      Account& account = accounts_[resource_class];
      if (account.open[period])
        account.prices[period] = scale * coarse.accounts_[resource_class].prices[around];
    }
  }
  for (Account& account : accounts_) add_up(account);
}

// By the rounded sums, since those are what jobs pay.
double Prices::worth_of_supply() const {
  double worth = 0;
  for (const Account& account : accounts_) {
    for (std::size_t period = 0; period + 1 < account.sums.size(); ++period)
      worth +=
          account.supply[period] * (static_cast<double>(account.sums[period + 1]) - account.sums[period]);
  }
  return worth;
}

void Prices::book(Usage usage, int first, int end) {
  std::vector<double>& changes = accounts_[usage.resource_class].booking_changes;
  changes[first] += usage.units;
  changes[end] -= usage.units;
}

void Prices::follow_bookings(float step) {
  for (Account& account : accounts_) {
    double booked = 0;
    for (std::size_t period = 0; period < account.prices.size(); ++period) {
      booked += std::exchange(account.booking_changes[period], 0);
      if (!account.open[period]) continue;
      float& trend = account.trend[period];
      trend += tuning::kTrendMemory *
               (static_cast<float>((booked - account.supply[period]) / account.units) - trend);
      float& price = account.prices[period];
      price =
          std::clamp(price + (step * std::min(trend, 1.0F) * (price + usual_price_)), 0.0F, kHighestPrice);
    }
    add_up(account);
  }
}

}  // namespace jobshop::scheduler::lagrangian
