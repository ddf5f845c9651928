#include "scheduler/dispatch/market.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <ranges>

namespace jobshop::scheduler {
namespace {

constexpr int kCellsPerWork = 900;
// A plan that groups families has about this part of the setups of a random one.
constexpr double kSetupsNotSaved = 0.7;
// How far an excess spreads, in operations of mean length.
constexpr double kLeastSmoothing = 0.5;
constexpr double kSmoothingPerStep = 20;
// The targets forget old bookings about as fast as prices move.
constexpr double kAveragingPerStep = 0.6;
constexpr float kBeyondGridFactor = 100;

// Spreads each value over about `width` periods on either side.
void smooth(std::vector<float>& values, float width) {
  const float kept = width / (width + 1);
  for (std::size_t at = 1; at < values.size(); ++at) values[at] += kept * (values[at - 1] - values[at]);
  for (std::size_t at = values.size() - 1; at > 0; --at)
    values[at - 1] += kept * (values[at] - values[at - 1]);
}

}  // namespace

Market::Market(const FlatShop& flat, const CapacityGrid& grid, const Pricing& pricing)
    : flat_(flat),
      grid_(grid),
      longest_((grid.periods / 4) + 1),
      width_(grid.periods + longest_ + 1),
      least_price_(static_cast<float>(grid.period / flat.mean_work)),
      prices_(grid.supply.size(), std::vector<float>(width_)),
      price_sums_(prices_),
      booked_(prices_),
      first_period_(flat.tasks.size()),
      ready_(flat.tasks.size()),
      cost_from_(flat.tasks.size() * width_),
      following_(width_),
      row_(width_),
      targets_{std::vector<double>(flat.tasks.size()), std::vector<std::vector<float>>(flat.tasks.size())} {
  for (JobId job = 0; job < flat.shop.job_count(); ++job) {
    std::vector<float>& costs = job_costs_.emplace_back();
    for (int period = 0; period < width_; ++period) {
      const Time beyond = std::max(0, period - grid.periods) * static_cast<Time>(grid.period);
      costs.push_back(
          static_cast<float>(pricing.of_job(job, grid.edges[std::min(period, grid.periods)] + beyond)));
    }
  }
  for (const OperationId id : flat.order) {
    const auto edge = std::ranges::upper_bound(grid.edges, flat.tasks[id].earliest) - 1;
    first_period_[id] = std::min(static_cast<int>(edge - grid.edges.begin()), grid.periods - 1);
  }
}

void Market::list_ways(OperationId id, const Caution& caution) {
  const Task& task = flat_.tasks[id];
  const auto add = [&](CapacityGrid::Demand machine, double work, double setup) {
    const auto longest = static_cast<double>(longest_);
    const double passing = work + static_cast<double>(task.min_lag) + (caution.wait * flat_.mean_work);
    ways_.push_back({machine, static_cast<float>(std::min((work + setup) / grid_.period, longest)),
                     static_cast<int>(std::min(std::round(passing / grid_.period), longest))});
  };
  ways_.clear();
  if (task.first_need == task.end_need) {
    add({kNone, 0}, static_cast<double>(flat_.least_work[id]), 0);
    return;
  }
  for (const Option& option : flat_.options[task.first_need]) {
    add({option.resource, static_cast<float>(flat_.needs[task.first_need].units)},
        static_cast<double>(option.work), kSetupsNotSaved * grid_.usual_setup[option.resource]);
  }
}

// An operation with several predecessors shares its cost among them.
void Market::sum_what_follows(OperationId id) {
  const Task& task = flat_.tasks[id];
  const int first = first_period_[id];
  const float own = task.ends_job ? 1.0F / static_cast<float>(flat_.last_of_job[task.job].size()) : 0;
  const float* const job_costs = job_costs_[task.job].data();
  for (int period = first; period < width_; ++period) following_[period] = own * job_costs[period];
  for (const OperationId next : flat_.successors[id]) {
    const float share = 1.0F / static_cast<float>(flat_.predecessors[next].size());
    const float* const costs = cost_from(next);
    for (int period = first; period < width_; ++period) following_[period] += share * costs[period];
  }
}

inline float Market::rent(CapacityGrid::Demand demand, int start, float length) const {
  const auto whole = static_cast<int>(length);
  const std::vector<float>& sums = price_sums_[demand.supplier];
  const float part = (length - static_cast<float>(whole)) * prices_[demand.supplier][start + whole];
  return demand.units * (sums[start + whole] - sums[start] + part);
}

float Market::cost_of(OperationId id, const Way& way, int start) const {
  float cost = following_[start + way.stride];
  if (way.machine.supplier != kNone) cost += rent(way.machine, start, way.length);
  for (const CapacityGrid::Demand& demand : grid_.other_needs[id]) cost += rent(demand, start, way.length);
  return cost;
}

// `cost_of` for all starts at once, in loops that the compiler turns into vector instructions.
void Market::weigh_starts(OperationId id) {
  const int first = first_period_[id];
  const int end = grid_.periods;
  float* const costs = cost_from(id);
  std::fill(costs + first, costs + end, std::numeric_limits<float>::max());
  for (const Way& way : ways_) {
    std::copy_n(following_.begin() + first + way.stride, end - first, row_.begin() + first);
    const auto add_rent = [&, length = way.length, row = row_.data()](CapacityGrid::Demand demand) {
      for (int start = first; start < end; ++start) row[start] += rent(demand, start, length);
    };
    if (way.machine.supplier != kNone) add_rent(way.machine);
    for (const CapacityGrid::Demand& demand : grid_.other_needs[id]) add_rent(demand);
    for (int start = first; start < end; ++start) costs[start] = std::min(costs[start], row_[start]);
  }
  // Beyond the grid nothing is for rent, and it must not look like a way out.
  for (int start = end; start < width_; ++start)
    costs[start] = costs[start - 1] + (kBeyondGridFactor * least_price_);
  for (int start = end - 1; start > first; --start)
    costs[start - 1] = std::min(costs[start - 1], costs[start]);
  std::fill(costs, costs + first, costs[first]);
}

void Market::reserve(CapacityGrid::Demand demand, int start, float length) {
  for (int period = start; length > 0; ++period, --length) {
    booked_[demand.supplier][period] += demand.units * std::min(length, 1.0F);
  }
}

void Market::book(OperationId id, float weight) {
  const float* const costs = cost_from(id);
  int start = ready_[id];
  while (start + 1 < grid_.periods && costs[start + 1] <= costs[start]) ++start;
  const auto way =
      std::ranges::min_element(ways_, {}, [&](const Way& each) { return cost_of(id, each, start); });
  if (way->machine.supplier != kNone) reserve(way->machine, start, way->length);
  for (const CapacityGrid::Demand& demand : grid_.other_needs[id]) reserve(demand, start, way->length);
  for (const OperationId next : flat_.successors[id]) {
    ready_[next] = std::max(ready_[next], std::min(start + way->stride, grid_.periods - 1));
  }

  targets_.start[id] += weight * ((start * grid_.period) - targets_.start[id]);
  std::vector<float>& shares = targets_.shares[id];
  shares.resize(ways_.size());
  for (float& share : shares) share *= 1 - weight;
  shares[way - ways_.begin()] += weight;
}

// Prices in a queueing shop change slowly with time, so large steps go by a wide neighbourhood of periods.
void Market::move_prices(std::size_t supplier, const Caution& caution, double step) {
  const std::vector<float>& supply = grid_.supply[supplier];
  std::vector<float>& prices = prices_[supplier];
  const float usual =
      std::max(0.1F, std::reduce(supply.begin(), supply.end()) / static_cast<float>(grid_.periods));
  std::vector<float> excess(grid_.periods);
  for (int period = 0; period < grid_.periods; ++period) {
    excess[period] =
        (booked_[supplier][period] - (static_cast<float>(caution.supply) * supply[period])) / usual;
  }
  smooth(excess,
         static_cast<float>((kLeastSmoothing + kSmoothingPerStep * step) * flat_.mean_work / grid_.period));
  for (int period = 0; period < grid_.periods; ++period) {
    const float change = static_cast<float>(step) * std::clamp(excess[period], -1.0F, 1.0F);
    prices[period] = std::max(0.0F, prices[period] + (change * (prices[period] + least_price_)));
  }
  std::fill(prices.begin() + grid_.periods, prices.end(), prices[grid_.periods - 1]);
  std::exclusive_scan(prices.begin(), prices.end(), price_sums_[supplier].begin(), 0.0F);
  std::ranges::fill(booked_[supplier], 0);
}

void Market::trade(const Caution& caution, double step, csp::Budget& budget) {
  std::int64_t cells = 0;

  for (const OperationId id : std::views::reverse(flat_.order)) {
    list_ways(id, caution);
    sum_what_follows(id);
    weigh_starts(id);
    cells += (std::ssize(ways_) + 4) * (width_ - first_period_[id]);
  }
  ready_ = first_period_;
  const auto weight = static_cast<float>(std::max(kAveragingPerStep * step, 1.0 / ++rounds_));
  for (const OperationId id : flat_.order) {
    list_ways(id, caution);
    sum_what_follows(id);
    book(id, weight);
  }
  for (std::size_t supplier = 0; supplier < prices_.size(); ++supplier) move_prices(supplier, caution, step);
  budget.spend(1 + (cells / kCellsPerWork));
}

}  // namespace jobshop::scheduler
