#include "scheduler/search/dispatch/lagrangian_heuristic.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <limits>
#include <numeric>
#include <ranges>

#include "scheduler/search/dispatch/tuning.hpp"

namespace jobshop::scheduler {
namespace {

// Spreads each value over about `width` periods on either side.
void smooth(std::vector<float>& values, float width) {
  const float kept = width / (width + 1);
  float mean = values.front();
  for (float& value : values) value = mean = (kept * mean) + ((1 - kept) * value);
  for (float& value : std::views::reverse(values)) value = mean = (kept * mean) + ((1 - kept) * value);
}

}  // namespace

LagrangianHeuristic::LagrangianHeuristic(const CompiledShop& compiled, const CapacityGrid& grid,
                                         const Pricing& pricing, Caution caution, std::uint64_t seed)
    : compiled_(compiled),
      grid_(grid),
      caution_(caution),
      longest_((grid.periods / 4) + 1),
      width_(grid.periods + longest_ + 1),
      least_price_(static_cast<float>(tuning::kLeastPrice * grid.period / compiled.mean_work)),
      random_(seed),
      prices_(grid.supply.size(), std::vector<float>(width_)),
      price_sums_(prices_),
      booked_(prices_),
      first_period_(compiled.tasks.size()),
      ready_(compiled.tasks.size()),
      rows_(compiled.tasks.size()),
      bookings_(compiled.tasks.size()),
      following_(width_),
      row_(width_),
      targets_{std::vector<double>(compiled.tasks.size()),
               std::vector<std::vector<float>>(compiled.tasks.size())} {
  for (JobId job = 0; job < compiled.shop.job_count(); ++job) {
    std::vector<float>& costs = job_costs_.emplace_back();
    for (int period = 0; period < width_; ++period) {
      const Time beyond = std::max(0, period - grid.periods) * static_cast<Time>(grid.period);
      costs.push_back(
          static_cast<float>(pricing.of_job(job, grid.edges[std::min(period, grid.periods)] + beyond)));
    }
  }
  for (const OperationId id : compiled.order) {
    const auto edge = std::ranges::upper_bound(grid.edges, compiled.tasks[id].earliest) - 1;
    first_period_[id] = std::min(static_cast<int>(edge - grid.edges.begin()), grid.periods - 1);
  }
  find_subproblems();
  list_modes();
}

void LagrangianHeuristic::find_subproblems() {
  const Shop& shop = compiled_.shop;
  boost::disjoint_sets_with_storage<> linked(shop.jobs.size());
  for (const OperationId id : compiled_.order) {
    for (const OperationId next : compiled_.successors[id])
      linked.union_set(compiled_.tasks[id].job, compiled_.tasks[next].job);
  }
  subproblems_.resize(shop.jobs.size());
  for (const OperationId id : compiled_.order) {
    std::vector<OperationId>& subproblem = subproblems_[linked.find_set(compiled_.tasks[id].job)];
    rows_[id] = static_cast<int>(subproblem.size());
    subproblem.push_back(id);
  }
  std::erase_if(subproblems_, [](const auto& subproblem) { return subproblem.empty(); });
  cost_from_.resize(static_cast<std::size_t>(std::ranges::max(rows_) + 1) * width_);
}

double LagrangianHeuristic::setup_on(OperationId id, ResourceId machine) const {
  const Operation& operation = compiled_.shop.operations[id];
  const std::optional<Time> own = operation.on(machine).setup;
  if (!own) return tuning::kSetupsNotSaved * grid_.usual_setup[machine];
  return static_cast<double>(*own) * (operation.family == kNone ? 1 : tuning::kSetupsNotSaved);
}

void LagrangianHeuristic::list_modes() {
  const auto longest = static_cast<double>(longest_);

  for (OperationId id = 0; id < compiled_.shop.operation_count(); ++id) {
    const Task& task = compiled_.tasks[id];
    const double wait = task.ends_job ? 0 : caution_.wait * compiled_.mean_work;
    const auto add = [&](CapacityGrid::Demand machine, double work, double setup) {
      const double passing = work + static_cast<double>(task.lag) + wait;
      modes_.add({machine, static_cast<float>(std::min((work + setup) / grid_.period, longest)),
                  static_cast<int>(std::min(std::round(passing / grid_.period), longest))});
    };
    if (task.first_need == task.end_need) {
      add({0, 0}, static_cast<double>(compiled_.least_work[id]), 0);
    } else {
      for (const Mode& mode : compiled_.modes[id]) {
        add({mode.machine, static_cast<float>(compiled_.needs[task.first_need].units)},
            static_cast<double>(mode.work), setup_on(id, mode.machine));
      }
    }
    modes_.end_list();
  }
}

// An operation with several predecessors shares its cost among them. In a plain chain there is nothing to add
// up.
const float* LagrangianHeuristic::sum_what_follows(OperationId id) {
  const Task& task = compiled_.tasks[id];
  const auto successors = compiled_.successors[id];
  const float* const job_costs = job_costs_[task.job].data();
  const float own = task.ends_job ? 1.0F / static_cast<float>(compiled_.last_of_job[task.job].size()) : 0;
  if (own == 1 && successors.empty()) return job_costs;
  if (own == 0 && successors.size() == 1 && compiled_.predecessors[successors.front()].size() == 1)
    return cost_from(successors.front());
  const int first = first_period_[id];
  for (int period = first; period < width_; ++period) following_[period] = own * job_costs[period];
  for (const OperationId next : successors) {
    const float share = 1.0F / static_cast<float>(compiled_.predecessors[next].size());
    const float* const costs = cost_from(next);
    for (int period = first; period < width_; ++period) following_[period] += share * costs[period];
  }
  return following_.data();
}

inline float LagrangianHeuristic::charge(CapacityGrid::Demand demand, int start, float length) const {
  const auto whole = static_cast<int>(length);
  const std::vector<float>& sums = price_sums_[demand.resource_class];
  const float part = (length - static_cast<float>(whole)) * prices_[demand.resource_class][start + whole];
  return demand.units * (sums[start + whole] - sums[start] + part);
}

// All starts at once, in loops that the compiler turns into vector instructions.
void LagrangianHeuristic::weigh_starts(OperationId id) {
  const int first = first_period_[id];
  const int end = grid_.periods;
  float* const costs = cost_from(id);
  float* const row = row_.data();
  const float* const following = sum_what_follows(id);
  std::fill(costs + first, costs + end, std::numeric_limits<float>::max());
  for (const GridMode mode : modes_[id]) {
    const float* rest = following + mode.stride;
    for (const CapacityGrid::Demand demand : grid_.other_needs[id]) {
      for (int start = first; start < end; ++start)
        row[start] = rest[start] + charge(demand, start, mode.length);
      rest = row;
    }
    for (int start = first; start < end; ++start)
      costs[start] = std::min(costs[start], rest[start] + charge(mode.machine, start, mode.length));
  }
  // Beyond the grid nothing has a price, and it must not look like a way out.
  float least = costs[end - 1];
  const float slope = tuning::kBeyondGridFactor * least_price_;
  for (int start = end; start < width_; ++start)
    costs[start] = least + (slope * static_cast<float>(start - end + 1));
  for (int start = end - 1; start >= first; --start) costs[start] = least = std::min(least, costs[start]);
  std::fill(costs, costs + first, least);
}

void LagrangianHeuristic::reserve(OperationId id, float sign) {
  const Booking& booking = bookings_[id];
  const auto add = [&](CapacityGrid::Demand demand) {
    float length = booking.mode.length;
    for (int period = booking.start; length > 0; ++period, --length) {
      booked_[demand.resource_class][period] += sign * demand.units * std::min(length, 1.0F);
    }
  };
  add(booking.mode.machine);
  for (const CapacityGrid::Demand& demand : grid_.other_needs[id]) add(demand);
}

void LagrangianHeuristic::book(OperationId id, float weight) {
  const float* const costs = cost_from(id);
  const float* const following = sum_what_follows(id);
  int start = ready_[id];
  while (start + 1 < grid_.periods && costs[start + 1] <= costs[start]) ++start;
  const std::span<const GridMode> modes = modes_[id];
  const auto mode = std::ranges::min_element(modes, {}, [&](const GridMode& each) {
    float cost = following[start + each.stride] + charge(each.machine, start, each.length);
    for (const CapacityGrid::Demand& demand : grid_.other_needs[id])
      cost += charge(demand, start, each.length);
    return cost;
  });
  if (bookings_[id].start != kNone) reserve(id, -1);
  bookings_[id] = {start, *mode};
  reserve(id, 1);
  for (const OperationId next : compiled_.successors[id]) {
    ready_[next] = std::max(ready_[next], std::min(start + mode->stride, grid_.periods - 1));
  }

  targets_.start[id] += weight * ((start * grid_.period) - targets_.start[id]);
  std::vector<float>& shares = targets_.shares[id];
  shares.resize(modes.size());
  for (float& share : shares) share *= 1 - weight;
  shares[mode - modes.begin()] += weight;
}

// Prices in a queueing shop change slowly with time, so large steps go by a wide neighbourhood of periods.
void LagrangianHeuristic::move_prices(std::size_t resource_class, double step) {
  const std::vector<float>& supply = grid_.supply[resource_class];
  std::vector<float>& prices = prices_[resource_class];
  const float usual =
      std::max(0.1F, std::reduce(supply.begin(), supply.end()) / static_cast<float>(grid_.periods));
  std::vector<float> excess(grid_.periods);
  for (int period = 0; period < grid_.periods; ++period) {
    excess[period] =
        (booked_[resource_class][period] - (static_cast<float>(caution_.supply) * supply[period])) / usual;
  }
  smooth(excess, static_cast<float>((tuning::kLeastSmoothing + tuning::kSmoothingPerStep * step) *
                                    compiled_.mean_work / grid_.period));
  for (int period = 0; period < grid_.periods; ++period) {
    const float change =
        static_cast<float>(step / tuning::kBatches) * std::clamp(excess[period], -1.0F, 1.0F);
    prices[period] = std::max(0.0F, prices[period] + (change * (prices[period] + least_price_)));
  }
  std::fill(prices.begin() + grid_.periods, prices.end(), prices[grid_.periods - 1]);
  std::exclusive_scan(prices.begin(), prices.end(), price_sums_[resource_class].begin(), 0.0F);
}

bool LagrangianHeuristic::iterate(csp::Budget& budget) {
  std::int64_t cells = 0;
  const double step = tuning::kLargestStep * std::pow(tuning::kSmallestStep / tuning::kLargestStep,
                                                      static_cast<double>(rounds_++) / tuning::kRounds);
  ready_ = first_period_;
  // The targets forget old bookings as fast as prices move.
  const auto weight = static_cast<float>(std::min(1.0, step));
  random_.shuffle(subproblems_);
  for (std::size_t batch = 0; batch < tuning::kBatches; ++batch) {
    for (std::size_t index = batch; index < subproblems_.size(); index += tuning::kBatches) {
      for (const OperationId id : std::views::reverse(subproblems_[index])) {
        weigh_starts(id);
        cells += (std::ssize(modes_[id]) + 4) * (width_ - first_period_[id]);
      }
      for (const OperationId id : subproblems_[index]) book(id, weight);
    }
    for (std::size_t resource_class = 0; resource_class < prices_.size(); ++resource_class)
      move_prices(resource_class, step);
  }
  budget.spend(1 + (cells / tuning::kCellsPerWork));
  return rounds_ == tuning::kRounds;
}

}  // namespace jobshop::scheduler
